using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The columns that hold a table's scores, and those that tell its repeats apart.</summary>
internal sealed record RunColumns(SampledColumn[] Scores, SampledColumn[] Seeds)
{
    /// <summary>Gives every column that is left a role, and says what it is.</summary>
    /// <param name="file">The name to use in messages.</param>
    /// <param name="sample">The first rows.</param>
    /// <param name="members">The columns that say which coalition a row is of.</param>
    /// <param name="scores">The columns of scores.</param>
    /// <param name="notices">Told of the roles.</param>
    public static RunColumns Of(
        string file,
        TableSample sample,
        SampledColumn[] members,
        SampledColumn[] scores,
        IProgress<Notice>? notices
    )
    {
        var rest = sample.Columns.Except(members).Except(scores).Where(column => column.Name.Length > 0).ToArray();
        var seeds = rest.Where(column => ColumnNames.IsSeed(column.Name)).ToArray();
        var conditions = rest.Except(seeds)
            .Where(column => IsCondition(column, sample) && sample.Separates(column, [.. members, .. seeds]))
            .ToArray();
        if (scores.Length > 1)
        {
            notices.Warn($"{file}: the columns {GameFields.Listed(scores)} are read as repeats of one score.");
        }

        foreach (var seed in seeds)
        {
            notices.Warn(
                $"{file}: the column {Words.Quote(seed.Name)} is read as telling repeats apart, not as a player."
            );
        }

        foreach (var condition in conditions)
        {
            notices.Warn(
                $"{file}: rows that differ in {Words.Quote(condition.Name)} are averaged as repeats. "
                    + "If it is a player, write it as 0 and 1; if these are different games, give each its own file."
            );
        }

        WarnOfUnused(file, scores, rest.Except(seeds).Except(conditions), notices);
        return new RunColumns(scores, [.. seeds, .. conditions]);
    }

    public static void WarnOfUnused(
        string file,
        SampledColumn[] scores,
        IEnumerable<SampledColumn> rest,
        IProgress<Notice>? notices
    )
    {
        if (rest.Where(column => column.Name.Length > 0).ToArray() is [_, ..] unused)
        {
            notices.Warn($"{file}: the score is {GameFields.Listed(scores)}. Not used: {GameFields.Listed(unused)}.");
        }
    }

    /// <summary>Such as the data set: a few levels, each of which comes again and again.</summary>
    private static bool IsCondition(SampledColumn column, TableSample sample) =>
        column.Levels.Length > 1
        && column.Levels.Length <= sample.Rows / 3
        && !column.Levels.Contains("")
        && !ColumnNames.IsLabel(column.Name)
        && !ColumnNames.IsSpread(column.Name);
}
