using System.Globalization;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games.Reading;

/// <summary>The layouts with one row per player: weighted votes and airport costs.</summary>
internal static class PlayerRows
{
    private const double MaxWholeTotal = 1e18;

    public static GameSource ReadCosts(TableReader table, int players, int costs)
    {
        var (names, amounts) = Read(table, players, costs, () => { });
        return GameSource.OfAirport(names, amounts);
    }

    public static GameSource ReadVote(TableReader table, int players, int weights, int quotas)
    {
        (double Value, long Line)? quota = null;
        var (names, amounts) = Read(table, players, weights, () =>
        {
            if (
                !table.IsMissing(quotas)
                && (quota ??= (table.Amount(quotas), table.Line)).Value != table.Amount(quotas)
            )
            {
                throw table.FieldError(
                    quotas,
                    $"differs from the quota at line {quota.Value.Line}. A vote has one quota."
                );
            }
        });
        var (least, line) = quota
            ?? throw InputException.At(
                table.File,
                table.HeaderLine,
                "the quota column is empty. Put the weight needed to win in at least one row."
            );
        var whole = WholeNumbers([least, .. amounts])
            ?? throw InputException.In(
                table.File,
                "the weights and quota need more than 18 digits together. Round them, or use other units."
            );
        return whole[0] > 0 && whole[0] <= whole[1..].Sum()
            ? GameSource.OfVote(names, whole[0], whole[1..])
            : throw InputException.At(
                table.File,
                line,
                FormattableString.Invariant(
                    $"the quota {least} must be above 0 and at most the total weight, {amounts.Sum():g15}. Check both."
                )
            );
    }

    private static (IReadOnlyList<string> Names, double[] Amounts) Read(
        TableReader table,
        int players,
        int amounts,
        Action onRow
    )
    {
        var roster = new Roster(table.Error);
        var values = new List<double>();
        while (table.Read())
        {
            table.RejectTotals(players);
            roster.AddNew(table.Text(players));
            values.Add(
                table.Amount(amounts) is >= 0 and var amount
                    ? amount
                    : throw table.FieldError(amounts, "is negative. It must be at least 0.")
            );
            onRow();
        }

        return values.Count > 0
            ? (roster.Names, [.. values])
            : throw InputException.At(
                table.File,
                table.HeaderLine,
                "there are no rows below the header. Add one per player."
            );
    }

    /// <summary>The numbers as written, times the least power of ten that makes all whole, so that 0.1 + 0.7 reaches 0.8.</summary>
    private static long[]? WholeNumbers(double[] numbers)
    {
        var total = numbers.Sum(Math.Abs);
        if (total > MaxWholeTotal || numbers.Any(number => number != 0 && Math.Abs(number) < 1 / MaxWholeTotal))
        {
            return null;
        }

        var written = Array.ConvertAll(numbers, number =>
            decimal.Parse(
                number.ToString("R", CultureInfo.InvariantCulture),
                NumberStyles.Float,
                CultureInfo.InvariantCulture
            )
        );
        var scale = Math.Pow(10, written.Max(number => number.Scale));
        return total * scale > MaxWholeTotal
            ? null
            : Array.ConvertAll(written, number => (long)(number * (decimal)scale));
    }
}
