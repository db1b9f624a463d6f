using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Tells which layout a table has, from its columns' names and first rows, and reads it.</summary>
internal sealed class GameTable(string file, HeadedText rows, GameFileOptions options, IProgress<Notice>? notices)
{
    /// <param name="nameless">Names so many players, where the table has no names.</param>
    public GameSource Read(Func<int, IReadOnlyList<string>> nameless)
    {
        var sample = Sample();
        using var table = Open();
        if (sample.Rows == 0)
        {
            throw table.HeaderError("there are no rows below the header. Add one for each coalition or player.");
        }

        var scores = NamedScores(table, sample);
        var free = sample.Columns.Except(scores ?? []).ToArray();
        var players = IndicatorRows.PlayersAmong(free, sample);
        var coalitions = CoalitionColumn(table, free, players);
        if (new PlayerLayout(table, sample, options, notices).TryRead(coalitions, players) is { } byPlayer)
        {
            return byPlayer;
        }

        if (options.Quota is not null)
        {
            throw table.HeaderError(
                "--quota is for a table of players and their weights, and this is none. Leave it out."
            );
        }

        if (coalitions is not null)
        {
            scores ??= ScoreChoice.Among(table, [.. free.Except([coalitions])], sample.Columns[^1]);
            return ReadByCoalition(table, sample, coalitions, scores, nameless);
        }

        if (players.Length == 0)
        {
            throw table.HeaderError(
                $"none of the columns {GameFields.Listed(sample.Columns)} names coalitions or marks a player. "
                    + $"The file needs {GameHeader.Expected}."
            );
        }

        scores ??= ScoresBeside(table, sample, players);
        players = [.. players.Except(scores)];
        return WithMeaning(new IndicatorRows(table, sample, notices).Read(players, scores), scores[0]);
    }

    private static bool HasCompany(SampledColumn column) => CoalitionSpelling.Of(column, ofDividends: false).HasCompany;

    /// <summary>Null where the players have a column each, or a row each.</summary>
    private static SampledColumn? CoalitionColumn(TableReader table, SampledColumn[] free, SampledColumn[] players)
    {
        var usual = table.Find(free, GameHeader.CoalitionKeys);
        var others = free.Except(players).ToArray();
        if (players.Except([usual]).Count() > 1)
        {
            return usual is not null && HasCompany(usual) ? usual : null;
        }

        var named = others.Where(column => ColumnNames.IsCoalition(column.Name)).ToArray();
        var unnamed = others.Where(column => !column.IsNumeric || (others.Length == 1 && players.Length == 0));
        return usual
            ?? named.Concat(unnamed.OrderBy(column => ColumnNames.IsLabel(column.Name))).FirstOrDefault(HasCompany)
            ?? (players.Length == 0 ? named.FirstOrDefault() : null);
    }

    private SampledColumn[] ScoresBeside(TableReader table, TableSample sample, SampledColumn[] players)
    {
        var last = sample.Columns[^1];
        var free = sample.Columns.Except(players).ToArray();
        var hasOtherScore = free.Any(column => column.IsNumeric && ScoreChoice.CouldBeScore(column.Name));
        if (!hasOtherScore && players.Length > 1 && last.IsNumeric && ColumnNames.IsOutcome(last.Name))
        {
            notices.Warn($"{file}: the last column, {Words.Quote(last.Name)}, is read as the score, not as a player.");
            return [last];
        }

        return ScoreChoice.Among(table, free, last);
    }

    private TableReader Open() => new(file, rows.Text, rows.Header, onBadRow: null, oneLineRows: false);

    private TableSample Sample()
    {
        using var table = Open();
        return TableSample.Of(table);
    }

    /// <summary>The scores, where --value or a usual name leaves no doubt.</summary>
    private SampledColumn[]? NamedScores(TableReader table, TableSample sample)
    {
        if (options.Value is { } name)
        {
            return ScoreChoice.Named(table, sample, name);
        }

        var usual = table.Find(sample.Columns, GameHeader.ValueKeys)
            ?? table.Find(sample.Columns, GameHeader.DividendKeys);
        var isPlayerV =
            usual is { Name: "v" or "V" }
            && PlayerColumn.HoldsMarks(usual)
            && !PlayerColumn.HoldsMarks(sample.Columns[^1])
            && sample.Columns[^1].IsNumeric;
        return usual is null || isPlayerV ? null : [usual];
    }

    private GameSource ReadByCoalition(
        TableReader table,
        TableSample sample,
        SampledColumn coalitions,
        SampledColumn[] scores,
        Func<int, IReadOnlyList<string>> nameless
    )
    {
        var score = scores[0].Name;
        var areDividends = ColumnNames.IsAmong(score, GameHeader.DividendKeys);
        var areCounts =
            ColumnNames.IsConversions(score)
            || (ColumnNames.IsJourney(coalitions.Name) && ColumnNames.IsTakings(score));
        var spelling = CoalitionSpelling.Of(coalitions, areDividends || areCounts);
        var reader = new CoalitionRows(table, coalitions.Index, spelling, nameless, notices);
        var isPath = spelling.Notation == Notation.Path;
        if (!areDividends && !areCounts && !isPath)
        {
            return WithMeaning(
                reader.ReadValues(RunColumns.Of(file, sample, [coalitions], scores, notices)),
                scores[0]
            );
        }

        if (ColumnNames.IsRate(score) || scores.Length > 1)
        {
            throw table.HeaderError($"{Words.Quote(score)} cannot be added up over paths. Give one column of counts.");
        }

        if (areCounts || isPath)
        {
            notices.Warn(
                $"{file}: {Words.Quote(score)} is read as what each row's set of channels brought by itself, "
                    + "a dividend. Order and repeated visits are ignored, and rows of one set are added."
                    + (isPath ? "" : " If a row includes what its subsets brought, name the column value.")
            );
        }

        RunColumns.WarnOfUnused(file, scores, [.. sample.Columns.Except([coalitions, scores[0]])], notices);
        return reader.ReadDividends(scores[0].Index, areCounts || isPath);
    }

    private GameSource WithMeaning(GameSource source, SampledColumn score)
    {
        if (ColumnNames.IsCost(score.Name))
        {
            notices.Warn($"{file}: {Words.Quote(score.Name)} is read as a cost to be shared, so less is better.");
            return source with { IsCost = true };
        }

        if (ColumnNames.IsLoss(score.Name))
        {
            notices.Warn(
                $"{file}: {Words.Quote(score.Name)} is shared as it stands, so a player who lowers it gets less than 0."
            );
        }

        return source;
    }
}
