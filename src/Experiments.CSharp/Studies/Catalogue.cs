using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Studies;

/// <summary>Every experiment, in the report's order.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<Experiment> Experiments { get; } =
    [
        new SweepExperiment(),
        new TrackExperiment(),
        new AdaptExperiment(),
        new SensitivityExperiment(),
        new CreditExperiment(),
        new ControlExperiment(),
        new FlockExperiment(),
        new FlockAdaptExperiment(),
        new SwarmExperiment(),
        new ClaimsExperiment(),
    ];

    public static string Names => string.Join(", ", Experiments.Select(experiment => experiment.Name));

    public static Experiment Find(string name) =>
        Experiments.FirstOrDefault(experiment => experiment.Name == name)
        ?? throw new InputException($"{Words.Quote(name)} is not an experiment. Use one of: {Names}.");
}
