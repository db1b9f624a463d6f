using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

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

/// <summary>One run of all methods, or one value network, or the placebo.</summary>
/// <param name="Methods">A run with faulty sensors.</param>
/// <param name="Pairs">Its pairs, where the players are individuals.</param>
/// <param name="Network">A value network.</param>
/// <param name="SoundMethods">Under the paper protocol, the run with sound sensors.</param>
/// <param name="Dividends">The run's dividends against β.</param>
/// <param name="Placebo">The pairs on tracks that are shifted in time.</param>
internal sealed record CreditCell(
    MethodComparison? Methods = null,
    PairSample? Pairs = null,
    NetworkFit? Network = null,
    MethodComparison? SoundMethods = null,
    DividendsAtBeta[]? Dividends = null,
    PairPlacebo? Placebo = null
);

/// <summary>Five credit methods at equal cost, the table of S8, the value network and the pair dividends.</summary>
internal sealed class CreditExperiment : Experiment<CreditSettings, CreditCell, CreditFindings>
{
    public const int FewestPlayers = 3;

    public override string Name => "credit";

    public override string Title => "Which credit method is best?";

    public override string Method =>
        "Each method may evaluate as many coalitions as there are with up to three members, each on eight episodes; "
        + "cheaper methods repeat. The paper does not say how credit changes a forecast, so the rule is ours: an "
        + "agent's weight is its mean credit so far relative to the team's, from 0.02 to 1, and scales the precision "
        + "at which its reading is trusted. So that credit has something to find, we also give every fourth sensor "
        + "five times the noise; the paper's claims are answered by a run without such sensors. "
        + "With all orders, Harsanyi credit is the Shapley value, so only truncation, cost and noise separate the two.";

    public override DataUse Data => DataUse.Tracks;

    internal override CreditCell Upgrade(Version1Cell cell) => Version1Cells.Credit(cell);

    protected override CellPlan<CreditCell> Plan(CreditSettings settings, StudyInputs inputs)
    {
        var cells = settings.IsPaper ? AsPublished(settings, inputs) : Calibrated(settings, inputs);
        return new(cells.Length, cell => cells[cell]());
    }

    protected override CreditFindings Judge(FinishedStudy<CreditSettings, CreditCell> study) =>
        new CreditJudge(study).Findings();

    private static Func<CreditCell>[] AsPublished(CreditSettings settings, StudyInputs inputs)
    {
        var windows = Windows.Of(inputs.Tracks);
        var faulty = new TeamOfPositions(windows, Sensors.Faulty);
        var sound = new TeamOfPositions(windows, Sensors.Sound);

        CreditCell Run(RandomStream random) =>
            new(
                MethodComparison.Run(faulty, settings.Epochs, random),
                SoundMethods: MethodComparison.Run(sound, settings.Epochs, random.Split("sound")),
                Dividends: sound.SweepDividends(random.Split("dividends"))
            );

        return [.. Runs(settings, run => Run(inputs.Random.Split(run))), .. Networks(sound, settings, inputs)];
    }

    private static Func<CreditCell>[] Calibrated(CreditSettings settings, StudyInputs inputs)
    {
        var sensing = SensingFor(settings, inputs);
        var team = new TeamOfNeighbours(sensing, settings.Sight);

        CreditCell Run(RandomStream random, bool isFirst) =>
            new(
                MethodComparison.Run(team, settings.Epochs, random),
                PairSample.Measure(sensing.Scenes, sensing.Prior, sensing.Tau, random.Split("pairs"), isFirst),
                Dividends: team.SweepDividends(random.Split("dividends"))
            );

        CreditCell Placebo()
        {
            var random = inputs.Random.Split("placebo");
            return new(Placebo: PairPlacebo.Run(Windows.Of(inputs.Tracks), team.Players, sensing.Tau, random));
        }

        return
        [
            .. Runs(settings, run => Run(inputs.Random.Split(run), run == 0)),
            .. Networks(team, settings, inputs),
            Placebo,
        ];
    }

    private static IEnumerable<Func<CreditCell>> Runs(CreditSettings settings, Func<int, CreditCell> run) =>
        Enumerable.Range(0, settings.Runs).Select(index => (Func<CreditCell>)(() => run(index)));

    private static IEnumerable<Func<CreditCell>> Networks(SensorTeam team, CreditSettings settings, StudyInputs inputs)
    {
        foreach (var coalition in NetworkFit.Coalitions(Math.Min(team.Players, settings.NetworkAgents)))
        {
            yield return () => new CreditCell(Network: NetworkFit.Run(team, coalition, inputs.Random));
        }
    }

    private static Sensing SensingFor(CreditSettings settings, StudyInputs inputs)
    {
        var sensing = new Sensing(settings, inputs, parts => parts.Validation);
        if (sensing.Scenes.Size < FewestPlayers)
        {
            throw new UnsuitableDataException(
                "Comparing credit methods needs three individuals at a time, "
                    + $"but the validation part mostly has {sensing.Scenes.Size}."
            );
        }

        return sensing;
    }
}
