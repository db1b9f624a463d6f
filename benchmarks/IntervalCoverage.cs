using GtFep.Theory;
using static System.FormattableString;

namespace GtFep.Benchmarks;

/// <summary>How often the estimator's intervals hold the truth under noise, a tolerance and an index.</summary>
internal static class IntervalCoverage
{
    private const int Seeds = 25;

    /// <summary>Noise and tolerances are in units of the root mean square of the Shapley values.</summary>
    private const double NoiseSize = 0.5;

    private static readonly Trial[] Trials =
    [
        new(Budget: 100, Index: InteractionIndex.KShapley),
        new(Budget: 500, Index: InteractionIndex.KShapley),
        new(Budget: 20, Repeats: 3),
        new(Budget: 100, Repeats: 2),
        new(Budget: 500, Repeats: 3),
        new(Budget: 1 << 12, Repeats: 2),
        new(Budget: 1 << 12, Tolerance: 0.1),
        new(Budget: 1 << 12, Repeats: 10, Tolerance: 0.15),
    ];

    public static void Run()
    {
        var games = EstimatorGames.Small(new RandomStream(EstimatorAccuracy.GameSeed)).ToArray();
        Console.WriteLine("| Budget | Repeats | Tolerance | Coalitions used | Shapley | Banzhaf | k-SII |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (var trial in Trials)
        {
            var runs = games
                .SelectMany(known => Enumerable.Range(0, Seeds).Select(seed => Measure(known, trial, seed)))
                .ToArray();
            string Percent(Func<Covered, double> share)
            {
                var mean = Statistics.Mean([.. runs.Select(share)]);
                return Invariant($"{100 * mean.Mean:0.0} ± {100 * (mean.High - mean.Mean):0.0}");
            }

            var settings = Invariant($"{trial.Budget} | {trial.Repeats} | {trial.Tolerance}");
            var used = Invariant($"{runs.Average(run => run.Evaluations):0}");
            var index = trial.Index is null ? "" : Percent(run => run.Index);
            Console.WriteLine(
                $"| {settings} | {used} | {Percent(run => run.Shapley)} | {Percent(run => run.Banzhaf)} | {index} |"
            );
        }
    }

    private static Covered Measure(KnownGame known, Trial trial, int seed)
    {
        var game = known.Game;
        var random = new RandomStream(EstimatorAccuracy.FirstSeed + (ulong)seed).Split(known.Name);
        var noise = random.Split("noise");
        var unit = Math.Sqrt(known.Shapley.Average(value => value * value));
        var spread = trial.Repeats > 1 ? NoiseSize * unit : 0;
        double[] Read(Coalition team) =>
            [.. Enumerable.Range(0, trial.Repeats).Select(_ => game.Value(team) + (spread * noise.NextGaussian()))];

        var request = new CreditRequest(trial.Budget, trial.Tolerance * unit, trial.Index);
        var found = CreditEstimator.Estimate(request, random, game.Players, teams => Array.ConvertAll(teams, Read));
        double[] interactions = trial.Index is { } index
            ? [.. Interactions.Exact(index, 2, game).Select(group => group.Score)]
            : [];
        double Share(UncertainScores scores, double[] truths) =>
            truths
                .Select(
                    (truth, place) =>
                        Math.Abs(scores.Values[place] - truth) <= scores.Margins[place] + (1e-12 * unit) ? 1.0 : 0
                )
                .DefaultIfEmpty()
                .Average();

        return new Covered(
            found.Evaluations,
            Share(found.Shapley, known.Shapley),
            Share(found.Banzhaf, Banzhaf.Exact(game)),
            Share(found.Interactions, interactions)
        );
    }

    private sealed record Trial(int Budget, int Repeats = 1, double Tolerance = 0, InteractionIndex? Index = null);

    private sealed record Covered(int Evaluations, double Shapley, double Banzhaf, double Index);
}
