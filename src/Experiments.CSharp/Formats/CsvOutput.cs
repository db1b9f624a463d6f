using System.Globalization;
using CsvHelper;

namespace GtFep.Experiments.Formats;

/// <summary>
/// Exported tables. Numbers keep every digit; text that a spreadsheet would run gets a leading apostrophe.
/// </summary>
internal static class CsvOutput
{
    private static readonly CsvWriterOptions Options = new() { Injection = CsvInjection.Escape, NewLine = "\n" };

    public static void Write(string path, IEnumerable<string> columns, IEnumerable<IEnumerable<object?>> rows) =>
        AtomicFile.Write(path, stream =>
        {
            using var writer = CsvWriter.Create(stream, Options, leaveOpen: true);
            foreach (var row in rows.Prepend(columns))
            {
                foreach (var field in row)
                {
                    WriteField(writer, field);
                }

                writer.EndRecord();
            }
        });

    private static void WriteField(CsvWriter writer, object? field)
    {
        switch (field)
        {
            case double number:
                writer.WriteField(number, "R");
                break;
            case int or long:
                writer.WriteField(field);
                break;
            default:
                writer.WriteField(Convert.ToString(field, CultureInfo.InvariantCulture));
                break;
        }
    }
}
