using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Forecasting;

/// <summary>A forecast's mean error, and the credit that goes with it.</summary>
internal readonly record struct ForecastScore(double Credit, double Error);

/// <summary>
/// The forecasting task as published: positions in the file's own coordinates, with noise of variance 1/β on the
/// inputs in training and in scoring. The players are the ten past positions, and an absent one is zeroed.
/// </summary>
internal static class PaperForecast
{
    /// <summary>The windows that one epoch is scored on.</summary>
    private const int EpochWindows = 512;

    public static string Unit(TrackSummary data) => data.Coordinates == "lon/lat" ? "deg" : "file units";

    /// <summary>The standard deviation of the noise at each past position.</summary>
    public static double[] Spreads(double beta) => [.. Enumerable.Repeat(1 / Math.Sqrt(beta), TrackSet.Past)];

    /// <summary>Validation windows at even intervals.</summary>
    public static WindowBatch EpochBatch(Windows windows)
    {
        var validation = windows.Validation;
        var batch = new Window[EpochWindows];
        for (var i = 0; i < batch.Length; i++)
        {
            batch[i] = validation[(long)i * validation.Length / EpochWindows];
        }

        return new WindowBatch(batch);
    }

    /// <summary>
    /// Trains and scores at each β on the same random numbers. Credit is the players' mean Shapley value, which by
    /// efficiency is (error with none − error with all)/10 for every order of arrival, so none need be sampled.
    /// </summary>
    public static ForecastScore[] Score(Window[] training, Window[] scored, double[] betas, RandomStream random)
    {
        var batch = WindowBatch.Of(scored);
        var spreads = Array.ConvertAll(betas, Spreads);
        var predictors = Array.ConvertAll(spreads, own => Train(training, own, random));

        var scoring = ScoringStream(random);
        var totalWithNone = 0.0;
        var totalsWithAll = new double[betas.Length];
        Span<PointLanes> noise = stackalloc PointLanes[TrackSet.Past];
        for (var block = 0; block < batch.Blocks; block++)
        {
            batch.DrawNoise(block, scoring, noise);
            // With no input the forecast is zero, whichever predictor makes it.
            predictors[0].AddErrors(batch, block, noise, spreads[0], present: 0, ref totalWithNone);
            for (var i = 0; i < betas.Length; i++)
            {
                predictors[i]
                    .AddErrors(batch, block, noise, spreads[i], LinearPredictor.AllPresent, ref totalsWithAll[i]);
            }
        }

        return Array.ConvertAll(totalsWithAll, totalWithAll => MeanScore(totalWithNone, totalWithAll, scored.Length));
    }

    /// <summary>
    /// <see cref="Score"/> on the epoch batch, at one β after another. The noise is drawn anew only when the stream
    /// is another than the last, and a β that has met this noise before is not worked out again.
    /// </summary>
    public static Func<double, RandomStream, ForecastScore> EpochScorer(Windows windows)
    {
        var batch = EpochBatch(windows);
        PointLanes[]? noise = null;
        ulong? seedOfNoise = null;
        double? totalWithNone = null;
        var known = new Dictionary<double, ForecastScore>();
        return (beta, random) =>
        {
            if (noise is null || random.Seed != seedOfNoise)
            {
                noise = batch.DrawNoise(ScoringStream(random), reused: noise);
                seedOfNoise = random.Seed;
                known.Clear();
            }

            if (known.TryGetValue(beta, out var score))
            {
                return score;
            }

            var spreads = Spreads(beta);
            var predictor = Train(windows.Train, spreads, random);
            totalWithNone ??= predictor.TotalError(batch, noise, spreads, present: 0);
            var totalWithAll = predictor.TotalError(batch, noise, spreads);
            known[beta] = MeanScore(totalWithNone.Value, totalWithAll, batch.Count);
            return known[beta];
        };
    }

    private static LinearPredictor Train(Window[] training, double[] spreads, RandomStream random) =>
        NoisyTraining.Of(training).Fit(spreads, random.Split("training"));

    private static RandomStream ScoringStream(RandomStream random) => random.Split("scoring");

    private static ForecastScore MeanScore(double totalWithNone, double totalWithAll, int windows)
    {
        var errorSaved = (totalWithNone - totalWithAll) / windows;
        return new ForecastScore(Credit: errorSaved / TrackSet.Past, Error: totalWithAll / windows);
    }
}
