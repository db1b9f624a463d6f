using System.Text;
using CsvHelper;

namespace GtFep.Experiments.Formats;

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
    private const string Separators = ",;\t| ";

    /// <summary>A name without case, blanks or punctuation: "Track ID" and "track_id" are both "trackid".</summary>
    public static string Key(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    public static TableHeader Find(
        string file,
        ReadOnlySpan<byte> text,
        Func<IReadOnlyList<string>, bool> isHeader,
        string expected
    )
    {
        var above = new List<string>();
        var offset = 0;
        while (offset < text.Length && above.Count < LinesSearched)
        {
            var line = NextLine(text, ref offset);
            var commented = line.StartsWith('#');
            foreach (var separator in Separators.Where(line.Contains).DefaultIfEmpty(','))
            {
                var names = Split(line.TrimStart('#'), separator);
                if (names.Length > 0 && isHeader(names))
                {
                    // A commented header is often spaced although the rows are not.
                    var used =
                        commented || separator == ' '
                            ? SeparatorOfRows(text, offset, names.Length) ?? separator
                            : separator;
                    return new TableHeader(names, used, above.Count + 1, offset, above);
                }
            }

            above.Add(line);
        }

        var likeliest = above.MaxBy(line =>
            line.Count(Separators[..^1].Contains) * 2 + (line.Trim().Length > 0 ? 1 : 0)
        );
        throw string.IsNullOrWhiteSpace(likeliest)
            ? InputException.In(file, $"the file is empty. It needs {expected}.")
            : InputException.At(
                file,
                above.IndexOf(likeliest) + 1,
                $"no header row is recognised; this line reads {Words.Quote(likeliest)}. The file needs {expected}."
            );
    }

    private static char? SeparatorOfRows(ReadOnlySpan<byte> text, int offset, int columns)
    {
        var line = "";
        while (offset < text.Length && (line.Trim().Length == 0 || line.StartsWith('#')))
        {
            line = NextLine(text, ref offset);
        }

        return Separators.Cast<char?>().FirstOrDefault(separator => Split(line, separator!.Value).Length == columns);
    }

    private static string NextLine(ReadOnlySpan<byte> text, ref int offset)
    {
        var rest = text[offset..];
        var end = rest.IndexOfAny((byte)'\r', (byte)'\n');
        var length = end < 0 ? rest.Length : end;
        offset +=
            length
            + (
                end < 0 ? 0
                : rest[end..].StartsWith("\r\n"u8) ? 2
                : 1
            );
        return Encoding.UTF8.GetString(rest[..Math.Min(length, LongestLine)]);
    }

    private static string[] Split(string line, char separator)
    {
        if (separator == ' ')
        {
            return [.. line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(name => name.Trim('"'))];
        }

        using var reader = CsvReader.FromText(
            line,
            new CsvReaderOptions
            {
                HasHeader = false,
                Separator = separator,
                TrimWhitespace = true,
                DetectSeparatorHint = false,
            }
        );
        var names = reader.Read()
            ? Enumerable.Range(0, reader.FieldCount).Select(column => reader.GetString(column).Trim()).ToArray()
            : [];
        return names[..(Array.FindLastIndex(names, name => name.Length > 0) + 1)];
    }
}
