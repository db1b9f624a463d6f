using GtFep.Experiments.Games;
using GtFep.Theory;

namespace AttentionHeads;

/// <summary>A way to put the heads in order, the first to be removed first.</summary>
/// <param name="Name">Its name in the table and the figure.</param>
/// <param name="Order">The order for a game and a seed.</param>
/// <param name="Seeds">How many seeds it is run with: one, unless it samples.</param>
internal sealed record Method(string Name, Func<Game, ulong, int[]> Order, int Seeds = 1)
{
    /// <summary>No heads, each head and each pair: what the paper's rule needs, and so what all may spend.</summary>
    public const int Budget = 1 + Heads.Count + Heads.Count * (Heads.Count - 1) / 2;

    /// <summary>The closest reading of the paper.</summary>
    public static Method Paper { get; } =
        new("The paper: most negative sum", (game, _) => PairDividends.AtNoHeads(game).MostNegativeSum());

    /// <summary>Four readings at each of two places, less the first, which is <see cref="Paper"/>.</summary>
    public static Method[] OtherReadings { get; } =
    [
        .. Readings("Pair dividends", PairDividends.AtNoHeads).Skip(1),
        .. Readings("Pairs at the whole model", PairDividends.AtWholeModel),
    ];

    public static Method Greedy { get; } = new("Greedy", (game, _) => [.. Pruning.Order(game).Select(at => at.Head)]);

    public static Method Shapley { get; } =
        new("Shapley values", (game, seed) => ByShapley(game, Budget, seed), Seeds: 3);

    public static Method LeaveOneOut { get; } = new("Leave-one-out", (game, _) => ByLoss(game));

    /// <summary>Shapley values from as few evaluations as leave-one-out needs.</summary>
    public static Method CheapShapley { get; } =
        new("Shapley values, small budget", (game, seed) => ByShapley(game, 1 + Heads.Count, seed), Seeds: 5);

    public static Method Random { get; } =
        new("Random", (_, seed) => new RandomStream(seed).Permutation(Heads.Count), Seeds: 20);

    /// <summary>A control: the good orders all spare the last layer, and this shows what that alone is worth.</summary>
    public static Method LastLayerLast { get; } =
        new("Random, last layer last", (game, seed) => [.. Random.Order(game, seed).OrderBy(IsInLastLayer)], Seeds: 20);

    public static Method[] All { get; } =
    [Paper, .. OtherReadings, Greedy, Shapley, LeaveOneOut, CheapShapley, Random, LastLayerLast];

    private static Method[] Readings(string place, Func<Game, PairDividends> measure) =>
        [
            new($"{place}: most negative sum", (game, _) => measure(game).MostNegativeSum()),
            new($"{place}: most positive sum", (game, _) => measure(game).MostPositiveSum()),
            new($"{place}: weaker of most negative pair", (game, _) => measure(game).WeakerOfMostNegativePair()),
            new($"{place}: least predicted loss", (game, _) => measure(game).LeastPredictedLoss()),
        ];

    private static bool IsInLastLayer(int head) => head >= Heads.Count - Heads.PerLayer;

    private static int[] ByLoss(Game game) =>
        [.. Heads.All.Members.OrderBy(head => Pruning.Loss(head, Heads.All, game))];

    /// <summary>The same estimate as <c>gtfep game --budget --seed</c> makes.</summary>
    private static int[] ByShapley(Game game, int budget, ulong seed)
    {
        var settings = new GameSettings { Budget = budget, Seed = seed };
        var values = new GameAnalysis(new GameSource(Heads.Names, game), settings).Run().Shapley;
        return [.. Heads.All.Members.OrderBy(head => values[Heads.Names[head]])];
    }
}
