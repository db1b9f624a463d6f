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
