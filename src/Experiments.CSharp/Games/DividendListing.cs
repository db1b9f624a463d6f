using System.Numerics.Tensors;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Adds a game's dividends, synergies and conflicts to its result.</summary>
internal static class DividendListing
{
    private const int MostListed = 1023;
    private const int Highlights = 10;

    public static GameResult WithDividendsOfTable(this GameResult result, Game game)
    {
        var labels = new GameLabels(result.Players);
        var dividends = LargeTable.Allocate(1 << game.Players);
        game.CopyTo(dividends);
        var noise = RoundingNoise(Math.Abs(TensorPrimitives.MaxMagnitude<double>(dividends)), game.Players);
        Lattice.MobiusInPlace(dividends);
        return result with
        {
            DividendScope = dividends.Length - 1 <= MostListed ? DividendScope.All : DividendScope.Largest,
            Dividends = labels.ByCoalition(Ranking.Largest(MostListed, dividends)),
            Synergies = labels.ByCoalition(Ranking.Synergies(Highlights, noise, dividends)),
            Conflicts = labels.ByCoalition(Ranking.Conflicts(Highlights, noise, dividends)),
        };
    }

    /// <summary>For a game that was given by its dividends, which therefore have no rounding error.</summary>
    public static GameResult WithGivenDividends(this GameResult result, CoalitionScore[] dividends) =>
        With(result, dividends, DividendScope.All, noise: 0);

    public static GameResult WithPairDividends(this GameResult result, Game game)
    {
        var pairwise = Pairwise.Truncate(game);
        double Dividend(int i, int j) => i == j ? pairwise.SingleDividend(i) : pairwise.PairDividend(i, j);
        var upToPairs =
            from j in Enumerable.Range(0, game.Players)
            from i in Enumerable.Range(0, j + 1)
            select new CoalitionScore(Coalition.Of(i, j), Dividend(i, j));
        var nonZero = upToPairs.Where(dividend => dividend.Score != 0);
        return With(result, nonZero, DividendScope.UpToPairs, RoundingNoise(result.GrandValue, size: 2));
    }

    /// <summary>A dividend sums 2^size rounded values; what is below their rounding error is no synergy.</summary>
    private static double RoundingNoise(double largestValue, int size) =>
        2e-15 * largestValue * Math.Pow(2, size / 2.0);

    private static GameResult With(
        GameResult result,
        IEnumerable<CoalitionScore> dividends,
        DividendScope scope,
        double noise
    )
    {
        var labels = new GameLabels(result.Players);
        var ranked = dividends
            .Where(dividend => dividend.Coalition.Size > 0)
            .OrderByDescending(dividend => Math.Abs(dividend.Score))
            .ToArray();
        var groups = ranked.Where(dividend => dividend.Coalition.Size > 1);
        return result with
        {
            DividendScope = scope == DividendScope.All && ranked.Length > MostListed ? DividendScope.Largest : scope,
            Dividends = labels.ByCoalition(ranked.Take(MostListed)),
            Synergies = labels.ByCoalition(groups.Where(dividend => dividend.Score > noise).Take(Highlights)),
            Conflicts = labels.ByCoalition(groups.Where(dividend => dividend.Score < -noise).Take(Highlights)),
        };
    }
}
