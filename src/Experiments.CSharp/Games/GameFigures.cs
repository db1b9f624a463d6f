using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>The charts of a game's report. Where there are many players, each shows those with the most credit.</summary>
internal static class GameFigures
{
    private const int MostBars = 60;
    private const int MostInHeatMap = 30;
    private const int MostCurves = 10;
    private const int BetasPerDecade = 6;

    public static Figure Credit(GameResult result)
    {
        var names = Leaders(result, MostBars).Select(player => result.Players[player]).ToArray();
        Series Bars(string title, OrderedDictionary<string, double> values) =>
            new(title, [], [.. names.Select(name => values[name])], SeriesStyle.Bars) { Categories = names };

        var shapley = Bars("Shapley", result.Shapley);
        Series[] series = result.Banzhaf is { } banzhaf
            ? [shapley, Bars("Banzhaf", banzhaf)]
            :
            [
                shapley with
                {
                    Low = [.. names.Select(name => result.IntervalOf(name).Low)],
                    High = [.. names.Select(name => result.IntervalOf(name).High)],
                },
            ];
        var caption = result.Exact
            ? "Exact."
            : $"Shapley values estimated from {Words.Count(result.Evaluations ?? 0, "evaluation")}, with 95% intervals.";
        return new("Credit", caption + Selection(result, MostBars), "player", "credit (units of value)", series);
    }

    public static HeatMap Synergy(GameResult result, CoalitionScore[] upToPairs)
    {
        var players = Leaders(result, MostInHeatMap);
        var scores = upToPairs.ToDictionary(score => score.Coalition, score => score.Score);
        return new(
            "Synergy between pairs",
            "Exact Shapley interaction index (SII): blue pairs gain from each other, orange pairs overlap or conflict."
                + Selection(result, MostInHeatMap),
            [.. players.Select(player => result.Players[player])],
            [
                .. players.Select(i =>
                    players.Select(j => i == j ? double.NaN : scores.GetValueOrDefault(Coalition.Of(i, j))).ToArray()
                ),
            ],
            "SII"
        );
    }

    /// <summary>Exact marginals over four decades of β around the scale of the game's credit, and at the β asked for.</summary>
    public static (double Beta, double[] Marginals)[] MarginalsByBeta(GameResult result, Game table)
    {
        var scale = result.Shapley.Values.Max(Math.Abs);
        var middle = scale > 1e-100 ? -Math.Round(Math.Log10(scale)) : 0;
        var betas = Enumerable
            .Range(-2 * BetasPerDecade, (4 * BetasPerDecade) + 1)
            .Select(step => Math.Pow(10, middle + ((double)step / BetasPerDecade)));
        return
        [
            .. betas
                .Union(result.Gibbs is { } gibbs ? [gibbs.Beta] : [])
                .Order()
                .Select(beta => (beta, Gibbs.Marginals(beta, table))),
        ];
    }

    public static Figure Marginals(GameResult result, (double Beta, double[] Marginals)[] curve) =>
        new(
            "Membership against β",
            "Exact marginals of P(C) ∝ exp(β·v(C)). As β grows, only the best coalitions remain. Curves of like players coincide."
                + Selection(result, MostCurves),
            "β (per unit of value)",
            "probability of membership",
            [
                .. Leaders(result, MostCurves)
                    .Select(player => new Series(
                        result.Players[player],
                        [.. curve.Select(point => point.Beta)],
                        [.. curve.Select(point => point.Marginals[player])]
                    )),
            ]
        )
        {
            LogX = true,
        };

    private static int[] Leaders(GameResult result, int most) =>
        [
            .. Enumerable
                .Range(0, result.Players.Count)
                .OrderByDescending(player => Math.Abs(result.Shapley.GetAt(player).Value))
                .Take(most)
                .Order(),
        ];

    private static string Selection(GameResult result, int most) =>
        result.Players.Count > most
            ? $" The {most} of {Words.Count(result.Players.Count)} players with the largest credit."
            : "";
}
