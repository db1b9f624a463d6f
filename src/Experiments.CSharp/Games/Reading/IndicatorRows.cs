using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>The layout with one column of marks for each player, as in an ablation study.</summary>
internal sealed class IndicatorRows(TableReader table, TableSample sample, IProgress<Notice>? notices)
{
    /// <summary>The columns that mark players, among those that are not known to be scores.</summary>
    public static SampledColumn[] PlayersAmong(SampledColumn[] columns, TableSample sample)
    {
        bool IsSeed(SampledColumn column) => ColumnNames.IsSeed(column.Name) && column.IsNumeric;
        var named = columns.Where(column => column.Name.Length > 0 && !IsSeed(column)).ToArray();
        var marked = named.Where(PlayerColumn.HoldsMarks).ToArray();
        var twoLevel = named
            .Except(marked)
            .Where(column => PlayerColumn.SettingOf(column) is not null && !ColumnNames.IsLabel(column.Name))
            .Where(column => !ColumnNames.IsSpread(column.Name))
            .ToArray();

        // A setting is a player only if some two runs differ in nothing else.
        SampledColumn[] design = [.. marked, .. twoLevel, .. columns.Where(IsSeed)];
        var outcomes = OutcomesAmong(marked, sample);
        design = [.. design.Except(outcomes)];
        var settings = twoLevel.Where(column => sample.Separates(column, design));
        var players = marked.Except(outcomes).Concat(settings).ToArray();
        var varying = players.Where(column => column.Levels.Length > 1 || !sample.IsWhole).ToArray();
        var kept = varying.Length > 0 ? varying : players.Where(column => !column.Levels.All(Marks.IsOff));
        return [.. kept.OrderBy(column => column.Index)];
    }

    public GameSource Read(SampledColumn[] columns, SampledColumn[] scores)
    {
        if (columns.Length > Game.MaxTablePlayers)
        {
            throw table.HeaderError(GameLimits.TooManyForTable);
        }

        var marks = new Marks(table, [.. columns.Where(PlayerColumn.HoldsMarks)], notices);
        var players = Array.ConvertAll(columns, column => new PlayerColumn(table, column, marks, Setting(column)));
        var names = Roster.Distinct(columns.Select(column => column.Name), table.HeaderError);
        WarnOfNonPlayers(columns, scores);
        var rows = new RunRows(
            table,
            RunColumns.Of(table.File, sample, columns, scores, notices),
            Repeats.Averaged,
            notices
        );
        var everIn = 0;
        var everOut = 0;
        while (rows.Read())
        {
            var mask = 0;
            for (var player = 0; player < players.Length; player++)
            {
                mask |= (players[player].IsIn() ? 1 : 0) << player;
            }

            everIn |= mask;
            everOut |= ~mask;
            rows.Add(mask);
        }

        var varying = Coalition.FromMask((ulong)(everIn & everOut)).Members.ToArray();
        if (varying.Length > 0 && varying.Length < players.Length)
        {
            WarnOfConstants(columns.Where((_, player) => !varying.Contains(player)));
            rows.Assembler.Remap(mask => varying.Select((player, place) => ((mask >> player) & 1) << place).Sum());
            players = Array.ConvertAll(varying, player => players[player]);
            names = Array.ConvertAll(varying, player => names[player]);
        }

        return rows.Finish(names, Spelling(players));
    }

    /// <summary>
    /// Marks such as "converged" or "best": they follow the scores, and no two runs differ only in them.
    /// </summary>
    private static SampledColumn[] OutcomesAmong(SampledColumn[] marked, TableSample sample)
    {
        var lastScore = sample
            .Columns.Except(marked)
            .LastOrDefault(column =>
                column.IsNumeric && ScoreChoice.CouldBeScore(column.Name) && !ColumnNames.IsIncidental(column.Name)
            );
        if (!sample.IsWhole || lastScore is null || !marked.Any(column => column.Index < lastScore.Index))
        {
            return [];
        }

        var before = marked.Where(column => column.Index < lastScore.Index);
        SampledColumn[] design = [.. before, .. sample.Columns.Where(column => ColumnNames.IsSeed(column.Name))];
        return [.. marked.Where(column => column.Index > lastScore.Index && !sample.Separates(column, design))];
    }

    private string? Setting(SampledColumn column)
    {
        var setting = PlayerColumn.HoldsMarks(column) ? null : PlayerColumn.SettingOf(column);
        if (setting is not null)
        {
            notices.Warn(
                $"{table.File}: {Words.Quote(column.Name)} is read as a player that "
                    + $"is in where it is {Words.Quote(setting)}."
            );
        }

        return setting;
    }

    private void WarnOfNonPlayers(SampledColumn[] players, SampledColumn[] scores)
    {
        var others = sample.Columns.Except(players).Except(scores);
        WarnOfConstants(others.Where(column => column.Levels is [[_, ..] only] && Marks.IsMark(only, column.Name)));
        foreach (var column in players.Where(column => ColumnNames.IsRemoval(column.Name)))
        {
            notices.Warn(
                $"{table.File}: the player {Words.Quote(column.Name)} seems to be a removal, "
                    + "so its share is the effect of removing, not of adding."
            );
        }
    }

    private void WarnOfConstants(IEnumerable<SampledColumn> columns)
    {
        foreach (var column in columns.Where(column => !ColumnNames.IsSeed(column.Name)))
        {
            notices.Warn($"{table.File}: {Words.Quote(column.Name)} is the same in every row, so it is no player.");
        }
    }

    private RunSpelling Spelling(PlayerColumn[] players)
    {
        string Row(Coalition coalition) =>
            string.Join(',', players.Select((player, number) => player.Sign(coalition.Members.Contains(number))));

        return new RunSpelling(string.Join(',', players.Select(player => player.Column.Name)), Row, "");
    }
}
