using System.Numerics;

namespace GtFep.Experiments.Learning;

/// <summary>A batch with one sample in each row. It is padded to whole tiles, and keeps its memory.</summary>
internal sealed class Matrix<T>(int columns)
    where T : struct, IFloatingPointIeee754<T>
{
    private T[] entries = [];

    public int Rows { get; private set; }

    public int Columns => columns;

    /// <summary>The distance from one row to the next.</summary>
    public int Stride { get; } = Tiles.PaddedColumns(columns);

    /// <summary>All rows, with the padding.</summary>
    public Span<T> Padded => entries.AsSpan(0, Tiles.PaddedRows(Rows) * Stride);

    public Span<T> this[int row] => entries.AsSpan(row * Stride, columns);

    /// <summary>The entries are stale afterwards, and the caller overwrites them.</summary>
    public void Resize(int rows)
    {
        Rows = rows;
        var needed = checked(Tiles.PaddedRows(rows) * Stride);
        if (entries.Length < needed)
        {
            entries = new T[needed];
        }
    }

    public void Zero(int rows)
    {
        Resize(rows);
        Padded.Clear();
    }
}
