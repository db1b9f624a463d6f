using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;

namespace GtFep.Experiments.Games;

/// <summary>A game's results as tables, for the terminal and the report alike.</summary>
internal static class GameTables
{
    private const int GroupsShown = 40;

    public static string Summary(GameResult result) =>
        $"{Words.Count(result.Players.Count, "player")} ({result.Kind}); v(∅) = {Words.Number(result.Baseline, 6)}, v(N) = {Words.Number(result.GrandValue, 6)}. "
        + (
            result.Exact
                ? "All values are exact."
                : $"Estimated from {Words.Count(result.Evaluations ?? 0, "evaluation")}."
        );

    public static IEnumerable<Table> Of(GameResult result)
    {
        yield return Credit(result);
        if (result.DividendScope != DividendScope.None)
        {
            var among = result.DividendScope == DividendScope.UpToPairs ? " Only pairs were examined." : "";
            yield return Groups(
                "Strongest synergies",
                "A dividend is what a group adds beyond all its parts." + among,
                "Dividend",
                result.Synergies
            );
            yield return Groups(
                "Strongest conflicts",
                "A negative dividend: the group does worse than its parts suggest." + among,
                "Dividend",
                result.Conflicts
            );
        }

        if (result.Interactions is { } found)
        {
            var all = found.Values.Count <= GroupsShown;
            var caption = all
                ? "Exact."
                : $"Exact; the {GroupsShown} largest of {Words.Count(found.Values.Count)}. --json and --out give all.";
            var shown = all
                ? found.Values.AsEnumerable()
                : found.Values.OrderByDescending(group => Math.Abs(group.Value)).Take(GroupsShown);
            yield return Groups($"{found.Index} to order {found.Order}", caption, found.Index, shown);
        }

        if (result.Gibbs is { } gibbs)
        {
            yield return new(
                $"Likeliest coalitions at β = {Words.Number(gibbs.Beta, 6)}",
                $"P(C) ∝ exp(β·v(C)); ln Z = {Words.Number(gibbs.LogPartition, 8)}.",
                ["Coalition", "Value", "Probability"],
                [
                    .. gibbs.Likeliest.Select(likely =>
                        new object?[] { likely.Coalition, likely.Value, likely.Probability }
                    ),
                ]
            );
            yield return new(
                "Probability of membership",
                $"Mean field sees only dividends up to pairs, and is off by up to {Words.Number(gibbs.MeanField.LargestError, 2)}."
                    + (
                        gibbs.MeanField.Converged
                            ? ""
                            : $" It did not converge (residual {Words.Number(gibbs.MeanField.Residual, 2)})."
                    ),
                ["Player", "Gibbs", "Mean field"],
                [
                    .. result.Players.Select(player =>
                        new object?[] { player, gibbs.Marginals[player], gibbs.MeanField.Marginals[player] }
                    ),
                ]
            );
        }
    }

    private static Table Credit(GameResult result)
    {
        const string Caption = "Shapley values sum to v(N) − v(∅).";
        if (result.Banzhaf is not { } banzhaf)
        {
            return new(
                "Credit",
                Caption,
                ["Player", "Shapley", "Standard error", "95% from", "to"],
                [
                    .. result.Players.Select(player =>
                        new object?[]
                        {
                            player,
                            result.Shapley[player],
                            result.StandardErrors![player],
                            result.IntervalOf(player).Low,
                            result.IntervalOf(player).High,
                        }
                    ),
                ]
            );
        }

        var largest = result.Shapley.Values.Concat(banzhaf.Values).Max(Math.Abs);
        return new(
            "Credit",
            Caption + " Banzhaf values are not normalised.",
            ["Player", "Shapley", "Banzhaf"],
            [
                .. result.Players.Select(player =>
                    new object?[] { player, Shown(result.Shapley[player], largest), Shown(banzhaf[player], largest) }
                ),
            ]
        );
    }

    private static Table Groups(
        string title,
        string caption,
        string column,
        IEnumerable<KeyValuePair<string, double>> groups
    )
    {
        var largest = groups.Select(group => Math.Abs(group.Value)).DefaultIfEmpty().Max();
        return new(
            title,
            caption,
            ["Group", column],
            [.. groups.Select(group => new object?[] { group.Key, Shown(group.Value, largest) })]
        );
    }

    /// <summary>Six digits, and 0 for what is only rounding error beside the table's largest number.</summary>
    private static string Shown(double value, double largest) =>
        Words.Number(Math.Abs(value) < 1e-14 * largest ? 0 : value, 6);
}
