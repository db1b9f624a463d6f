using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Finds the column that holds the score, or the several that hold it for one seed each.</summary>
internal static class ScoreChoice
{
    /// <summary>The columns that --value names.</summary>
    public static SampledColumn[] Named(TableReader table, TableSample sample, string name)
    {
        var key = TableHeader.Key(name);
        Func<SampledColumn, bool>[] ways =
        [
            column => column.Name == name,
            column => key.Length > 0 && TableHeader.Key(column.Name) == key,
            column => key.Length > 0 && ColumnNames.StemOfRepeat(column.Name) == key,
        ];
        var found = ways.Select(way => sample.Columns.Where(way).ToArray()).FirstOrDefault(all => all.Length > 0);
        if (found is null)
        {
            throw table.HeaderError(
                $"--value {Words.Quote(name)} names no column. The columns are {GameFields.Listed(sample.Columns)}."
            );
        }

        if (found.Length > 1 && ColumnNames.StemOfRepeat(found[0].Name) != key)
        {
            table.Unique(found[0].Index);
        }

        return found;
    }

    /// <summary>The score among the columns that neither name a coalition nor mark a player.</summary>
    public static SampledColumn[] Among(TableReader table, SampledColumn[] free, SampledColumn last)
    {
        var numeric = free.Where(column => column.IsNumeric && CouldBeScore(column.Name)).ToArray();
        var likely = numeric.Where(column => column.Levels.Length > 1 && !ColumnNames.IsIncidental(column.Name));
        var candidates = likely.Any() ? [.. likely] : numeric;
        if (candidates.Length == 1)
        {
            return candidates;
        }

        if (candidates.Length == 0)
        {
            throw table.HeaderError(
                "no column holds scores. Name one value, or choose one with --value, "
                    + $"such as --value {Words.Quote(last.Name)}."
            );
        }

        var bySeed = numeric.Where(column => ColumnNames.StemOfRepeat(column.Name) is not null).ToArray();
        var areOneScore = bySeed.DistinctBy(column => ColumnNames.StemOfRepeat(column.Name)).Count() == 1;
        if (bySeed.Length > 1 && areOneScore && candidates.Except(bySeed).All(rest => ColumnNames.IsMean(rest.Name)))
        {
            return bySeed;
        }

        if (candidates.Where(column => ColumnNames.IsConversions(column.Name)).ToArray() is [_] conversions)
        {
            return conversions;
        }

        throw table.HeaderError(
            $"several columns could be the score: {GameFields.Listed(candidates)}. Choose one with --value NAME."
        );
    }

    public static bool CouldBeScore(string name) =>
        !ColumnNames.IsSeed(name) && !ColumnNames.IsLabel(name) && !ColumnNames.IsSpread(name);
}
