using GtFep.Experiments.Games;
using GtFep.Theory;
using static System.FormattableString;

namespace GtFep.Benchmarks;

/// <summary>The estimator's error and coverage beside permutation sampling, as a Markdown table.</summary>
internal static class EstimatorAccuracy
{
    // The estimator's settings were chosen on game seed 1 and sampling seeds below 50.
    public const ulong GameSeed = 2;
    public const ulong FirstSeed = 1000;

    private const int ManyPlayers = 1000;
    private const int Seeds = 20;
    private const int SeedsForManyPlayers = 5;

    /// <summary>Half the width of a 95% interval, in standard errors.</summary>
    private const double HalfInterval = 1.96;

    /// <summary>Prints a row for each game and budget.</summary>
    /// <param name="args">
    /// Game files (a .npy is taken in binary order), or names of built-in ones; by default, all the built-in games.
    /// </param>
    public static void Run(string[] args)
    {
        var builtIn = EstimatorGames.All(new RandomStream(GameSeed));
        KnownGame Find(string name) => builtIn.FirstOrDefault(game => game.Name == name) ?? FromFile(name);

        var games = args.Length == 0 ? builtIn : args.Select(Find);
        Console.WriteLine(
            "| Game | Budget | Mean squared error | Over permutation sampling | Coverage |\n|---|---|---|---|---|"
        );
        foreach (var known in games)
        {
            foreach (var budget in known.Budgets)
            {
                Console.WriteLine(Row(known, budget));
            }
        }
    }

    private static string Row(KnownGame known, int budget)
    {
        var seeds = known.Game.Players < ManyPlayers ? Seeds : SeedsForManyPlayers;
        var streams = Enumerable.Range(0, seeds).Select(run => new RandomStream(FirstSeed + (ulong)run));
        var runs = streams.Select(random => Measure(known, budget, random)).ToArray();

        var error = runs.Average(run => run.Error);
        var variance = runs.Sum(run => Math.Pow(run.Error - error, 2)) / (seeds - 1);
        var standardError = Math.Sqrt(variance / seeds);
        var overPermutations = error / runs.Average(run => run.PermutationError);
        var coveredPercent = 100 * runs.Average(run => run.CoveredShare);

        var errorCell = Invariant($"{error:0.00e0} ± {100 * standardError / error:0}%");
        return Invariant($"| {known.Name} | {budget} | {errorCell} | {overPermutations:g2} | {coveredPercent:0.0}% |");
    }

    private static KnownGame FromFile(string path)
    {
        var isArray = path.EndsWith(".npy", StringComparison.Ordinal);
        var source = GameFile.Read(path, new GameFileOptions { Vector = isArray ? VectorOrder.Binary : null });
        var shapley = source.ClosedForm?.Invoke().Shapley ?? Shapley.Exact(source.Game);
        return new(
            Path.GetFileNameWithoutExtension(path),
            source.Game,
            shapley,
            isArray ? EstimatorGames.Few : EstimatorGames.Usual
        );
    }

    private static Accuracy Measure(KnownGame known, int budget, RandomStream random)
    {
        var estimate = ShapleyEstimator.Estimate(budget, random.Split("estimator"), known.Game);

        // All orders share the empty and the grand coalition.
        var orders = Math.Max(1, (budget - 2) / (known.Game.Players - 1));
        var plain = Shapley.Sampled(orders, random.Split("permutations"), known.Game);

        bool IsCovered(double truth, int player) =>
            Math.Abs(estimate.Values[player] - truth) <= HalfInterval * estimate.StandardErrors[player];

        var covered = known.Shapley.Where(IsCovered).Count();
        return new Accuracy(
            Error: MeanSquaredError(estimate.Values, known.Shapley),
            PermutationError: MeanSquaredError(plain.Values, known.Shapley),
            CoveredShare: (double)covered / known.Shapley.Length
        );
    }

    private static double MeanSquaredError(double[] values, double[] truths) =>
        values.Zip(truths, (value, truth) => Math.Pow(value - truth, 2)).Average();

    private readonly record struct Accuracy(double Error, double PermutationError, double CoveredShare);
}
