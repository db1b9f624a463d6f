using GtFep.Experiments.Formats;
using GtFep.Experiments.Games.Reading;
using GtFep.Theory;
using static System.FormattableString;

namespace GtFep.Benchmarks;

/// <summary>The estimator's error and coverage beside permutation sampling, as a Markdown table.</summary>
internal static class EstimatorAccuracy
{
    // The estimator's settings were chosen on game seed 1 and sampling seeds below 50.
    private const ulong GameSeed = 2;
    private const ulong FirstSeed = 1000;

    /// <param name="args">Files of structured games, or names of built-in ones; by default, all the built-in games.</param>
    public static void Run(string[] args)
    {
        var builtIn = EstimatorGames.All(new RandomStream(GameSeed));
        Console.WriteLine(
            "| Game | Budget | Mean squared error | Over permutation sampling | Coverage |\n|---|---|---|---|---|"
        );
        foreach (
            var known in args.Length == 0
                ? builtIn
                : args.Select(name => builtIn.FirstOrDefault(game => game.Name == name) ?? FromFile(name))
        )
        {
            var seeds = known.Game.Players < 1000 ? 20 : 5;
            foreach (var budget in known.Budgets)
            {
                var runs = Enumerable
                    .Range(0, seeds)
                    .Select(run => Measure(known, budget, new RandomStream(FirstSeed + (ulong)run)))
                    .ToArray();
                var error = runs.Average(run => run.Error);
                var standardError = Math.Sqrt(runs.Sum(run => Math.Pow(run.Error - error, 2)) / (seeds - 1) / seeds);
                Console.WriteLine(
                    Invariant(
                        $"| {known.Name} | {budget} | {error:0.00e0} ± {100 * standardError / error:0}% | {error / runs.Average(run => run.Permutation):g2} | {100 * runs.Average(run => run.Covered):0.0}% |"
                    )
                );
            }
        }
    }

    private static KnownGame FromFile(string path)
    {
        var source = new GameReader(path).Read(TextFile.ReadBytes(path));
        var shapley = source.ClosedForm?.Invoke().Shapley ?? Shapley.Exact(source.Game);
        return new(Path.GetFileNameWithoutExtension(path), source.Game, shapley, EstimatorGames.Usual);
    }

    private static (double Error, double Permutation, double Covered) Measure(
        KnownGame known,
        int budget,
        RandomStream random
    )
    {
        double Error(double[] values) =>
            values.Zip(known.Shapley, (value, truth) => Math.Pow(value - truth, 2)).Average();

        var estimate = ShapleyEstimator.Estimate(budget, random.Split("estimator"), known.Game);
        var plain = Shapley.Sampled(
            Math.Max(1, (budget - 2) / (known.Game.Players - 1)),
            random.Split("permutations"),
            known.Game
        );
        var covered = known.Shapley.Select(
            (truth, player) =>
                Math.Abs(estimate.Values[player] - truth) <= 1.96 * estimate.StandardErrors[player] ? 1.0 : 0.0
        );
        return (Error(estimate.Values), Error(plain.Values), covered.Average());
    }
}
