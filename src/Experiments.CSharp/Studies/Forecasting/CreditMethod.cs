using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A way to estimate each agent's credit from one pass over a noisy game.</summary>
/// <param name="Cost">The evaluations in one pass, for n players.</param>
internal sealed record CreditMethod(string Name, Func<int, int> Cost, Func<Game, RandomStream, double[]> Pass)
{
    public const string Harsanyi = "Harsanyi to order 3",
        Pairwise = "pairwise Harsanyi";

    public static IReadOnlyList<CreditMethod> All { get; } =
    [
        new("uniform", _ => 2, (game, _) => CreditRules.Uniform(game)),
        new("difference rewards", n => n + 1, (game, _) => CreditRules.DifferenceRewards(game)),
        new("permutation Shapley", n => n + 1, (game, random) => Shapley.Sampled(1, random, game).Values),
        new(Harsanyi, Budget, (game, _) => CreditRules.TruncatedHarsanyi(3, game)),
        new(Pairwise, n => 1 + (n * (n + 1) / 2), (game, _) => CreditRules.TruncatedHarsanyi(2, game)),
    ];

    /// <summary>What every method may spend: the number of coalitions of up to three.</summary>
    public static int Budget(int n) => 1 + (n * (n + 1) / 2) + (n * (n - 1) * (n - 2) / 6);

    /// <summary>The mean of as many passes as the budget covers, each on the next batch of episodes.</summary>
    public double[] Estimate(int players, Func<int, Game> batch, RandomStream random)
    {
        var passes = Enumerable
            .Range(0, Budget(players) / Cost(players))
            .Select(pass => Pass(batch(pass), random))
            .ToArray();
        return [.. Enumerable.Range(0, players).Select(agent => passes.Average(credit => credit[agent]))];
    }
}
