using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Commands;

/// <summary>The ledger on standard output.</summary>
internal static class TerminalLedger
{
    private const int Indent = 2;
    private const int VerdictWidth = 14;

    public static void Print(RunResults results) =>
        Terminal.Print(results.Ledger.GroupBy(entry => entry.Row.Claim).SelectMany(LinesOf));

    private static IEnumerable<string> LinesOf(IGrouping<Claim, LedgerEntry> entries)
    {
        var claim = entries.Key;
        if (entries.First().Study.Experiment.IsTheory)
        {
            return entries.SelectMany(entry => VerdictLines(entry.Row, claim.Id));
        }

        var published = claim.Published.Length > 0 ? $". Published: {claim.Published}" : "";
        var verdicts = entries.SelectMany(entry => VerdictLines(entry.Row, entry.Study.Labels.Setting));
        return [TerminalTable.Harmless(claim.Statement), claim.Place + published, .. verdicts, ""];
    }

    private static string[] VerdictLines(LedgerRow row, string source)
    {
        var table = new TerminalTable
        {
            Indent = Indent,
            LeastFirstWidth = VerdictWidth,
            Width = Terminal.Width,
        };
        var lines = table
            .Lines([
                [row.Verdict.InWords(), $"{source}: {row.Measured}"],
            ])
            .ToArray();
        if (Terminal.HasColour && row.Verdict.InFavour() is { } inFavour)
        {
            const int End = Indent + VerdictWidth;
            var colour = inFavour ? "\u001b[32m" : "\u001b[33m";
            lines[0] = $"{colour}{lines[0][..End]}\u001b[0m{lines[0][End..]}";
        }

        return lines;
    }
}
