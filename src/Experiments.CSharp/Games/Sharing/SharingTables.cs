using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The results of --groups and --core as tables, for the terminal and the report alike.</summary>
internal static class SharingTables
{
    private const int LongestFraction = 24;

    public static IEnumerable<Table> Of(GameResult result)
    {
        if (result is { Groups: { } groups, Owen: { } owen })
        {
            yield return Groups(groups);
            yield return OwenValues(result, groups, owen);
        }

        if (result is { Core: { } core, LeastCore: { } least, Nucleolus: { } nucleolus })
        {
            yield return Core(result, core, least);
            yield return Nucleolus(result, core, nucleolus);
        }
    }

    private static Table Groups(IReadOnlyList<GroupValue> groups)
    {
        var isExact = groups.All(group => group.StandardError == 0);
        var largest = groups.Max(group => Math.Abs(group.Value));
        object?[] Row(GroupValue group) =>
            [
                group.Name,
                GameTables.Shown(group.Value, largest),
                .. isExact ? [] : Interval(group.Value, group.StandardError, group.Margin),
            ];
        var caption =
            $"{Accuracy(isExact)} The Shapley value of each group when it acts as one player. "
            + "A player that --groups does not name stands alone.";
        return new Table(
            "Groups",
            caption,
            ["Group", "Value", .. isExact ? [] : CreditTables.IntervalColumns],
            [.. groups.Select(Row)]
        );
    }

    private static Table OwenValues(
        GameResult result,
        IReadOnlyList<GroupValue> groups,
        IReadOnlyDictionary<string, double> owen
    )
    {
        var errors = result.OwenStandardErrors;
        var isExact = errors?.Values.All(error => error == 0) ?? true;
        var largest = owen.Values.Max(Math.Abs);
        object?[] Row(string player, int group) =>
            [
                player,
                group + 1,
                GameTables.Shown(owen[player], largest),
                .. isExact ? [] : Interval(owen[player], errors![player], result.OwenMargins![player]),
            ];
        return new Table(
            "Owen values",
            $"{Accuracy(isExact)} The members of a group share its value. Groups are numbered in the order listed.",
            ["Player", "Group", "Owen", .. isExact ? [] : CreditTables.IntervalColumns],
            [.. groups.SelectMany((group, place) => group.Members.Select(player => Row(player, place)))]
        );
    }

    private static Table Core(GameResult result, CoreResult core, LeastCoreResult least)
    {
        var gain = result.IsCost ? "save" : "gain";
        List<object?[]> rows =
        [
            ["The core is", core.IsEmpty ? "empty" : "not empty"],
            ["The Shapley value is", core.ContainsShapley ? "in the core" : "outside the core"],
        ];
        if (core.WouldLeave is { } leaver)
        {
            rows.Add(["Under it, keenest to leave is", leaver.Coalition]);
            rows.Add([$"which would {gain}", Words.Number(leaver.Gain, 6)]);
        }

        rows.Add(["The least core's ε is", Words.Number(least.Epsilon, 6)]);
        var caption =
            $"{result.Accuracy}, with values taken as {(result.IsCost ? "costs" : "gains")}. "
            + $"In the core, no coalition would {gain} by leaving; in the least core, none would {gain} more than ε.";
        return new Table("Core", caption, ["Question", "Answer"], rows);
    }

    private static Table Nucleolus(GameResult result, CoreResult core, IReadOnlyDictionary<string, double> nucleolus)
    {
        var fractions = core.NucleolusFractions;
        var areShort = fractions.Values.All(fraction => fraction.Length <= LongestFraction);
        object?[] Row(string player) =>
            [player, Words.Number(nucleolus[player], 6), .. areShort ? [fractions[player]] : Array.Empty<string>()];
        var name = core.IsPrenucleolus ? "Prenucleolus" : "Nucleolus";
        var meaning = core.IsPrenucleolus
            ? CoreSharing.PrenucleolusNote
            : "It makes the strongest wish to leave as weak as can be, then the next, and so on.";
        string[] columns = areShort ? ["Player", name, "As a fraction"] : ["Player", name];
        return new Table(name, $"{result.Accuracy}. {meaning}", columns, [.. result.Players.Select(Row)]);
    }

    private static string Accuracy(bool isExact) => isExact ? "Exact." : "Estimated.";

    private static object?[] Interval(double value, double error, double margin) =>
        [error, value - margin, value + margin];
}
