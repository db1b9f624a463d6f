using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Turns a Markdown or LaTeX table into delimited text, with each row on the line where it was.</summary>
internal static partial class MarkupTable
{
    private const int LinesSearched = 200;

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["checkmark"] = "✓",
        ["Checkmark"] = "✓",
        ["cmark"] = "✓",
        ["ding{51}"] = "✓",
        ["ding{52}"] = "✓",
        ["surd"] = "✓",
        ["xmark"] = "✗",
        ["XSolidBrush"] = "✗",
        ["ding{55}"] = "✗",
        ["ding{56}"] = "✗",
        ["times"] = "×",
        ["pm"] = "±",
        ["emptyset"] = "∅",
        ["varnothing"] = "∅",
        ["bullet"] = "●",
        ["circ"] = "○",
        ["downarrow"] = "↓",
    };

    /// <summary>Any other text comes back as it is.</summary>
    public static ReadOnlyMemory<byte> AsDelimited(string file, ReadOnlyMemory<byte> text, IProgress<Notice>? notices)
    {
        var head = TableHeader.FirstLines(text.Span, LinesSearched);
        // The plain searches spare most files the time that regular expressions take to load.
        var rule = head.FindIndex(line => line.Text.Contains('-') && MarkdownRule().IsMatch(line.Text));
        var firstRow = head.FindIndex(line => line.Text.Contains('&') && LatexRow().IsMatch(line.Text));
        if (rule < 1 && firstRow < 0)
        {
            return text;
        }

        var lines = TableHeader.FirstLines(text.Span, int.MaxValue).ConvertAll(line => line.Text);
        var isMarkdown = rule > 0;
        var start = isMarkdown ? rule - 1 : firstRow;
        bool IsInside(string line) =>
            isMarkdown ? line.Contains('|') : !line.Contains(@"\end{tabular", StringComparison.Ordinal);
        var rows = lines.Skip(start).TakeWhile(IsInside).ToArray();
        if (lines.Skip(start + rows.Length).Any((isMarkdown ? MarkdownRule() : LatexRow()).IsMatch))
        {
            notices.Warn($"{file}: the first table, at line {start + 1}, is read, and the others are not.");
        }

        var delimited = rows.Select(row => Delimited(isMarkdown ? MarkdownCells(row) : LatexCells(row)));
        return Encoding.UTF8.GetBytes(new string('\n', start) + string.Join('\n', delimited));
    }

    /// <summary>One line of cells, with semicolons between them.</summary>
    public static string Delimited(IEnumerable<string> cells) =>
        string.Join(';', cells.Select(cell => cell.AsSpan().ContainsAny(";\"\r\n#") ? Quoted(cell) : cell));

    private static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"")}\"";

    private static IEnumerable<string> MarkdownCells(string line)
    {
        if (MarkdownRule().IsMatch(line))
        {
            return [];
        }

        var row = line.Trim();
        row = row.StartsWith('|') ? row[1..] : row;
        row = row.EndsWith('|') ? row[..^1] : row;
        return row.Split('|')
            .Select(cell => cell.Replace("**", "").Replace("`", "").Trim())
            .Select(cell => cell.Contains('\\') ? WithoutLatex(cell) : cell);
    }

    private static IEnumerable<string> LatexCells(string line)
    {
        var row = LatexLayout().Replace(line, "");
        return row.Contains('&') ? Ampersand().Split(row).Select(WithoutLatex) : [];
    }

    private static string WithoutLatex(string cell) =>
        LatexMarkup()
            .Replace(cell, match =>
                Symbols.GetValueOrDefault(match.Groups["command"].Value) ?? match.Groups["escaped"].Value
            )
            .Replace('~', ' ')
            .Trim();

    [GeneratedRegex(@"^\s*\|?\s*:?-+:?\s*([|+]\s*:?-+:?\s*)+\|?\s*$")]
    private static partial Regex MarkdownRule();

    [GeneratedRegex(@"^[^%].*&.*\\\\|^&.*\\\\")]
    private static partial Regex LatexRow();

    [GeneratedRegex(@"(?<!\\)%.*|\\\\.*|\\(rowcolor|cellcolor|textcolor|color)(\[\w+\])?\{[^}]*\}")]
    private static partial Regex LatexLayout();

    [GeneratedRegex(@"(?<!\\)&")]
    private static partial Regex Ampersand();

    [GeneratedRegex(@"\\(?<command>ding\{\d+\}|[A-Za-z]+)|\\(?<escaped>[%&_#{}])|\\[,;! ]|[_^](?=\{)|[{}$]")]
    private static partial Regex LatexMarkup();
}
