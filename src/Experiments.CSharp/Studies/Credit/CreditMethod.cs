using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A way to estimate each agent's credit in a noisy game.</summary>
/// <param name="Name">Its name in tables.</param>
/// <param name="Cost">The evaluations in one pass, for n players.</param>
/// <param name="Pass">The credit from one pass over one draw of the game.</param>
internal sealed record CreditMethod(string Name, Func<int, int> Cost, Func<Game, RandomStream, double[]> Pass)
{
    public static CreditMethod Uniform { get; } = new("uniform", _ => 2, (game, _) => CreditRules.Uniform(game));

    public static CreditMethod Harsanyi { get; } =
        new("Harsanyi to order 3", Budget, (game, _) => CreditRules.TruncatedHarsanyi(3, game));

    public static CreditMethod Pairwise { get; } =
        new("pairwise Harsanyi", UpToPairs, (game, _) => CreditRules.TruncatedHarsanyi(2, game));

    /// <summary>The three that the paper compares Harsanyi credit with.</summary>
    public static IReadOnlyList<CreditMethod> Rivals { get; } =
    [
        Uniform,
        new("difference rewards", n => n + 1, (game, _) => CreditRules.DifferenceRewards(game)),
        new("permutation Shapley", n => n + 1, (game, random) => Shapley.Sampled(1, random, game).Values),
    ];

    public static IReadOnlyList<CreditMethod> All { get; } = [.. Rivals, Harsanyi, Pairwise];

    /// <summary>
    /// Harsanyi credit without its dividends: it is charged the whole budget, so it gets the same batch.
    /// </summary>
    public static CreditMethod SoloOnce { get; } = new("solo values, one batch", Budget, Solo);

    public static CreditMethod SoloAveraged { get; } = new("solo values, whole budget", n => n + 1, Solo);

    /// <summary>They are no rivals, but show where a lead comes from.</summary>
    public static IReadOnlyList<CreditMethod> Controls { get; } = [SoloOnce, SoloAveraged];

    /// <summary>What every method may spend: the number of coalitions of up to three.</summary>
    public static int Budget(int n) => UpToPairs(n) + (n * (n - 1) * (n - 2) / 6);

    /// <summary>How many passes the budget covers.</summary>
    public int Passes(int players) => Budget(players) / Cost(players);

    /// <summary>The mean of as many passes as the budget covers, each on the next batch of episodes.</summary>
    public double[] Estimate(int players, Func<int, Game> batch, RandomStream random)
    {
        var passes = Enumerable.Range(0, Passes(players)).Select(pass => Pass(batch(pass), random)).ToArray();
        return [.. Enumerable.Range(0, players).Select(agent => passes.Average(credit => credit[agent]))];
    }

    private static double[] Solo(Game game, RandomStream random) => CreditRules.TruncatedHarsanyi(1, game);

    private static int UpToPairs(int n) => 1 + (n * (n + 1) / 2);
}
