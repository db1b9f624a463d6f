using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Commands;

/// <summary>The one table of the terminal: aligned columns, of which the last may wrap.</summary>
internal sealed record TerminalTable
{
    private const string Gap = "  ";

    public int Indent { get; init; }

    /// <summary>Lets several tables line up.</summary>
    public int LeastFirstWidth { get; init; }

    /// <summary>Where the last column wraps; by default never, so that the table is the same in any window.</summary>
    public int Width { get; init; } = int.MaxValue;

    public static string Titled(Table table)
    {
        if (table.Rows.Count == 0)
        {
            return $"{table.Title}: none. {table.Caption}";
        }

        var lines = new TerminalTable { Indent = 2 }.Lines([
            [.. table.Columns],
            .. table.Rows,
        ]);
        return string.Join('\n', lines.Prepend($"{table.Title}. {table.Caption}"));
    }

    /// <summary>A user's text on one line, and with nothing in it that a terminal would obey.</summary>
    public static string Harmless(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public IEnumerable<string> Lines(IEnumerable<object?[]> rows)
    {
        var cells = rows.Select(row => Array.ConvertAll(row, Words.Cell)).ToArray();
        var widths = Enumerable
            .Range(0, cells[0].Length - 1)
            .Select(column => cells.Max(row => row[column].Length))
            .ToArray();
        widths[0] = Math.Max(widths[0], LeastFirstWidth);
        return cells.SelectMany(row => LinesOf(row, widths));
    }

    /// <summary>Breaks at blanks. A word that is longer than the room stays whole.</summary>
    public static IEnumerable<string> Wrapped(string text, int room)
    {
        while (text.Length > room)
        {
            var space = text.LastIndexOf(' ', room);
            if (space <= 0)
            {
                break;
            }

            yield return text[..space];
            text = text[(space + 1)..];
        }

        yield return text;
    }

    private IEnumerable<string> LinesOf(string[] row, int[] widths)
    {
        var padded = widths.Select((width, column) => Harmless(row[column]).PadRight(width) + Gap);
        var lead = new string(' ', Indent) + string.Concat(padded);
        var below = new string(' ', lead.Length);
        var last = row[^1].Split('\n').SelectMany(line => Wrapped(Harmless(line), Width - lead.Length));
        return last.Select((line, index) => ((index == 0 ? lead : below) + line).TrimEnd());
    }
}
