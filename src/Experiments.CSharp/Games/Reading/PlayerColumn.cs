using System.Runtime.CompilerServices;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>
/// One player's column of marks. It learns each spelling once, so that a long table makes no strings.
/// </summary>
/// <param name="table">The table, at the row to read.</param>
/// <param name="column">The column.</param>
/// <param name="marks">The table's signs.</param>
/// <param name="setting">For a column such as none/mixup or 0/0.1, the cell that means in; otherwise null.</param>
internal sealed class PlayerColumn(TableReader table, SampledColumn column, Marks marks, string? setting)
{
    private const int MostRemembered = 16;
    private readonly List<Spelling> known = [];
    private readonly int index = column.Index;

    public SampledColumn Column => column;

    /// <summary>Whether most of the cells are marks. A slip among them is then reported at its line.</summary>
    public static bool HoldsMarks(SampledColumn column)
    {
        var strays = column.Levels.Where(cell => !Marks.IsMark(cell, column.Name)).Take(3).ToArray();
        if (strays.Length is 0 or 3)
        {
            return strays.Length == 0;
        }

        var slips = column.Cells.Count(strays.Contains);
        var marked = column.Cells.Count(cell => cell.Length > 0) - slips;
        return marked >= 3 * slips && column.Levels.Length > 2 && !ColumnNames.IsLabel(column.Name);
    }

    /// <summary>Where a column has two levels and just one means out, the other; otherwise null.</summary>
    public static string? SettingOf(SampledColumn column)
    {
        var settings = column.Levels.Where(cell =>
            !Marks.IsOff(cell) && cell.ToLowerInvariant() is not ("-1" or "low")
        );
        return column.Levels.Length == 2 && settings.ToArray() is [var only] ? only : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsIn()
    {
        var text = table.Span(index);
        return setting is null && text.Length == 1 && (text[0] | 1) == '1' ? text[0] == '1' : IsIn(text);
    }

    private bool IsIn(ReadOnlySpan<byte> text)
    {
        foreach (var spelling in known)
        {
            if (text.SequenceEqual(spelling.Bytes))
            {
                return spelling.IsIn;
            }
        }

        var cell = table.Text(index);
        if (cell.Length == 0 && Marks.SpellsOutAbsence(column))
        {
            throw table.FieldError(index, "is blank, where other rows spell out that the player is out. Fill it in.");
        }

        var isIn = Meaning(cell)
            ?? throw table.FieldError(
                index,
                "is neither 0 nor 1, nor a sign such as yes, off or ✓. Correct it, "
                    + "or remove the column if it is no player."
            );
        if (known.Count < MostRemembered)
        {
            known.Add(new Spelling(text.ToArray(), isIn));
        }

        return isIn;
    }

    /// <summary>The column's own sign for in, or for out.</summary>
    public string Sign(bool isIn) => column.Levels.FirstOrDefault(cell => Meaning(cell) == isIn) ?? (isIn ? "1" : "0");

    private bool? Meaning(string cell)
    {
        if (setting is null)
        {
            return marks.IsIn(cell, column.Name);
        }

        return column.Levels.Contains(cell) ? cell == setting : null;
    }

    private sealed record Spelling(byte[] Bytes, bool IsIn);
}
