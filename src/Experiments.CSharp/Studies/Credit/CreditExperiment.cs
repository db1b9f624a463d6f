using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.Credit"/>.</summary>
public sealed record CreditSettings : ProtocolSettings, ISensingSettings
{
    /// <summary>Independent runs of each method, paired by seed.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 50;

    /// <summary>How many times credit is estimated and the weights are set.</summary>
    [Setting("epochs in a run", Least = 1, Most = 10_000)]
    public int Epochs { get; init; } = 30;

    /// <summary>Value networks are trained for the small coalitions among this many agents; 0 for none.</summary>
    [Setting("train value networks for the coalitions of this many agents", Least = 0, Most = 10)]
    public int NetworkAgents { get; init; } = 10;

    /// <summary>
    /// Calibrated only: the true precision of a sound sensor, per square unit of length. If null, it is
    /// set so that a velocity reading's noise has the variance of the velocities, whatever the recording's scale.
    /// </summary>
    [TauSetting(TauSettingAttribute.OrAuto)]
    public double? Tau { get; init; } = 4;

    /// <summary>Calibrated only: the most individuals in a scene, from 3 to 10.</summary>
    [SceneSizeSetting(Least = CreditExperiment.FewestPlayers)]
    public int Agents { get; init; } = 8;

    /// <summary>Calibrated only: whether members read only their own motion, or each other's too.</summary>
    [SightSetting]
    public Sight Sight { get; init; } = Sight.Own;
}

/// <summary>
/// Either one run of all methods, with its pairs where the players are individuals, or one value network.
/// </summary>
internal sealed record CreditCell(
    MethodComparison? Methods = null,
    PairSample? Pairs = null,
    NetworkFit? Network = null
);

/// <summary>Five credit methods at equal cost, the table of S8, the value network and the pair dividends.</summary>
internal sealed class CreditExperiment : Experiment<CreditSettings, CreditCell, CreditFindings>
{
    public const int FewestPlayers = 3;

    public override string Name => "credit";

    public override string Title => "Which credit method is best?";

    public override string Method =>
        "Every fourth sensor has five times the noise. Each method may evaluate as many coalitions as there are with "
        + "up to three members, each on eight episodes; cheaper methods repeat. An agent's weight is its mean credit "
        + "so far relative to the team's, from 0.02 to 1, and scales the precision at which its reading is trusted. "
        + "With all orders, Harsanyi credit is the Shapley value, so only truncation, cost and noise separate the two.";

    public override DataUse Data => DataUse.Tracks;

    internal override CreditCell Upgrade(Version1Cell cell) => Version1Cells.Credit(cell);

    protected override CellPlan<CreditCell> Plan(CreditSettings settings, StudyInputs inputs)
    {
        var team = TeamFor(settings, inputs);
        var coalitions = NetworkFit.Coalitions(Math.Min(team.Players, settings.NetworkAgents));

        CreditCell RunSeed(int run)
        {
            var random = inputs.Random.Split(run);
            var pairs = team is TeamOfNeighbours { Sensing: var sensing }
                ? PairSample.Measure(sensing.Scenes, sensing.Prior, sensing.Tau, random.Split("pairs"), run == 0)
                : null;
            return new CreditCell(MethodComparison.Run(team, settings.Epochs, random), pairs);
        }

        CreditCell TrainNetwork(int index) => new(Network: NetworkFit.Run(team, coalitions[index], inputs.Random));

        var runs = settings.Runs;
        return new(runs + coalitions.Length, cell => cell < runs ? RunSeed(cell) : TrainNetwork(cell - runs));
    }

    protected override CreditFindings Judge(FinishedStudy<CreditSettings, CreditCell> study) =>
        new CreditJudge(study).Findings();

    private static FaultyTeam TeamFor(CreditSettings settings, StudyInputs inputs)
    {
        if (settings.IsPaper)
        {
            return new TeamOfPositions(Windows.Of(inputs.Tracks));
        }

        var sensing = new Sensing(settings, inputs, parts => parts.Validation);
        if (sensing.Scenes.Size < FewestPlayers)
        {
            throw new UnsuitableDataException(
                "Comparing credit methods needs three individuals at a time, "
                    + $"but the validation part mostly has {sensing.Scenes.Size}."
            );
        }

        return new TeamOfNeighbours(sensing);
    }
}
