using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Rows of delimited text, and the header that says how to read them.</summary>
internal sealed record HeadedText(TableHeader Header, ReadOnlyMemory<byte> Text)
{
    /// <summary>Rows that had no header, each on a line of its own.</summary>
    public static HeadedText Of(string[] names, IEnumerable<string[]> rows) =>
        new(
            new TableHeader(names, ';', Line: 0, BodyStart: 0, Preamble: []),
            Encoding.UTF8.GetBytes(string.Join('\n', rows.Select(MarkupTable.Delimited)))
        );
}

/// <summary>Games as they are typed from a textbook, without a thought for the rules of CSV.</summary>
internal static partial class TypedTable
{
    private const int LinesSearched = 200;

    /// <summary>Null unless the first line that is not blank or a comment is like "v(1,2) = 5".</summary>
    public static HeadedText? OfEquations(ReadOnlySpan<byte> text)
    {
        static bool IsBlank(string line) => line.Trim() is "" or ['#', ..];
        var first = TableHeader.FirstLines(text, LinesSearched).Find(line => !IsBlank(line.Text));
        if (first is null || !first.Text.Contains('=') || !Equation().IsMatch(first.Text))
        {
            return null;
        }

        // A line of another form becomes a row of one field, which is reported at its place.
        static string[] Row(string line) =>
            Equation().Match(line) is { Success: true } match
                ? [match.Groups["coalition"].Value, match.Groups["value"].Value]
                : [IsBlank(line) ? "" : line];
        var name = first.Text.TrimStart() is ['c' or 'C', ..] ? "cost" : "value";
        var lines = TableHeader.FirstLines(text, int.MaxValue);
        return HeadedText.Of(["coalition", name], lines.Select(line => Row(line.Text)));
    }

    /// <summary>Between commas, puts quotes around a field such as {1,2} that lacks them.</summary>
    public static HeadedText WithListsQuoted(HeadedText table)
    {
        var (header, text) = table;
        var head = TableHeader.FirstLines(text.Span, LinesSearched, header);
        if (
            header.Separator != ','
            || !head.Any(line => line.Text.AsSpan().ContainsAny("{[(") && BareList().IsMatch(line.Text))
        )
        {
            return table;
        }

        var body = BareList().Replace(Encoding.UTF8.GetString(text.Span[header.BodyStart..]), "\"$0\"");
        return new HeadedText(header with { BodyStart = 0 }, Encoding.UTF8.GetBytes(body));
    }

    [GeneratedRegex(@"^\s*(?<coalition>[vVcC]\([^=]*\))\s*=\s*(?<value>[^=]+?)[,;]?\s*$")]
    private static partial Regex Equation();

    [GeneratedRegex(
        @"(?<=(^|\r)([^""\r\n]{0,200},)? ?)[a-zA-Z]{0,9}(\(?\{|[(\[])"
            + @"[^""(){}\[\]\r\n,]*,[^""(){}\[\]\r\n]*(\}\)?|[)\]])(?= ?(,|\r|$))",
        RegexOptions.Multiline
    )]
    private static partial Regex BareList();
}
