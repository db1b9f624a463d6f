using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>The experiments. Each has a <c>Run</c> method that takes its settings and gives its findings.</summary>
public static class Catalogue
{
    /// <summary>Credit against precision on tracks: the paper's Figure 1.</summary>
    public static Experiment<SweepSettings, SweepFindings> Sweep { get; } = new SweepExperiment();

    /// <summary>A contest of controllers on the Gaussian fusion game, where regret is known exactly.</summary>
    public static Experiment<TrackSettings, TrackFindings> Track { get; } = new TrackExperiment();

    /// <summary>A contest of controllers on the forecasting task: the paper's Figures 2 and 3.</summary>
    public static Experiment<AdaptSettings, AdaptFindings> Adapt { get; } = new AdaptExperiment();

    /// <summary>The paper's controller at each learning rate and window: the table of S6.</summary>
    public static Experiment<SensitivitySettings, SensitivityFindings> Sensitivity { get; } =
        new SensitivityExperiment();

    /// <summary>Five credit methods at equal cost, the value network, and the dividends of pairs.</summary>
    public static Experiment<CreditSettings, CreditFindings> Credit { get; } = new CreditExperiment();

    /// <summary>A contest of controllers among vehicles that learn to drive: the paper's Figure 4.</summary>
    public static Experiment<ControlSettings, ControlFindings> Control { get; } = new ControlExperiment();

    /// <summary>A flock's order against precision: the paper's Figure 5.</summary>
    public static Experiment<FlockSweepSettings, FlockFindings> Flock { get; } = new FlockExperiment();

    /// <summary>A contest of controllers in a flock whose noise changes: the paper's Figures 6 to 8.</summary>
    public static Experiment<FlockAdaptSettings, ContestFindings> FlockAdapt { get; } = new FlockAdaptExperiment();

    /// <summary>Each individual's precision, estimated from tracks.</summary>
    public static Experiment<SwarmSettings, SwarmFindings> Swarm { get; } = new SwarmExperiment();

    /// <summary>Whether adaptive precision helps MAPPO and QMIX. It is too long for <see cref="Reproduce"/>.</summary>
    public static Experiment<MarlSettings, MarlFindings> Marl { get; } = new MarlExperiment();

    /// <summary>
    /// All that a saved run of the tool may hold, in the report's order, for <see cref="Runner.Open"/>.
    /// </summary>
    public static IReadOnlyList<Experiment> All { get; } =
    [
        Sweep,
        Track,
        Adapt,
        Sensitivity,
        Credit,
        Control,
        Flock,
        FlockAdapt,
        Swarm,
        Marl,
        new TheoremExperiment(source: null),
    ];

    internal static string Names => string.Join(", ", All.Select(experiment => experiment.Name));

    /// <summary>Reward against a fixed β in your own environment, with the peak test.</summary>
    public static Experiment<WorldSweepSettings, CurveFindings> SweepIn(PrecisionWorld world) =>
        new WorldSweepExperiment(world);

    /// <summary>A contest of controllers in your own environment, against fixed β.</summary>
    public static Experiment<WorldContestSettings, ContestFindings> ContestIn(PrecisionWorld world) =>
        new WorldContestExperiment(world);

    /// <summary>The studies of <c>gtfep reproduce</c> for <see cref="Runner.Run"/>, all but the theorems.</summary>
    /// <param name="recordings">The tracks; at least one recording.</param>
    /// <param name="full">Whether to use the paper's run counts or more, in place of the reduced ones.</param>
    public static IReadOnlyList<Study> Reproduce(IReadOnlyList<Recording> recordings, bool full = false) =>
        new Reproduction(recordings, full).Studies();

    internal static Experiment Find(string name) =>
        All.FirstOrDefault(experiment => experiment.Name == name)
        ?? throw new InputException($"{Words.Quote(name)} is not an experiment. Use one of: {Names}.");
}
