using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>The layouts in which one column names each row's coalition.</summary>
/// <param name="table">The table, before its first row.</param>
/// <param name="column">The column of coalitions.</param>
/// <param name="spelling">Its notation.</param>
/// <param name="nameless">Names so many players, where the notation has no names.</param>
/// <param name="notices">Told of what is assumed.</param>
internal sealed class CoalitionRows(
    TableReader table,
    int column,
    CoalitionSpelling spelling,
    Func<int, IReadOnlyList<string>> nameless,
    IProgress<Notice>? notices
)
{
    private readonly CoalitionCell cell = new(table, column, spelling, notices);

    public GameSource ReadValues(RunColumns columns)
    {
        var rows = new RunRows(table, columns, Repeats.AveragedUnlessAlone, notices);
        var hasComplements = false;
        while (rows.Read())
        {
            var mask = 0;
            foreach (var player in cell.Read())
            {
                mask |= 1 << player;
            }

            if (cell.Roster.Names.Count > Game.MaxTablePlayers)
            {
                throw table.Error(GameLimits.TooManyForTable);
            }

            hasComplements |= cell.IsComplement;
            rows.Add(cell.IsComplement ? ~mask : mask);
        }

        var (names, places) = Players();
        if (hasComplements)
        {
            // Only now is it known who "everyone" is.
            rows.Assembler.Remap(mask => mask & ((1 << names.Length) - 1));
        }

        rows.Assembler.Renumber(places);
        return rows.Finish(
            names,
            new RunSpelling(table.Columns[column], coalition => cell.Spell(names, coalition), "")
        );
    }

    /// <param name="dividends">The column of dividends.</param>
    /// <param name="areCounts">Whether rows of one set add up, as counts of journeys do.</param>
    public GameSource ReadDividends(int dividends, bool areCounts)
    {
        var amounts = new ScoreColumn(table, dividends, notices);
        var rows = new OrderedDictionary<Coalition, PlacedValue>();
        while (table.Read())
        {
            table.RejectTotals(column);
            var coalition = Coalition.Of(cell.Read());
            var row = new PlacedValue(table.Line, areCounts ? Count(amounts, dividends) : Amount(amounts, dividends));
            if (rows.TryAdd(coalition, row))
            {
                continue;
            }

            var first = rows[coalition];
            if (areCounts)
            {
                rows[coalition] = first with { Value = first.Value + row.Value };
                continue;
            }

            var label = Roster.Label(cell.Roster.Names, coalition);
            if (first.Value != row.Value)
            {
                throw TableAssembler.Conflict(table.File, "line", label, first, row);
            }

            notices.Warn(
                $"{table.File}, line {row.Place}: {Words.Quote(label)} repeats line {first.Place}, and counts once."
            );
        }

        var (names, places) = Players();
        Coalition Renumbered(Coalition coalition) => Coalition.Of(coalition.Members.Select(player => places[player]));
        var scores = rows.Select(row => new CoalitionScore(Renumbered(row.Key), row.Value.Value));
        return GameSource.OfDividends(names, [.. scores]);
    }

    private double Amount(ScoreColumn amounts, int dividends) => amounts.Read() ?? table.Amount(dividends);

    /// <summary>A log with a row for each customer says only whether that one converted.</summary>
    private double Count(ScoreColumn amounts, int dividends) =>
        table.Text(dividends).ToLowerInvariant() switch
        {
            "true" or "yes" => 1,
            "false" or "no" => 0,
            _ => Amount(amounts, dividends),
        };

    private ShownPlayers Players()
    {
        var shown = cell.Finish();
        return spelling.Notation == Notation.Bits ? shown with { Names = [.. nameless(spelling.Width)] } : shown;
    }
}
