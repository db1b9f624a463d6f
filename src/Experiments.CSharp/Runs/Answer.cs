using GtFep.Experiments.Findings;

namespace GtFep.Experiments.Runs;

/// <summary>A run's one answer to a claim, from all the studies that judge it.</summary>
public sealed class Answer
{
    private Answer(IReadOnlyList<LedgerEntry> evidence)
    {
        Evidence = evidence;
        Verdict = Combine([.. evidence.Select(entry => entry.Row.Verdict)]);
        Reason = AsSentence(Explain());
    }

    /// <summary>What is claimed, and by whom.</summary>
    public Claim Claim => Evidence[0].Row.Claim;

    /// <summary>The answer. Where studies disagree, it is inconclusive, and the reason says so.</summary>
    public Verdict Verdict { get; }

    /// <summary>Why, in one sentence.</summary>
    public string Reason { get; }

    /// <summary>The rows of the ledger that it rests on.</summary>
    public IReadOnlyList<LedgerEntry> Evidence { get; }

    /// <summary>The row that gives the reason, and whose figure stands for the answer.</summary>
    internal LedgerEntry Lead => Evidence.FirstOrDefault(entry => entry.Row.Verdict == Verdict) ?? Evidence[0];

    internal static Answer[] From(IEnumerable<LedgerEntry> ledger)
    {
        var byClaim = ledger.Where(entry => !entry.Row.IsContext).GroupBy(entry => entry.Row.Claim);
        return [.. byClaim.Select(entries => new Answer([.. entries]))];
    }

    /// <summary>A study that cannot tell does not outweigh one that can, but two that can must agree.</summary>
    internal static Verdict Combine(IReadOnlyList<Verdict> verdicts)
    {
        var decided = verdicts.Where(IsDecided).Distinct().ToArray();
        if (decided.Length == 1)
        {
            return decided[0];
        }

        return verdicts.All(verdict => verdict == Verdict.NotTestable) ? Verdict.NotTestable : Verdict.Inconclusive;
    }

    private static bool IsDecided(Verdict verdict) => verdict is not (Verdict.Inconclusive or Verdict.NotTestable);

    /// <summary>A Greek letter keeps its case, as its capital is another symbol.</summary>
    private static string AsSentence(string words)
    {
        var text = words.TrimEnd('.');
        var startsSmall = text.Length > 0 && char.IsAsciiLetterLower(text[0]);
        return startsSmall ? $"{char.ToUpperInvariant(text[0])}{text[1..]}." : $"{text}.";
    }

    private string Explain()
    {
        if (Evidence.DistinctBy(entry => (entry.Setting, entry.Row.Verdict)).Count() == 1)
        {
            return Lead.Row.Reason;
        }

        var others = Evidence.Where(entry => entry.Row.Verdict != Verdict).ToArray();
        if (Verdict == Verdict.Inconclusive && others.Any(entry => IsDecided(entry.Row.Verdict)))
        {
            return $"the {(HasSeveralRecordings ? "recordings" : "studies")} disagree: {Tally(Evidence)}";
        }

        var rest = others.Length > 0 ? $"it is {Tally(others)}" : $"{Agreement} the same verdict";
        return $"{Where(Lead)}, {Lead.Row.Reason.TrimEnd('.')}; {rest}";
    }

    private bool HasSeveralRecordings => Evidence.DistinctBy(entry => entry.Data).Count() > 1;

    private string Agreement => Evidence.Count == 2 ? $"{Where(Evidence[1])} it has" : "the others have";

    private string Tally(IEnumerable<LedgerEntry> entries)
    {
        var byVerdict = entries.GroupBy(entry => entry.Row.Verdict, Where);
        return string.Join(
            ", and ",
            byVerdict.Select(places => $"{places.Key.InWords()} {string.Join(" and ", places)}")
        );
    }

    /// <summary>As much of the study's name as tells it from the others.</summary>
    private string Where(LedgerEntry entry)
    {
        var data = $"on {entry.Data}";
        var protocol = $"under {entry.Study.Labels.Protocol}";
        if (!HasSeveralRecordings)
        {
            return protocol;
        }

        return Evidence.DistinctBy(other => other.Study.Labels.Protocol).Count() > 1 ? $"{data} {protocol}" : data;
    }
}
