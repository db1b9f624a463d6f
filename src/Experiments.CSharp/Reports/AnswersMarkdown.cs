using System.Text.RegularExpressions;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Reports;

/// <summary>A run's answers as Markdown, to paste into a review or a README.</summary>
internal static partial class AnswersMarkdown
{
    public const string FileName = CellStore.AnswersName;

    public static string Of(Digest digest)
    {
        string[] blocks =
        [
            $"# {Text(digest.Title)}",
            Text($"{digest.DataNote} {digest.Provenance}".Trim()),
            digest.Answers.Count == 0 ? "This run answers no claim. Its measurements are in report.html." : "",
            string.Join('\n', digest.Tallies.Select(tally => $"- {tally.Name}: {tally.Counts}.")),
            digest.Findings.Count > 0 ? "## Main findings" : "",
            string.Join('\n', digest.Findings.Select(Finding)),
            .. digest.Tallies.Select(Table),
        ];
        return string.Join("\n\n", blocks.Where(block => block.Length > 0)) + "\n";
    }

    /// <summary>Text on one line, in which nothing is read as markup, a table's edge, a link or a formula.</summary>
    public static string Text(string text)
    {
        var line = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        return Special().Replace(line, @"\$0");
    }

    private static string Finding(MainFinding finding)
    {
        var balance = finding.Related.Count > 1 ? $"(Related claims: {finding.Balance}.)" : null;
        string?[] sentences = [finding.Text, finding.Aside, balance];
        return $"- **{Text(finding.Headline.Trim())}.** {Text(string.Join(' ', sentences.OfType<string>()))}";
    }

    private static string Table(Tally tally)
    {
        string[] head = [$"## {tally.Name}", "", "| Id | Claim | Answer | Reason |", "|---|---|---|---|"];
        return string.Join('\n', head.Concat(tally.Answers.Select(Row)));
    }

    private static string Row(Answer answer)
    {
        var claim = answer.Claim;
        var hasPlace = claim.Place.Length > 0 && claim.Origin != Origin.Gtfep;
        var statement = hasPlace ? $"{claim.Statement} ({claim.Place})" : claim.Statement;
        string[] cells = [claim.Id, statement, answer.Verdict.InWords(), answer.Reason];
        return $"| {string.Join(" | ", cells.Select(Text))} |";
    }

    [GeneratedRegex(@"[\\`*_\[\]<>|&~$#@]|:(?=//)|(?<=www)\.")]
    private static partial Regex Special();
}
