using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>Every experiment, in the report's order.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<Experiment> Experiments { get; } =
    [
        new Forecasting.SweepExperiment(),
        new Adaptation.TrackExperiment(),
        new Forecasting.AdaptExperiment(),
        new Forecasting.SensitivityExperiment(),
        new Forecasting.CreditExperiment(),
        new Control.ControlExperiment(),
        new Flocking.FlockExperiment(),
        new Flocking.FlockAdaptExperiment(),
        new Flocking.SwarmExperiment(),
        new ClaimsExperiment(),
    ];

    public static string Names => string.Join(", ", Experiments.Select(experiment => experiment.Name));

    public static Experiment Find(string name) =>
        Experiments.FirstOrDefault(experiment => experiment.Name == name) ?? throw new InputException($"{Notices.Quote(name)} is not an experiment. Use one of: {Names}.");
}
