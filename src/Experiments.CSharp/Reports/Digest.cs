using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Reports;

/// <summary>What a run found, in the words that the page, the terminal and the Markdown share.</summary>
internal sealed class Digest
{
    private const string PaperTitle = "Coalition free energy and adaptive precision, checked";
    private const int MostNamesShown = 3;

    public Digest(RunResults results)
    {
        Results = results;
        Tallies = Tally.Of(results.Answers);
        Answers = [.. Tallies.SelectMany(tally => tally.Answers)];
        Findings = MainFindings.Of(Answers);
    }

    public RunResults Results { get; }

    public IReadOnlyList<Tally> Tallies { get; }

    /// <summary>In the order in which they are shown.</summary>
    public IReadOnlyList<Answer> Answers { get; }

    public IReadOnlyList<MainFinding> Findings { get; }

    public bool IsAboutPaper => Results.Studies.Any(study => study.Experiment.IsBuiltIn);

    public string Title => IsAboutPaper && HasSeveralExperiments ? PaperTitle : Results.Studies[0].Experiment.Title;

    public bool HasSimulatedTracks => Results.Saved.Inputs.Any(input => input.Summary.Simulated);

    /// <summary>What the answers rest on; null for theorems alone, and for a program's own without tracks.</summary>
    public string? DataNote
    {
        get
        {
            var recorded = Results.Saved.Inputs.Where(input => !input.Summary.Simulated).ToArray();
            return (recorded.Length > 0, HasSimulatedTracks, HasOwnWorlds) switch
            {
                (false, true, _) => "Simulated data: the tracks are generated, not recorded.",
                (false, false, true) => "Simulated data: no recording is used.",
                (false, false, false) => null,
                (true, false, false) => $"Recorded tracks: {Names(recorded)}.",
                _ => $"Recorded tracks: {Names(recorded)}. Simulated data serve the other studies.",
            };
        }
    }

    /// <summary>What a reproduction does not run, and how to run it; null for other runs.</summary>
    public string? LeftOut =>
        Results.Saved.Command.StartsWith("reproduce", StringComparison.Ordinal)
            ? "MAPPO and QMIX take too long for this; 'gtfep run marl' tests them."
            : null;

    /// <summary>What made the run.</summary>
    public string Provenance
    {
        get
        {
            var saved = Results.Saved;
            var isCommand = Results.Studies.All(study => study.Labels.Command is not null);
            var maker = isCommand ? $"gtfep {saved.Command}" : "Run by a program";
            return $"{maker}, seed {saved.Seed}, version {saved.CodeVersion}.";
        }
    }

    private bool HasSeveralExperiments => Results.Studies.DistinctBy(study => study.Experiment.Name).Count() > 1;

    private bool HasOwnWorlds =>
        Results.Studies.Any(study => study is { Input: null, Experiment: { IsBuiltIn: true, IsTheory: false } });

    /// <summary>Rows of the same test that are there for comparison, and have no part in any answer.</summary>
    public IEnumerable<LedgerEntry> ContextOf(Answer answer) =>
        Results.Ledger.Where(entry => entry.Row.IsContext && entry.Row.Claim.TestId == answer.Claim.TestId);

    /// <summary>The same test under the other protocol, where that has an answer of its own.</summary>
    public Answer? TwinOf(Answer answer) =>
        Answers.FirstOrDefault(other => other.Claim.TestId == answer.Claim.TestId && other.Claim.Id != answer.Claim.Id);

    /// <summary>Rows that no answer shows.</summary>
    public IEnumerable<LedgerEntry> Unanswered() =>
        Results.Ledger.Where(entry => entry.Row.IsContext).Except(Answers.SelectMany(ContextOf));

    private static string Names(SavedInput[] inputs)
    {
        var names = string.Join(", ", inputs.Take(MostNamesShown).Select(input => input.Name));
        return inputs.Length > MostNamesShown ? $"{names} and {inputs.Length - MostNamesShown} more" : names;
    }
}
