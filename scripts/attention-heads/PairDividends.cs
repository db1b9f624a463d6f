using GtFep.Theory;

namespace AttentionHeads;

/// <summary>
/// The paper says that a negative pair dividend marks a redundant head, but not how pairs become an order of pruning.
/// These are four readings. None needs an evaluation beyond those that measure the dividends.
/// </summary>
/// <param name="Model">The game without dividends of three or more heads.</param>
/// <param name="Worth">What each head adds by itself, at the place where the dividends were measured.</param>
internal sealed record PairDividends(PairwiseGame Model, Func<int, double> Worth)
{
    /// <summary>Harsanyi dividends as the paper defines them, from the coalitions of up to two heads.</summary>
    public static PairDividends AtNoHeads(Game game)
    {
        var model = Pairwise.Truncate(game);
        return new PairDividends(model, model.SingleDividend);
    }

    /// <summary>The same differences, from the coalitions that lack up to two heads.</summary>
    public static PairDividends AtWholeModel(Game game)
    {
        var removals = Pairwise.Truncate(Mirrored(game));
        return new PairDividends(Pairwise.Truncate(Mirrored(removals.ToGame())), head =>
            -removals.SingleDividend(head)
        );
    }

    /// <summary>Removes the head whose dividends with the remaining heads have the most negative sum.</summary>
    public int[] MostNegativeSum() => OneByOne(left => left.MinBy(head => SumWith(head, left)));

    /// <summary>The other sign: the paper's ψ is a dividend of the energy, which is minus the value.</summary>
    public int[] MostPositiveSum() => OneByOne(left => left.MaxBy(head => SumWith(head, left)));

    /// <summary>Finds the most negative pair that remains, and removes the head of it that is worth less.</summary>
    public int[] WeakerOfMostNegativePair() =>
        OneByOne(left =>
        {
            var pairs = from first in left from second in left where first < second select new[] { first, second };
            var worst = pairs.MinBy(pair => Model.PairDividend(pair[0], pair[1]));
            return (worst ?? left).MinBy(Worth);
        });

    /// <summary>Counts a head's own dividend too: removes the head that the pairwise game misses least.</summary>
    public int[] LeastPredictedLoss() => [.. Pruning.Order(Model.ToGame()).Select(step => step.Head)];

    /// <summary>The game whose coalitions are the heads that are switched off.</summary>
    private static Game Mirrored(Game game) =>
        Game.FromFunction(Heads.Count, removed => game.Value(Heads.Without(removed.Members)));

    private static int[] OneByOne(Func<int[], int> choose)
    {
        var order = new List<int>();
        while (order.Count < Heads.Count)
        {
            order.Add(choose(Heads.Without(order).Members));
        }

        return [.. order];
    }

    private double SumWith(int head, int[] others) => others.Sum(other => Model.PairDividend(head, other));
}
