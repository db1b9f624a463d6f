using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>A column's place, its name, and its cells in the first rows.</summary>
internal sealed record SampledColumn(int Index, string Name, string[] Cells)
{
    /// <summary>The different cells, in the order met.</summary>
    public string[] Levels { get; } = [.. Cells.Distinct()];

    /// <summary>Most, not all, so that a slip in a column of scores is reported at its line.</summary>
    public bool IsNumeric
    {
        get
        {
            var filled = Levels.Where(cell => !ScoreColumn.IsAbsent(cell)).Take(100).ToArray();
            return 2 * filled.Count(ScoreColumn.IsScore) > filled.Length;
        }
    }
}

/// <summary>The first rows of a table, from which its layout is told. A large table is then read in one pass.</summary>
internal sealed record TableSample(SampledColumn[] Columns, int Rows, bool IsWhole)
{
    private const int MostCells = 40_000;
    private const int MostRows = 1_100;

    public static TableSample Of(TableReader table)
    {
        var rows = new List<string[]>();
        var width = table.Columns.Count;
        var isWhole = false;
        while (rows.Count < Math.Min(MostRows, (MostCells / width) + 1) && !isWhole)
        {
            isWhole = !table.Read();
            if (!isWhole && !table.RepeatsHeader())
            {
                rows.Add([.. Enumerable.Range(0, width).Select(table.Text)]);
            }
        }

        var columns = table.Columns.Select(
            (name, index) => new SampledColumn(index, name, [.. rows.Select(row => row[index])])
        );
        return new TableSample([.. columns], rows.Count, isWhole);
    }

    /// <summary>Whether two rows that agree in all of <paramref name="others"/> differ in this column.</summary>
    public bool Separates(SampledColumn column, IEnumerable<SampledColumn> others)
    {
        var rest = others.Where(other => other != column).ToArray();
        return Enumerable
            .Range(0, Rows)
            .GroupBy(row => string.Join('\0', rest.Select(other => other.Cells[row])))
            .Any(alike => alike.Any(row => column.Cells[row] != column.Cells[alike.First()]));
    }
}
