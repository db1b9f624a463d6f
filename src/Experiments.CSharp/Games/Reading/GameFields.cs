using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Checks on the current row that several layouts share.</summary>
internal static class GameFields
{
    /// <summary>A number within <see cref="GameLimits.MaxMagnitude"/>.</summary>
    public static double Amount(this TableReader table, int column)
    {
        var value = table.Number(column);
        if (!GameLimits.Allows(value))
        {
            throw table.FieldError(column, GameLimits.TooLarge);
        }

        return value;
    }

    /// <summary>Whether the row is the header again, as where logs were joined end to end.</summary>
    public static bool RepeatsHeader(this TableReader table)
    {
        for (var column = 0; column < table.Columns.Count; column++)
        {
            var name = table.Columns[column];
            var cell = table.Span(column);
            var differsAtOnce = cell.Length < name.Length || (name is [< '\x80', ..] && cell[0] != name[0]);
            if (differsAtOnce || table.Text(column) != name)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The column with the first of these keys that the header has, if it is among those given.</summary>
    public static SampledColumn? Find(this TableReader table, IEnumerable<SampledColumn> columns, string[] keys)
    {
        var index = table.Find(keys);
        return columns.FirstOrDefault(column => column.Index == index);
    }

    public static string Listed(IEnumerable<SampledColumn> columns) =>
        string.Join(", ", columns.Select(column => Words.Quote(column.Name)));

    /// <summary>For layouts in which one more name would pass as one more player.</summary>
    public static void RejectTotals(this TableReader table, int column)
    {
        if (TableHeader.Key(table.Text(column)) is "total" or "totals" or "sum" or "grandtotal")
        {
            throw table.FieldError(
                column,
                "looks like a row of totals, which would count as a player. Remove the row, or rename the player."
            );
        }
    }
}
