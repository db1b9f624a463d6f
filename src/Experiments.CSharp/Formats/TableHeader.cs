using System.Text;
using CsvHelper;

namespace GtFep.Experiments.Formats;

/// <summary>One line of a text, counted from 1, with the offsets of its start and of the next line's.</summary>
internal sealed record TextLine(string Text, int Number, int Start, int End)
{
    /// <summary>Its fields, where blanks separate only if nothing else does.</summary>
    public TableHeader AsHeader()
    {
        var text = Text.TrimStart('#');
        var present = TableHeader.Delimiters.Where(text.Contains).DefaultIfEmpty(' ');
        // A comma may be a decimal mark where there is another separator too.
        var separator = present.OrderBy(mark => mark == ',').First();
        return new TableHeader(TableHeader.Split(text, separator), separator, Number, End, []);
    }
}

/// <summary>The header row of delimited text, found below any titles or comments.</summary>
/// <param name="Names">The column names as written.</param>
/// <param name="Separator">The rows' separator; a space stands for any run of blanks.</param>
/// <param name="Line">The header's line, from 1.</param>
/// <param name="BodyStart">The offset of the line after the header.</param>
/// <param name="Preamble">The lines above the header.</param>
internal sealed record TableHeader(
    string[] Names,
    char Separator,
    int Line,
    int BodyStart,
    IReadOnlyList<string> Preamble
)
{
    private const int LinesSearched = 200;
    private const int LongestLine = 1 << 20;
    public const string Delimiters = ",;\t|";
    private const string Separators = Delimiters + " ";

    /// <summary>A name without case, blanks or punctuation: "Track ID" and "track_id" are both "trackid".</summary>
    public static string Key(string name)
    {
        // LINQ over characters would have to be compiled at every start.
        var key = new StringBuilder();
        foreach (var letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                key.Append(char.ToLowerInvariant(letter));
            }
        }

        return key.ToString();
    }

    public static TableHeader Find(
        string file,
        ReadOnlySpan<byte> text,
        Func<IReadOnlyList<string>, bool> isHeader,
        string expected
    ) =>
        TryFind(text, isHeader)
        ?? throw NotFound(file, FirstLines(text, LinesSearched).ConvertAll(line => line.Text), expected);

    public static TableHeader? TryFind(ReadOnlySpan<byte> text, Func<IReadOnlyList<string>, bool> isHeader)
    {
        var above = new List<string>();
        var offset = 0;
        while (offset < text.Length && above.Count < LinesSearched)
        {
            var line = NextLine(text, ref offset);
            var present = Array.FindAll(Separators.ToCharArray(), line.Contains);
            foreach (var separator in present.Length > 0 ? present : [','])
            {
                var names = Split(line.TrimStart('#'), separator);
                if (names.Length == 0 || !isHeader(names))
                {
                    continue;
                }

                // A commented header is often spaced although the rows are not.
                var rowsMayDiffer = line.StartsWith('#') || separator == ' ';
                var ofRows = rowsMayDiffer ? SeparatorOfRows(text, offset, names.Length) : null;
                return new TableHeader(names, ofRows ?? separator, above.Count + 1, offset, above);
            }

            above.Add(line);
        }

        return null;
    }

    /// <summary>The first lines of a text, or the first below a header.</summary>
    public static List<TextLine> FirstLines(ReadOnlySpan<byte> text, int count, TableHeader? after = null)
    {
        var lines = new List<TextLine>();
        var offset = after?.BodyStart ?? 0;
        while (offset < text.Length && lines.Count < count)
        {
            var start = offset;
            var line = NextLine(text, ref offset);
            lines.Add(new TextLine(line, (after?.Line ?? 0) + lines.Count + 1, start, offset));
        }

        return lines;
    }

    /// <summary>A line's fields, without the empty ones at its end.</summary>
    public static string[] Split(string line, char separator) =>
        separator == ' '
            ? SplitAsCsv(Encoding.UTF8.GetString(BlankSeparated.WithTabs(Encoding.UTF8.GetBytes(line))), '\t')
            : SplitAsCsv(line, separator);

    private static InputException NotFound(string file, List<string> lines, string expected)
    {
        var likeliest = lines.MaxBy(LikenessToHeader);
        if (string.IsNullOrWhiteSpace(likeliest))
        {
            return InputException.In(file, $"the file is empty. It needs {expected}.");
        }

        return InputException.At(
            file,
            lines.IndexOf(likeliest) + 1,
            $"no header row is recognised; this line reads {Words.Quote(likeliest)}. The file needs {expected}."
        );
    }

    /// <summary>Delimiters count most; among equals, a line with text beats a blank one.</summary>
    private static int LikenessToHeader(string line)
    {
        var delimiters = line.Count(Delimiters.Contains);
        var hasText = line.Trim().Length > 0;
        return (2 * delimiters) + (hasText ? 1 : 0);
    }

    private static char? SeparatorOfRows(ReadOnlySpan<byte> text, int offset, int columns)
    {
        var line = "";
        while (offset < text.Length && (line.Trim().Length == 0 || line.StartsWith('#')))
        {
            line = NextLine(text, ref offset);
        }

        foreach (var separator in Separators)
        {
            if (Split(line, separator).Length == columns)
            {
                return separator;
            }
        }

        return null;
    }

    private static string NextLine(ReadOnlySpan<byte> text, ref int offset)
    {
        var line = text[offset..];
        var end = line.IndexOfAny((byte)'\r', (byte)'\n');
        if (end >= 0)
        {
            var breakLength = line[end..].StartsWith("\r\n"u8) ? 2 : 1;
            offset += breakLength;
            line = line[..end];
        }

        offset += line.Length;
        return Encoding.UTF8.GetString(line[..Math.Min(line.Length, LongestLine)]);
    }

    private static string[] SplitAsCsv(string line, char separator)
    {
        var options = new CsvReaderOptions
        {
            HasHeader = false,
            Separator = separator,
            TrimWhitespace = true,
            DetectSeparatorHint = false,
        };
        using var reader = CsvReader.FromText(line, options);
        if (!reader.Read())
        {
            return [];
        }

        var names = new string[reader.FieldCount];
        for (var column = 0; column < names.Length; column++)
        {
            names[column] = reader.GetString(column).Trim();
        }

        var lastNamed = Array.FindLastIndex(names, name => name.Length > 0);
        return names[..(lastNamed + 1)];
    }
}
