using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>A user's game, with whatever shortcuts its structure allows.</summary>
/// <param name="Kind">The structure, in words.</param>
/// <param name="Names">The players, in the order of their numbers.</param>
/// <param name="Game">The value function.</param>
internal sealed record GameSource(string Kind, IReadOnlyList<string> Names, Game Game)
{
    /// <summary>The values of many coalitions at once.</summary>
    public Func<Coalition[], double[]> Evaluate { get; init; } = coalitions => Array.ConvertAll(coalitions, Game.Value);

    public Func<Game> Tabulate { get; init; } = Game.Tabulate;

    public int MaxTablePlayers { get; init; } = Game.MaxTablePlayers;

    /// <summary>Exact Shapley and Banzhaf values without a table, where there is a way.</summary>
    public Func<(double[] Shapley, double[] Banzhaf)>? ClosedForm { get; init; }

    /// <summary>Every non-zero dividend, where the game was given by them.</summary>
    public CoalitionScore[]? Dividends { get; init; }

    public static GameSource OfTable(IReadOnlyList<string> names, double[] values) =>
        new("table", names, Game.FromTable(values));

    public static GameSource OfDividends(IReadOnlyList<string> names, CoalitionScore[] dividends) =>
        new("dividends", names, DividendGame.Game(names.Count, dividends))
        {
            Tabulate = () => DividendGame.Tabulate(names.Count, dividends),
            ClosedForm = () =>
                (DividendGame.Shapley(names.Count, dividends), DividendGame.Banzhaf(names.Count, dividends)),
            Dividends = dividends,
        };

    public static GameSource OfVote(IReadOnlyList<string> names, long quota, long[] weights) =>
        new("weighted vote", names, WeightedVote.Game(quota, weights))
        {
            ClosedForm = WeightedVote.IsTractable(quota, weights)
                ? () => (WeightedVote.Shapley(quota, weights), WeightedVote.Banzhaf(quota, weights))
                : null,
        };

    public static GameSource OfAirport(IReadOnlyList<string> names, double[] costs) =>
        new("airport costs", names, Airport.Game(costs))
        {
            ClosedForm = () => (Airport.Shapley(costs), Airport.Banzhaf(costs)),
        };
}
