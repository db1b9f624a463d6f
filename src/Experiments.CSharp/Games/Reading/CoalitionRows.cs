using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games.Reading;

/// <summary>The layouts with one row per coalition.</summary>
internal static class CoalitionRows
{
    public static GameSource ReadValues(TableReader table, int coalitions, int values)
    {
        var cell = new CoalitionCell(table, coalitions);
        var rows = new TableAssembler(table.File, "line");
        while (table.Read())
        {
            var mask = 0;
            foreach (var player in cell.Read())
            {
                mask |= player < Game.MaxTablePlayers ? 1 << player : throw table.Error(GameLimits.TooManyForTable);
            }

            rows.Add(mask, table.Line, table.Amount(values));
        }

        var (names, numbers) = cell.Finish();
        rows.Renumber(numbers);
        return rows.Finish(names);
    }

    public static GameSource ReadDividends(TableReader table, int coalitions, int dividends, IProgress<Notice>? notices)
    {
        var cell = new CoalitionCell(table, coalitions);
        var rows = new OrderedDictionary<Coalition, (long Line, double Value)>();
        while (table.Read())
        {
            table.RejectTotals(coalitions);
            var coalition = Coalition.Of(cell.Read());
            var row = (table.Line, Value: table.Amount(dividends));
            if (!rows.TryAdd(coalition, row))
            {
                var label = Roster.Label(cell.Roster.Names, coalition);
                notices.Warn(
                    rows[coalition].Value == row.Value
                        ? $"{table.File}, line {row.Line}: {Words.Quote(label)} repeats line {rows[coalition].Line}, and counts once."
                        : throw TableAssembler.Conflict(table.File, "line", label, rows[coalition], row)
                );
            }
        }

        var (names, numbers) = cell.Finish();
        return GameSource.OfDividends(
            names,
            [
                .. rows.Select(row => new CoalitionScore(
                    Coalition.Of(row.Key.Members.Select(player => numbers[player])),
                    row.Value.Value
                )),
            ]
        );
    }

    /// <summary>Every named column but the values' is a player. A column with no name is a row index.</summary>
    public static GameSource ReadIndicators(TableReader table, int values)
    {
        InputException Fail(string complaint) => InputException.At(table.File, table.HeaderLine, complaint);
        var columns = Enumerable
            .Range(0, table.Columns.Count)
            .Where(column => column != values && table.Columns[column].Length > 0)
            .ToArray();
        var names =
            columns.Length <= Game.MaxTablePlayers
                ? Roster.Distinct(columns.Select(column => table.Columns[column]), Fail)
                : throw Fail(GameLimits.TooManyForTable);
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

    private static bool IsMember(TableReader table, int column) =>
        table.Span(column) switch
        {
            [(byte)'0'] => false,
            [(byte)'1'] => true,
            var text when NumberText.TryParseLoosely(text, out var number) && number is 0 or 1 => number == 1,
            _ => table.Text(column).ToLowerInvariant() switch
            {
                "false" or "no" => false,
                "true" or "yes" => true,
                _ => throw table.FieldError(
                    column,
                    "is neither 0 nor 1. Without a column named 'coalition', every column but the values' marks one player's membership. Remove any other column."
                ),
            },
        };
}
