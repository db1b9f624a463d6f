using GtFep.Experiments.Reports;

namespace GtFep.Experiments.Commands;

/// <summary>The tally and the main findings of <c>reproduce</c>, on one screen however much was run.</summary>
internal sealed class TerminalSummary(Digest digest, int width)
{
    /// <summary>Of 40 lines, this leaves two for the report's path, which may wrap.</summary>
    public const int MostLines = 38;

    private const int MostLinesOfText = 5;
    private const string Indent = "  ";

    /// <summary>Reasons are cut, all to the same length, only as far as is needed.</summary>
    public IReadOnlyList<string> Lines()
    {
        var attempts = Enumerable.Range(1, MostLinesOfText).Reverse().Select(LinesWith).ToArray();
        return attempts.FirstOrDefault(lines => lines.Length <= MostLines) ?? attempts[^1];
    }

    private string[] LinesWith(int linesOfText) =>
        [
            .. Fitted(digest.DataNote ?? digest.Title, most: 1),
            "",
            .. digest.Tallies.SelectMany(tally => Fitted($"{tally.Name}: {tally.Counts}.", most: 2)),
            "",
            .. digest.Findings.SelectMany(finding => LinesOf(finding, linesOfText)),
            "",
            .. Fitted($"All {digest.Answers.Count} answers are in answers.md; --verbose prints the ledger.", most: 1),
            .. digest.LeftOut is { } leftOut ? Fitted(leftOut, most: 1) : [],
        ];

    private IEnumerable<string> LinesOf(MainFinding finding, int linesOfText)
    {
        var headline = Fitted($"{finding.Headline}.", most: 1).Select(line => Terminal.Coloured(line, finding.Verdict));
        var aside = finding.Aside is null ? [] : Fitted(finding.Aside, most: 1, Indent);
        return [.. headline, .. Fitted(finding.Text, linesOfText, Indent), .. aside];
    }

    private IEnumerable<string> Fitted(string text, int most, string indent = "")
    {
        var room = width - indent.Length;
        var lines = TerminalTable.Wrapped(TerminalTable.Harmless(text), room).ToArray();
        string[] kept = lines.Length <= most ? lines : [.. lines[..(most - 1)], string.Join(' ', lines[(most - 1)..])];
        return kept.Select(line => indent + (line.Length <= room ? line : Cut(line, room)));
    }

    private static string Cut(string line, int room)
    {
        var blank = line.LastIndexOf(' ', room - 1);
        return $"{line[..(blank > 0 ? blank : room - 1)]}…";
    }
}
