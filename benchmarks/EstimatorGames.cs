using GtFep.Theory;

namespace GtFep.Benchmarks;

/// <summary>A game whose Shapley values are known by another road, and the budgets at which to estimate them.</summary>
internal sealed record KnownGame(string Name, Game Game, double[] Shapley, int[] Budgets);

/// <summary>Seeded games of many kinds for <see cref="EstimatorAccuracy"/>.</summary>
internal static class EstimatorGames
{
    /// <summary>The dividends that a game pays to random groups.</summary>
    private const int RandomGroups = 300;

    public static readonly int[] Few = [100, 300, 1000];
    public static readonly int[] Usual = [500, 2000, 8000];
    private static readonly int[] Large = [2000, 20_000];

    public static IEnumerable<KnownGame> All(RandomStream random) =>
        [
            Tabulated("noisy18", Noisy(18, random.Split("noisy"))),
            Tabulated("fusion20", Sensors(20, random)),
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

    /// <summary>Games of twelve players, for which every score can be had exactly.</summary>
    public static IEnumerable<KnownGame> Small(RandomStream random) =>
        [
            Tabulated("noisy12", Noisy(12, random.Split("noisy"))),
            Tabulated("fusion12", Sensors(12, random)),
            Tabulated("network12", Network(12, random.Split("network"))),
            Tabulated("trees12", Trees(12, random.Split("trees"))),
            Vote("vote12", 12, 0.65, random.Split("vote"), Few),
            Cover("cover12", 12, random.Split("cover"), Few),
        ];

    /// <summary>Uniform draws from 0 to 1, each passed through <paramref name="shape"/>.</summary>
    private static double[] Draw(int count, RandomStream random, Func<double, double> shape) =>
        Many(count, _ => shape(random.NextDouble()));

    private static T[] Many<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];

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
        double Noise(Coalition team) => 0.2 * random.Split((int)team.Mask).NextGaussian();

        return Game.FromFunction(players, team => Math.Sqrt(Sum(skills, team)) + Noise(team));
    }

    /// <summary>The fusion game, with true and assumed precisions drawn independently.</summary>
    private static Game Sensors(int players, RandomStream random)
    {
        static double Precision(double uniform) => 0.2 + (4 * uniform);

        var taus = Draw(players, random.Split("tau"), Precision);
        var betas = Draw(players, random.Split("beta"), Precision);
        return Fusion.Game(taus, betas);
    }

    /// <summary>One hidden layer of twelve tanh units.</summary>
    private static Game Network(int players, RandomStream random)
    {
        var units = Many(12, _ => Unit.Random(players, random));
        return Game.FromFunction(players, team => units.Sum(unit => unit.Value(team)));
    }

    /// <summary>Twenty decision trees of depth four, each smaller than the last.</summary>
    private static Game Trees(int players, RandomStream random)
    {
        var trees = Many(20, index => Tree.Random(players, scale: Math.Pow(0.85, index), random));
        return Game.FromFunction(players, team => trees.Sum(tree => tree.Value(team)));
    }

    /// <summary>A dividend for every player and pair, and a smaller one for some triples.</summary>
    private static CoalitionScore[] Pairs(int players, RandomStream random)
    {
        var dividends = new List<CoalitionScore>();
        for (var i = 0; i < players; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                dividends.Add(new CoalitionScore(Coalition.Of(i, j), random.NextGaussian()));
            }
        }

        CoalitionScore Triple() => new(Group(players, 3, random), 0.3 * random.NextGaussian());

        var triples = Many(RandomGroups, _ => Triple());
        return [.. dividends, .. triples];
    }

    /// <summary>A small dividend for every player, and a larger one for some groups of two to five.</summary>
    private static CoalitionScore[] Sparse(int players, RandomStream random)
    {
        CoalitionScore OfPlayer(int player) => new(Coalition.Of(player), 0.2 * random.NextGaussian());

        CoalitionScore OfGroup(int index) => new(Group(players, 2 + (index % 4), random), random.NextGaussian());

        var singles = Many(players, OfPlayer);
        var groups = Many(RandomGroups, OfGroup);
        return [.. singles, .. groups];
    }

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
        var ableByTask = Many(400, task => Group(players, 1 + (task % 12), random).Members);
        double Share(int player) => ableByTask.Where(able => able.Contains(player)).Sum(able => 1.0 / able.Length);

        var game = Game.FromFunction(players, team => ableByTask.Count(able => able.Any(team.Contains)));
        return new(name, game, Many(players, Share), budgets);
    }

    private static KnownGame Square(string name, double[] weights)
    {
        var game = Game.FromFunction(weights.Length, team => Math.Pow(Sum(weights, team), 2));
        var total = weights.Sum();
        var shapley = Array.ConvertAll(weights, weight => weight * total);
        return new(name, game, shapley, Large);
    }

    private static KnownGame Runway(string name, double[] costs) =>
        new(name, Airport.Game(costs), Airport.Shapley(costs), Large);

    private sealed record Unit(double[] Weights, double Bias, double Output)
    {
        public static Unit Random(int players, RandomStream random)
        {
            var weights = Draw(players, random, u => (2 * u) - 1);
            return new Unit(weights, Bias: random.NextGaussian(), Output: random.NextGaussian());
        }

        public double Value(Coalition team) => Output * Math.Tanh(Bias + Sum(Weights, team));
    }

    /// <summary>Node k asks whether player Splits[k] is a member, and leads to node 2k or 2k + 1.</summary>
    private sealed record Tree(int[] Splits, double[] Leaves)
    {
        private const int Root = 1;
        private const int LeafCount = 16;

        public static Tree Random(int players, double scale, RandomStream random)
        {
            var splits = Many(LeafCount, _ => (int)(random.NextDouble() * players));
            var leaves = Draw(LeafCount, random, u => u * scale);
            return new Tree(splits, leaves);
        }

        public double Value(Coalition team)
        {
            var node = Root;
            while (node < LeafCount)
            {
                node = (2 * node) + (team.Contains(Splits[node]) ? 1 : 0);
            }

            return Leaves[node - LeafCount];
        }
    }
}
