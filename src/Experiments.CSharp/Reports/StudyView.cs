using GtFep.Experiments.Commands;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Reports;

/// <summary>A saved study with its findings, its label and the command that remakes it.</summary>
internal sealed class StudyView
{
    private readonly SavedResults results;

    public StudyView(SavedResults results, SavedStudy saved)
    {
        (this.results, Saved, Experiment) = (results, saved, Catalogue.Find(saved.Experiment));
        if (saved.Obstacle is null)
        {
            var random = RunPlanner.StreamOf(results.Seed, saved.Experiment, saved.Protocol);
            Findings = Experiment.Analyse(
                new FinishedStudy(saved.Protocol, new Settings(saved.Settings), random, Input?.Summary, saved.Cells!)
            );
        }
        else
        {
            Findings.Ledger.Add(
                new LedgerRow(
                    new Claim(saved.Experiment, Experiment.Title, $"The claims that '{saved.Experiment}' tests", ""),
                    saved.Obstacle,
                    Verdict.NotTestable
                )
            );
        }
    }

    public SavedStudy Saved { get; }

    public Experiment Experiment { get; }

    public Findings Findings { get; } = new();

    public SavedInput? Input => Saved.Input is { } index ? results.Inputs[index] : null;

    public bool IsTheory => Experiment is ClaimsExperiment;

    public string DataName => DataOf(results, Saved);

    public string ProtocolName => ProtocolOf(Saved);

    public string Command =>
        IsTheory
            ? $"gtfep verify --seed {results.Seed}"
            : string.Join(
                ' ',
                new[]
                {
                    $"gtfep run {Saved.Experiment} --protocol {Saved.Protocol.ToString().ToLowerInvariant()}",
                    Input?.Arguments,
                    $"{new Settings(Saved.Settings)} --seed {results.Seed}",
                }.OfType<string>()
            );

    public static string Label(SavedResults results, SavedStudy study) =>
        study.Settings.Count == 0 ? DataOf(results, study) : $"{ProtocolOf(study)}, {DataOf(results, study)}";

    private static string DataOf(SavedResults results, SavedStudy study) =>
        study.Input is { } index ? results.Inputs[index].Name
        : study.Settings.Count == 0 ? "generated games"
        : "simulated";

    private static string ProtocolOf(SavedStudy study) =>
        study.Protocol.ToString().ToLowerInvariant()
        + (study.Settings.TryGetValue("tau", out var tau) ? $" (τ = {tau})" : "")
        + (study.Settings.GetValueOrDefault("blend") == "true" ? " with --blend" : "");
}
