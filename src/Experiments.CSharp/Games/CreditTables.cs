using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>
/// The tables of Shapley values, Banzhaf values and interactions, with intervals where they have errors.
/// </summary>
internal static class CreditTables
{
    private const int GroupsShown = 40;
    private const string Efficiency = "Shapley values sum to v(N) − v(∅).";

    public static IReadOnlyList<string> IntervalColumns { get; } = ["Standard error", "95% from", "to"];

    public static IEnumerable<Table> Credit(GameResult result)
    {
        if (!result.HasIntervals)
        {
            yield return Plain(result, result.Banzhaf!);
            yield break;
        }

        Table Uncertain(string title, string caption, string column, Func<string, object?[]> cells) =>
            new(title, caption, ["Player", column, .. IntervalColumns], [.. result.Players.Select(cells)]);

        yield return Uncertain("Credit", Efficiency, "Shapley", player =>
            Row(player, result.IntervalOf(player), result.StandardErrors![player])
        );
        if (result.BanzhafStandardErrors is { } errors)
        {
            yield return Uncertain("Banzhaf values", "They are not normalised.", "Banzhaf", player =>
                Row(player, result.BanzhafIntervalOf(player), errors[player])
            );
        }
    }

    public static Table Interactions(GameResult result, InteractionResult found)
    {
        var title = $"{found.Index} to order {found.Order}";
        var isCut = found.Values.Count > GroupsShown;
        KeyValuePair<string, double>[] shown = isCut
            ? [.. found.Values.OrderByDescending(group => Math.Abs(group.Value)).Take(GroupsShown)]
            : [.. found.Values];
        var caption = isCut
            ? $"{result.Accuracy}; the {GroupsShown} largest of {Words.Count(found.Values.Count)}. "
                + "--json and --out give all."
            : $"{result.Accuracy}.";
        if (result.Exact || found is not { StandardErrors: { } errors, Margins: { } margins })
        {
            return GameTables.Groups(title, caption, found.Index, shown);
        }

        var rows = shown.Select(group =>
            Row(group.Key, GameResult.Around(group.Value, margins[group.Key]), errors[group.Key])
        );
        return new Table(title, caption, ["Group", found.Index, .. IntervalColumns], [.. rows]);
    }

    private static object?[] Row(string name, Estimate value, double error) =>
        [name, value.Mean, error, value.Low, value.High];

    private static Table Plain(GameResult result, IReadOnlyDictionary<string, double> banzhaf)
    {
        var largest = Math.Max(GameTables.Largest(result.Shapley), GameTables.Largest(banzhaf));
        object?[] Row(string player) =>
            [player, GameTables.Shown(result.Shapley[player], largest), GameTables.Shown(banzhaf[player], largest)];
        const string Caption = $"{Efficiency} Banzhaf values are not normalised.";
        return new Table("Credit", Caption, ["Player", "Shapley", "Banzhaf"], [.. result.Players.Select(Row)]);
    }
}
