using GtFep.Experiments.Findings;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Commands;

/// <summary>The ledger, or the answers, as lines of the terminal. Each part ends in a blank line.</summary>
internal static class TerminalLedger
{
    private const int Indent = 2;
    private const int VerdictWidth = 14;

    public static IEnumerable<string> Of(RunResults results) =>
        results.Ledger.GroupBy(entry => entry.Row.Claim).SelectMany(LinesOf);

    public static IEnumerable<string> AnswersOf(Digest digest)
    {
        string[] data = digest.DataNote is { } note ? [.. Wrapped(note), ""] : [];
        return data.Concat(digest.Tallies.SelectMany(LinesOf));
    }

    public static IEnumerable<string> LeadingTablesOf(StudyResult study)
    {
        IEnumerable<string> Lines(Table table) =>
            [
                .. Wrapped($"{table.Title} ({study.Labels.Setting}). {table.Caption}"),
                .. new TerminalTable { Indent = Indent }.Lines([
                    [.. table.Columns],
                    .. table.Rows,
                ]),
                "",
            ];
        return study.Findings.Exhibits.OfType<Table>().Where(table => table.Leads).SelectMany(Lines);
    }

    private static IEnumerable<string> LinesOf(Tally tally) =>
        [.. Wrapped($"{tally.Name}: {tally.Counts}."), "", .. tally.Answers.SelectMany(LinesOf)];

    private static IEnumerable<string> LinesOf(Answer answer) =>
        [
            .. Wrapped($"{answer.Claim.Id}: {answer.Claim.Statement}"),
            .. VerdictLines(answer.Verdict, answer.Reason),
            "",
        ];

    private static IEnumerable<string> LinesOf(IGrouping<Claim, LedgerEntry> entries)
    {
        var claim = entries.Key;
        var published = claim.Published.Length > 0 ? $". Published: {claim.Published}" : "";
        var verdicts = entries.SelectMany(entry => VerdictLines(entry.Row.Verdict, Measurement(entry)));
        return [.. Wrapped($"{claim.Id}: {claim.Statement}"), .. Wrapped(claim.Place + published), .. verdicts, ""];
    }

    private static string Measurement(LedgerEntry entry)
    {
        var role = entry.Row.IsContext ? " (for comparison only)" : "";
        return $"{entry.Setting}{role}: {entry.Row.Measured}";
    }

    private static IEnumerable<string> Wrapped(string text) =>
        TerminalTable.Wrapped(TerminalTable.Harmless(text), Terminal.Width);

    private static string[] VerdictLines(Verdict verdict, string text)
    {
        const int End = Indent + VerdictWidth;
        var table = new TerminalTable
        {
            Indent = Indent,
            LeastFirstWidth = VerdictWidth,
            Width = Terminal.Width,
        };
        object?[] row = [verdict.InWords(), text];
        var lines = table.Lines([row]).ToArray();
        lines[0] = Terminal.Coloured(lines[0].PadRight(End)[..End], verdict) + lines[0].PadRight(End)[End..];
        return lines;
    }
}
