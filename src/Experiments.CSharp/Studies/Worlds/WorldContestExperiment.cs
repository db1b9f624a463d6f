using System.Reflection;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.ContestIn"/>.</summary>
public sealed record WorldContestSettings : IContestSettings
{
    /// <summary>Independent runs of each controller, paired by seed.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 20;

    /// <summary>Episodes in a run. A controller gets one reading from each.</summary>
    [Setting("episodes in a run", Least = 4, Most = 1_000_000)]
    public int Episodes { get; init; } = 200;

    /// <summary>The β from which every controller starts.</summary>
    [Setting("the first β", Least = 1e-6, Most = 1e6)]
    public double Start { get; init; } = PrecisionRange.Default.Initial;

    /// <summary>
    /// The fixed precisions to compare with; by default 1/8, 1/4, ... 64. The least and the greatest are the bounds
    /// within which the controllers move.
    /// </summary>
    [BetasSetting]
    public IReadOnlyList<double> Betas { get; init; } = Grids.Doubling;

    /// <summary>
    /// Whether one controller sets β for all agents from their mean return, in place of one for each.
    /// </summary>
    [Setting("one β for all agents")]
    public bool Shared { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Entrant> Entrants { get; init; } = [];
}

/// <summary>Controllers against fixed precisions in a user's environment.</summary>
internal sealed class WorldContestExperiment(PrecisionWorld world)
    : Experiment<WorldContestSettings, ContestRun, ContestFindings>
{
    private const int BlocksDrawn = 40;
    private const string ReturnFigure = "Return by episode";

    public override string Name => "world-contest";

    public override string Title => $"Adaptive precision in {world.Name}";

    public override string Method =>
        "After each episode, a controller sees the return of its agent, or of the team where it is shared, and chooses "
        + "the next β. All keep within the least and the greatest fixed β. Scores include the cost of searching.";

    internal override bool IsBuiltIn => false;

    internal override IEnumerable<Assembly> Code => world.Code;

    protected override CellPlan<ContestRun> Plan(WorldContestSettings settings, StudyInputs inputs)
    {
        var range = RangeOf(settings);
        Contender[] contenders =
        [
            .. Contender.Learners(range, settings.Entrants, Contender.OfApc(ApcSettings.Paper, range)),
            Contender.Random(range),
            .. settings.Betas.Select(Contender.Fixed),
        ];
        var blocks = Arena.Blocks(settings.Episodes, Math.Max(1, settings.Episodes / BlocksDrawn));

        ContestRun RunSeed(int run)
        {
            var arena = new Arena(
                settings.Shared ? 1 : world.Agents,
                blocks,
                inputs.Random.Split(run),
                inputs.Cancellation
            );
            return arena.Hold(contenders, Task(settings.Shared, arena));
        }

        return new(settings.Runs, RunSeed);
    }

    protected override ContestFindings Judge(FinishedStudy<WorldContestSettings, ContestRun> study)
    {
        var contest = Contest.Of(study.Cells);
        var learners = contest.Names.TakeWhile(name => name != Contender.RandomName);
        return new ContestFindings
        {
            Ledger = [.. new ContestRows(contest, "return", ReturnFigure).EachComparable(learners, $"In {world.Name}")],
            Exhibits =
            [
                contest.Draw(ReturnFigure, Measure.Score, "return per agent", "episode"),
                contest.Draw("β by episode", Measure.Beta, ContestExhibits.TeamBeta, "episode"),
                contest.Tabulate("Return over all episodes", "return"),
                contest.LastQuarter().Tabulate("Return in the last quarter", "return"),
            ],
            Controllers = contest.Standings(),
        };
    }

    private static PrecisionRange RangeOf(WorldContestSettings settings)
    {
        var lowest = settings.Betas[0];
        var highest = settings.Betas[^1];
        if (settings.Betas.Count < 2 || settings.Start < lowest || settings.Start > highest)
        {
            throw new InputException(
                "Betas must hold at least two values, and Start must lie between the least and the greatest, "
                    + "but Start is "
                    + $"{Words.Number(settings.Start)} and Betas run from "
                    + $"{Words.Number(lowest)} to {Words.Number(highest)}."
            );
        }

        return new PrecisionRange(settings.Start, lowest, highest);
    }

    private PrecisionTask Task(bool shared, Arena arena) =>
        (episode, betas, _) =>
        {
            double[] ofAgents = shared ? [.. Enumerable.Repeat(betas[0], world.Agents)] : betas;
            var returns = world.Play(ofAgents, arena.Random.Split(episode), arena.Cancellation);
            var mean = returns.Average();
            return new Epoch(shared ? [mean] : returns, mean);
        };
}
