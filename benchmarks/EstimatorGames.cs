using GtFep.Theory;

namespace GtFep.Benchmarks;

/// <summary>A game whose Shapley values are known by another road, and the budgets at which to estimate them.</summary>
internal sealed record KnownGame(string Name, Game Game, double[] Shapley, int[] Budgets);

/// <summary>Seeded games of many kinds for <see cref="EstimatorAccuracy"/>.</summary>
internal static class EstimatorGames
{
    public static readonly int[] Usual = [500, 2000, 8000];
    private static readonly int[] Large = [2000, 20_000];

    public static IEnumerable<KnownGame> All(RandomStream random) =>
        [
            Tabulated("noisy18", Noisy(18, random.Split("noisy"))),
            Tabulated(
                "fusion20",
                Fusion.Game(
                    Draw(20, random.Split("tau"), u => 0.2 + (4 * u)),
                    Draw(20, random.Split("beta"), u => 0.2 + (4 * u))
                )
            ),
            Tabulated("network18", Network(18, random.Split("network"))),
            Tabulated("trees18", Trees(18, random.Split("trees"))),
            Dividends("pairs40", 40, Pairs(40, random.Split("pairs")), Usual),
            Vote("vote40", 40, 0.65, random.Split("vote"), Usual),
            Cover("cover60", 60, random.Split("cover"), Usual),
            Vote("vote1000", 1000, 0.5, random.Split("assembly"), Large),
            Dividends("sparse1000", 1000, Sparse(1000, random.Split("sparse")), Large),
            Cover("cover1000", 1000, random.Split("wide cover"), Large),
            Square("square1000", Draw(1000, random.Split("square"), u => u * u / 300)),
            Runway("airport1000", Draw(1000, random.Split("airport"), u => 100 * u)),
        ];

    private static double[] Draw(int count, RandomStream random, Func<double, double> shape) =>
        [.. Enumerable.Range(0, count).Select(_ => shape(random.NextDouble()))];

    private static double Sum(double[] weights, Coalition coalition) =>
        coalition.Members.Sum(player => weights[player]);

    private static Coalition Group(int players, int size, RandomStream random) =>
        Coalition.Of(random.Permutation(players)[..size]);

    private static KnownGame Tabulated(string name, Game game)
    {
        var table = game.Tabulate();
        return new(name, table, Shapley.Exact(table), Usual);
    }

    /// <summary>Diminishing returns, with independent noise on every coalition.</summary>
    private static Game Noisy(int players, RandomStream random)
    {
        var skills = Draw(players, random, u => u);
        return Game.FromFunction(players, team =>
            Math.Sqrt(Sum(skills, team)) + (0.2 * random.Split((int)team.Mask).NextGaussian())
        );
    }

    private static Game Network(int players, RandomStream random)
    {
        var units = Enumerable
            .Range(0, 12)
            .Select(_ =>
                (
                    Weights: Draw(players, random, u => (2 * u) - 1),
                    Bias: random.NextGaussian(),
                    Output: random.NextGaussian()
                )
            )
            .ToArray();
        return Game.FromFunction(players, team =>
            units.Sum(unit => unit.Output * Math.Tanh(unit.Bias + Sum(unit.Weights, team)))
        );
    }

    /// <summary>Twenty decision trees of depth four, each smaller than the last.</summary>
    private static Game Trees(int players, RandomStream random)
    {
        var trees = Enumerable
            .Range(0, 20)
            .Select(k =>
                (Splits: Draw(16, random, u => u * players), Leaves: Draw(16, random, u => u * Math.Pow(0.85, k)))
            )
            .ToArray();
        return Game.FromFunction(players, team => trees.Sum(tree =>
            {
                var node = 1;
                while (node < 16)
                {
                    node = (2 * node) + (team.Contains((int)tree.Splits[node]) ? 1 : 0);
                }

                return tree.Leaves[node - 16];
            }));
    }

    private static CoalitionScore[] Pairs(int players, RandomStream random) =>
        [
            .. from i in Enumerable.Range(0, players)
            from j in Enumerable.Range(0, i + 1)
            select new CoalitionScore(Coalition.Of(i, j), random.NextGaussian()),
            .. Enumerable
                .Range(0, 300)
                .Select(_ => new CoalitionScore(Group(players, 3, random), 0.3 * random.NextGaussian())),
        ];

    private static CoalitionScore[] Sparse(int players, RandomStream random) =>
        [
            .. Enumerable
                .Range(0, players)
                .Select(player => new CoalitionScore(Coalition.Of(player), 0.2 * random.NextGaussian())),
            .. Enumerable
                .Range(0, 300)
                .Select(k => new CoalitionScore(Group(players, 2 + (k % 4), random), random.NextGaussian())),
        ];

    private static KnownGame Dividends(string name, int players, CoalitionScore[] dividends, int[] budgets) =>
        new(name, DividendGame.Game(players, dividends), DividendGame.Shapley(players, dividends), budgets);

    private static KnownGame Vote(string name, int players, double majority, RandomStream random, int[] budgets)
    {
        var weights = Array.ConvertAll(Draw(players, random, u => Math.Pow(40, u * u)), weight => (long)weight);
        var quota = (long)(majority * weights.Sum()) + 1;
        return new(name, WeightedVote.Game(quota, weights), WeightedVote.Shapley(quota, weights), budgets);
    }

    /// <summary>The number of tasks that some member can do; those who can do a task share it equally.</summary>
    private static KnownGame Cover(string name, int players, RandomStream random, int[] budgets)
    {
        var tasks = Enumerable.Range(0, 400).Select(k => Group(players, 1 + (k % 12), random).Members).ToArray();
        var shapley = Enumerable
            .Range(0, players)
            .Select(player => tasks.Where(able => able.Contains(player)).Sum(able => 1.0 / able.Length));
        return new(
            name,
            Game.FromFunction(players, team => tasks.Count(able => able.Any(team.Contains))),
            [.. shapley],
            budgets
        );
    }

    private static KnownGame Square(string name, double[] weights) =>
        new(
            name,
            Game.FromFunction(weights.Length, team => Math.Pow(Sum(weights, team), 2)),
            Array.ConvertAll(weights, weight => weight * weights.Sum()),
            Large
        );

    private static KnownGame Runway(string name, double[] costs) =>
        new(name, Airport.Game(costs), Airport.Shapley(costs), Large);
}
