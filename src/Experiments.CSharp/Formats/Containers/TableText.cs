using System.Globalization;
using System.Text;
using CsvHelper;

namespace GtFep.Experiments.Formats;

/// <summary>Writes a binary table as comma-separated text, one line for each row.</summary>
internal static class TableText
{
    /// <summary>More cells than this cannot fit in the limit on a file's size.</summary>
    public const long MostCells = TextFile.MaxBytes / 4;

    /// <summary>A spreadsheet gives a time of day a date before this.</summary>
    private const int FirstRealYear = 1901;

    private static readonly CsvWriterOptions Options = new() { NewLine = "\n", ValidateFieldCount = false };

    /// <summary>The text starts with a byte-order mark, so that no --encoding is applied to it.</summary>
    public static byte[] Of(string name, IEnumerable<IEnumerable<object?>> rows)
    {
        var text = new MemoryStream();
        text.Write(Encoding.UTF8.Preamble);
        using (var writer = CsvWriter.Create(text, Options, leaveOpen: true))
        {
            foreach (var row in rows)
            {
                foreach (var cell in row)
                {
                    writer.WriteField(TextOf(cell));
                    if (text.Length > TextFile.MaxBytes)
                    {
                        throw Containers.TooLarge(name);
                    }
                }

                writer.EndRecord();
            }
        }

        return text.ToArray();
    }

    private static string TextOf(object? cell) =>
        cell switch
        {
            null => "",
            string words => words.ReplaceLineEndings(" "),
            DateTime { Year: < FirstRealYear } time => Formatted(time, "HH:mm:ss.FFFFFFF"),
            DateTime time => Formatted(time, "yyyy-MM-dd HH:mm:ss.FFFFFFF"),
            DateTimeOffset time => TextOf(time.UtcDateTime),
            DateOnly date => Formatted(date, "yyyy-MM-dd"),
            TimeOnly time => Formatted(time, "HH:mm:ss.FFFFFFF"),
            TimeSpan span => FormattableString.Invariant($"{(long)span.TotalHours}:{span:mm\\:ss\\.fffffff}"),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Formatted(IFormattable value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture);
}
