using System.Globalization;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The layouts with one row per player: weighted votes and airport costs.</summary>
internal static class PlayerRows
{
    private const double MaxWholeTotal = 1e18;

    public static GameSource Read(TableReader table)
    {
        var players = table.Find(GameHeader.PlayerKeys);
        var weights = table.Find(GameHeader.WeightKeys);
        var quotas = table.Find(GameHeader.QuotaKey);
        var costs = table.Find(GameHeader.CostKeys);
        if (weights < 0)
        {
            return ReadCosts(table, players, costs);
        }

        if (costs >= 0)
        {
            throw table.HeaderError(
                "there are both weights and costs, which are two different games. Keep one of the columns."
            );
        }

        if (quotas < 0)
        {
            throw table.HeaderError(
                "a weighted vote needs a column named quota. Add it, with the weight needed to win in at least one row."
            );
        }

        return ReadVote(table, players, weights, quotas);
    }

    private static GameSource ReadCosts(TableReader table, int players, int costs)
    {
        var (names, amounts) = ReadAmounts(table, players, costs);
        return GameSource.OfAirport(names, amounts);
    }

    private static GameSource ReadVote(TableReader table, int players, int weights, int quotas)
    {
        PlacedValue? quota = null;
        void NoteQuota()
        {
            quota = ReadQuota(table, quotas, quota);
        }

        var rows = ReadAmounts(table, players, weights, NoteQuota);
        if (quota is null)
        {
            throw table.HeaderError("the quota column is empty. Put the weight needed to win in at least one row.");
        }

        return ToVote(table.File, rows, quota.Value);
    }

    /// <summary>The quota as first given, which the current row may repeat but not contradict.</summary>
    private static PlacedValue? ReadQuota(TableReader table, int column, PlacedValue? earlier)
    {
        if (table.IsMissing(column))
        {
            return earlier;
        }

        var value = table.Amount(column);
        var first = earlier ?? new PlacedValue(table.Line, value);
        if (first.Value != value)
        {
            throw table.FieldError(column, $"differs from the quota at line {first.Place}. A vote has one quota.");
        }

        return first;
    }

    private static GameSource ToVote(string file, PlayerAmounts rows, PlacedValue quota)
    {
        var whole = WholeNumbers([quota.Value, .. rows.Amounts]);
        if (whole is null)
        {
            throw InputException.In(
                file,
                "the weights and quota need more than 18 digits together. Round them, or use other units."
            );
        }

        var wholeQuota = whole[0];
        var wholeWeights = whole[1..];
        if (wholeQuota <= 0 || wholeQuota > wholeWeights.Sum())
        {
            var total = rows.Amounts.Sum();
            var complaint = FormattableString.Invariant(
                $"the quota {quota.Value} must be above 0 and at most the total weight, {total:g15}. Check both."
            );
            throw InputException.At(file, quota.Place, complaint);
        }

        return GameSource.OfVote(rows.Names, wholeQuota, wholeWeights);
    }

    private static PlayerAmounts ReadAmounts(TableReader table, int players, int amounts, Action? afterRow = null)
    {
        var roster = new Roster(table.Error);
        var values = new List<double>();
        while (table.Read())
        {
            table.RejectTotals(players);
            roster.AddNew(table.Text(players));
            var amount = table.Amount(amounts);
            if (amount < 0)
            {
                throw table.FieldError(amounts, "is negative. It must be at least 0.");
            }

            values.Add(amount);
            afterRow?.Invoke();
        }

        if (values.Count == 0)
        {
            throw table.HeaderError("there are no rows below the header. Add one per player.");
        }

        return new PlayerAmounts(roster.Names, [.. values]);
    }

    /// <summary>
    /// The numbers as written, times the least power of ten that makes all whole, so that 0.1 + 0.7 reaches 0.8.
    /// Null if they would not fit.
    /// </summary>
    private static long[]? WholeNumbers(double[] numbers)
    {
        var total = numbers.Sum(Math.Abs);
        var hasTiny = numbers.Any(number => number != 0 && Math.Abs(number) < 1 / MaxWholeTotal);
        if (total > MaxWholeTotal || hasTiny)
        {
            return null;
        }

        var written = Array.ConvertAll(numbers, AsWritten);
        var scale = Math.Pow(10, written.Max(number => number.Scale));
        if (total * scale > MaxWholeTotal)
        {
            return null;
        }

        return Array.ConvertAll(written, number => (long)(number * (decimal)scale));
    }

    private static decimal AsWritten(double number)
    {
        var shortest = number.ToString("R", CultureInfo.InvariantCulture);
        return decimal.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private sealed record PlayerAmounts(IReadOnlyList<string> Names, double[] Amounts);
}
