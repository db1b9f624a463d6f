using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>The layouts with one row per coalition.</summary>
internal static class CoalitionRows
{
    private const string NotAnIndicator =
        "is neither 0 nor 1. Without a column named 'coalition', "
        + "every column but the values' marks one player's membership. Remove any other column.";

    public static GameSource ReadValues(TableReader table, int coalitions, int values)
    {
        var cell = new CoalitionCell(table, coalitions);
        var rows = new TableAssembler(table.File, "line");
        while (table.Read())
        {
            var mask = 0;
            foreach (var player in cell.Read())
            {
                if (player >= Game.MaxTablePlayers)
                {
                    throw table.Error(GameLimits.TooManyForTable);
                }

                mask |= 1 << player;
            }

            rows.Add(mask, table.Line, table.Amount(values));
        }

        var (names, places) = cell.Finish();
        rows.Renumber(places);
        return rows.Finish(names);
    }

    public static GameSource ReadDividends(TableReader table, int coalitions, int dividends, IProgress<Notice>? notices)
    {
        var cell = new CoalitionCell(table, coalitions);
        var rows = new OrderedDictionary<Coalition, PlacedValue>();
        while (table.Read())
        {
            table.RejectTotals(coalitions);
            var coalition = Coalition.Of(cell.Read());
            var row = new PlacedValue(table.Line, table.Amount(dividends));
            if (rows.TryAdd(coalition, row))
            {
                continue;
            }

            var first = rows[coalition];
            var label = Roster.Label(cell.Roster.Names, coalition);
            if (first.Value != row.Value)
            {
                throw TableAssembler.Conflict(table.File, "line", label, first, row);
            }

            notices.Warn(
                $"{table.File}, line {row.Place}: {Words.Quote(label)} repeats line {first.Place}, and counts once."
            );
        }

        var (names, places) = cell.Finish();
        Coalition Renumbered(Coalition coalition) => Coalition.Of(coalition.Members.Select(player => places[player]));
        var scores = rows.Select(row => new CoalitionScore(Renumbered(row.Key), row.Value.Value));
        return GameSource.OfDividends(names, [.. scores]);
    }

    /// <summary>Every named column but the values' is a player. A column with no name is a row index.</summary>
    public static GameSource ReadIndicators(TableReader table, int values)
    {
        var columns = Enumerable
            .Range(0, table.Columns.Count)
            .Where(column => column != values && table.Columns[column].Length > 0)
            .ToArray();
        if (columns.Length > Game.MaxTablePlayers)
        {
            throw table.HeaderError(GameLimits.TooManyForTable);
        }

        var names = Roster.Distinct(columns.Select(column => table.Columns[column]), table.HeaderError);
        var rows = new TableAssembler(table.File, "line");
        while (table.Read())
        {
            var mask = 0;
            for (var player = 0; player < columns.Length; player++)
            {
                mask |= IsMember(table, columns[player]) ? 1 << player : 0;
            }

            rows.Add(mask, table.Line, table.Amount(values));
        }

        return rows.Finish(names);
    }

    private static bool IsMember(TableReader table, int column)
    {
        var text = table.Span(column);
        if (text is [(byte)'0' or (byte)'1'])
        {
            return text[0] == '1';
        }

        if (NumberText.TryParseLoosely(text, out var number) && number is 0 or 1)
        {
            return number == 1;
        }

        return table.Text(column).ToLowerInvariant() switch
        {
            "false" or "no" => false,
            "true" or "yes" => true,
            _ => throw table.FieldError(column, NotAnIndicator),
        };
    }
}
