using System.Globalization;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The layouts with one row per player: weighted votes and airport costs.</summary>
internal static class PlayerRows
{
    private const double MaxWholeTotal = 1e18;

    public static GameSource ReadCosts(TableReader table, int players, int costs, IProgress<Notice>? notices)
    {
        var (names, amounts) = ReadAmounts(table, players, costs, notices);
        return GameSource.OfAirport(names, amounts);
    }

    /// <summary>The quota is the one given, or else the table's, or else a simple majority.</summary>
    public static GameSource ReadVote(
        TableReader table,
        int players,
        int weights,
        string? given,
        IProgress<Notice>? notices
    )
    {
        var quotas = table.Find(GameHeader.QuotaKey, "threshold");
        var quota = given is null ? null : Quota.FromOption(given);
        var rows = ReadAmounts(table, players, weights, notices, () =>
        {
            if (given is null && quotas >= 0 && !table.IsMissing(quotas))
            {
                quota = ReadQuota(table, quotas, quota);
            }
        });
        if (given is not null && quotas >= 0)
        {
            notices.Warn($"{table.File}: --quota is used, and the column {Words.Quote(table.Columns[quotas])} is not.");
        }

        var whole = WholeNumbers(rows.Amounts)
            ?? throw InputException.In(
                table.File,
                "the weights need more than 18 digits together. Round them, or use other units."
            );
        var needed = (quota ?? Quota.Assumed).WeightNeeded(table.File, whole, notices);
        return GameSource.OfVote(rows.Names, needed, whole.Units);
    }

    /// <summary>The quota as first given, which the current row may repeat but not contradict.</summary>
    private static Quota ReadQuota(TableReader table, int column, Quota? earlier)
    {
        var isNumber = NumberText.TryParseLoosely(table.Span(column), out _);
        var text = isNumber ? table.Amount(column).ToString("R", CultureInfo.InvariantCulture) : table.Text(column);
        var quota = Quota.TryParse(text, table.Line) ?? throw table.FieldError(column, Quota.NotAQuota);
        if (earlier is not null && !earlier.Agrees(quota))
        {
            throw table.FieldError(column, $"differs from the quota at line {earlier.Line}. A vote has one quota.");
        }

        return earlier ?? quota;
    }

    private static PlayerAmounts ReadAmounts(
        TableReader table,
        int players,
        int amounts,
        IProgress<Notice>? notices,
        Action? afterRow = null
    )
    {
        var roster = new Roster(table.Error);
        var values = new List<double>();
        var column = new ScoreColumn(table, amounts, notices);
        while (table.Read())
        {
            table.RejectTotals(players);
            roster.AddNew(table.Text(players));
            var amount = column.Read() ?? table.Amount(amounts);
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
    private static WholeWeights? WholeNumbers(double[] numbers)
    {
        var total = numbers.Sum(Math.Abs);
        var hasTiny = numbers.Any(number => number != 0 && Math.Abs(number) < 1 / MaxWholeTotal);
        if (total > MaxWholeTotal || hasTiny)
        {
            return null;
        }

        var written = Array.ConvertAll(numbers, AsWritten);
        var scale = Math.Pow(10, written.Max(number => number.Scale));
        if (Math.Max(total, 1) * scale > MaxWholeTotal)
        {
            return null;
        }

        return new WholeWeights(Array.ConvertAll(written, number => (long)(number * (decimal)scale)), (long)scale);
    }

    private static decimal AsWritten(double number)
    {
        var shortest = number.ToString("R", CultureInfo.InvariantCulture);
        return decimal.Parse(shortest, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private sealed record PlayerAmounts(IReadOnlyList<string> Names, double[] Amounts);
}
