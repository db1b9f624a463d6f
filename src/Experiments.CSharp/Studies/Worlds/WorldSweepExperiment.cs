using System.Reflection;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.SweepIn"/>.</summary>
public sealed record WorldSweepSettings
{
    /// <summary>Episodes at each β. Those of one number share their seed across β.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 50;

    /// <summary>The precisions that all agents hold in turn; by default 1/8, 1/4, ... 64.</summary>
    [BetasSetting]
    public IReadOnlyList<double> Betas { get; init; } = Grids.Doubling;
}

/// <summary>One seed: the mean return of an agent at each β.</summary>
internal sealed record WorldSweepCell(double[] Returns);

/// <summary>Return against a fixed β in a user's environment.</summary>
internal sealed class WorldSweepExperiment(PrecisionWorld world)
    : Experiment<WorldSweepSettings, WorldSweepCell, CurveFindings>
{
    private const string Figure = "Return against precision";

    public override string Name => "world-sweep";

    public override string Title => $"Return against precision in {world.Name}";

    public override string Method =>
        "All agents hold one β for an episode. Return is the sum of an agent's rewards, averaged over the agents.";

    internal override bool IsBuiltIn => false;

    internal override IEnumerable<Assembly> Code => world.Code;

    protected override CellPlan<WorldSweepCell> Plan(WorldSweepSettings settings, StudyInputs inputs)
    {
        double ReturnAt(double beta, int run)
        {
            double[] betas = [.. Enumerable.Repeat(beta, world.Agents)];
            return world.Play(betas, inputs.Random.Split(run), inputs.Cancellation).Average();
        }

        return new(settings.Runs, run => new WorldSweepCell([.. settings.Betas.Select(beta => ReturnAt(beta, run))]));
    }

    protected override CurveFindings Judge(FinishedStudy<WorldSweepSettings, WorldSweepCell> study)
    {
        var curve = new PrecisionCurve(study.Settings.Betas, study.Columns(cell => cell.Returns), study.Random);
        var claim = new Claim("inverted-u", $"In {world.Name}, return is an inverted U in β.");
        return new CurveFindings
        {
            Curve = curve,
            Ledger = [new CurveRows(curve, "return", Figure).InvertedU(claim)],
            Exhibits = [curve.Draw(Figure, "return per agent", "β", "one episode in each")],
            Exports = [curve.Export()],
        };
    }
}
