using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;

namespace GtFep.Experiments.Games;

/// <summary>Tables for the terminal, the same at any width and in a pipe.</summary>
internal static class TextTable
{
    public static void Print(string summary, IEnumerable<Table> tables) =>
        Console.Out.WriteLine(string.Join("\n\n", tables.Select(Format).Prepend(summary)));

    private static string Format(Table table)
    {
        if (table.Rows.Count == 0)
        {
            return $"{table.Title}: none. {table.Caption}";
        }

        var rows = table.Rows.Select(row => Array.ConvertAll(row, Words.Cell)).Prepend([.. table.Columns]).ToArray();
        var widths = table.Columns.Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        var lines = rows.Select(row =>
            "  " + string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()
        );
        return string.Join('\n', lines.Prepend($"{table.Title}. {table.Caption}"));
    }
}
