using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Tells whether a table has a row for each player, and which columns make its game.</summary>
internal sealed class PlayerLayout(
    TableReader table,
    TableSample sample,
    GameFileOptions options,
    IProgress<Notice>? notices
)
{
    private readonly bool hasQuotaColumn = table.Find(GameHeader.QuotaKey) >= 0;

    /// <summary>Null unless the table is a weighted vote or a list of airport costs.</summary>
    /// <param name="coalitions">The column that could name coalitions, if any.</param>
    /// <param name="marked">The columns that could mark players.</param>
    public GameSource? TryRead(SampledColumn? coalitions, SampledColumn[] marked)
    {
        var columns = sample.Columns;
        var usualNames = table.Find(columns, GameHeader.PlayerKeys);
        var names = usualNames ?? columns.FirstOrDefault(column => !column.IsNumeric && !marked.Contains(column));
        var weights = columns
            .Where(column => column != names && column.IsNumeric && ColumnNames.IsWeight(column.Name))
            .ToArray();
        var hasQuota = hasQuotaColumn || options.Quota is not null;
        var isAblation = marked.Except(weights).Count() > 1;
        var isOtherLayout = isAblation || (coalitions is not null && IsByCoalition(coalitions, names, weights));
        var isSurelyVote = hasQuota && (weights.Length > 0 || usualNames is not null);
        if (names is null || (isOtherLayout && !isSurelyVote))
        {
            return null;
        }

        var chosen = options.Value is { } name ? ScoreChoice.Named(table, sample, name)[0] : null;
        var costs = usualNames is null || options.Quota is not null ? null : table.Find(columns, GameHeader.CostKeys);
        if (costs is not null && chosen is null && table.Find(GameHeader.WeightKeys) >= 0)
        {
            throw table.HeaderError(
                "there are both weights and costs, which are two different games. Choose a column with --value."
            );
        }

        if (costs is not null && (chosen ?? costs) == costs)
        {
            notices.Warn(
                $"{table.File}: the costs are read as an airport game, in which a coalition pays its largest."
            );
            return PlayerRows.ReadCosts(table, names.Index, costs.Index, notices);
        }

        var isVote =
            weights.Length > 0 || hasQuota || (usualNames is not null && table.Find(GameHeader.WeightKeys) >= 0);
        return isVote
            ? PlayerRows.ReadVote(table, names.Index, (chosen ?? Weights(names, weights)).Index, options.Quota, notices)
            : null;
    }

    private bool IsByCoalition(SampledColumn coalitions, SampledColumn? names, SampledColumn[] weights)
    {
        var hasValues = table.Find(GameHeader.ValueKeys) >= 0 || table.Find(GameHeader.DividendKeys) >= 0;
        bool HasCompany() => CoalitionSpelling.Of(coalitions, ofDividends: false).HasCompany;

        // Beside seats, "CDU+CSU" is one party.
        return ColumnNames.IsCoalition(coalitions.Name)
            ? hasValues || HasCompany()
            : coalitions == names && weights.Length == 0 && HasCompany();
    }

    private SampledColumn Weights(SampledColumn names, SampledColumn[] named)
    {
        // A table of election results has votes too, but it is the seats that vote.
        var usual = table.Find(
            sample.Columns,
            hasQuotaColumn ? GameHeader.WeightKeys : ["seats", .. GameHeader.WeightKeys]
        );
        var rest = sample.Columns.Where(column =>
            column != names && TableHeader.Key(column.Name) != GameHeader.QuotaKey
        );
        var weights = usual ?? ScoreChoice.Among(table, named.Length > 0 ? named : [.. rest], sample.Columns[^1])[0];
        if (named.Length != 1)
        {
            notices.Warn(
                $"{table.File}: the weights are the column {Words.Quote(weights.Name)}. --value chooses another."
            );
        }

        return weights;
    }
}
