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
    public static Window[] EpochBatch(Windows windows)
    {
        var validation = windows.Validation;
        var batch = new Window[EpochWindows];
        for (var i = 0; i < batch.Length; i++)
        {
            batch[i] = validation[(long)i * validation.Length / EpochWindows];
        }

        return batch;
    }

    /// <summary>
    /// Trains and scores at each β on the same random numbers. Credit is the players' mean Shapley value, which by
    /// efficiency is (error with none − error with all)/10 for every order of arrival, so none need be sampled.
    /// </summary>
    public static ForecastScore[] Score(Window[] training, Window[] scored, double[] betas, RandomStream random)
    {
        LinearPredictor Train(double[] spreads) => NoisyTraining.Of(training).Fit(spreads, random.Split("training"));

        var spreads = Array.ConvertAll(betas, Spreads);
        var predictors = Array.ConvertAll(spreads, Train);

        var scoring = random.Split("scoring");
        var totalWithNone = 0.0;
        var totalsWithAll = new double[betas.Length];
        Span<double> noise = stackalloc double[LinearPredictor.Inputs];
        foreach (var window in scored)
        {
            scoring.FillGaussian(noise);
            // With no input the forecast is zero, whichever predictor makes it.
            totalWithNone += predictors[0].Error(window, noise, spreads[0], present: 0);
            for (var i = 0; i < betas.Length; i++)
            {
                totalsWithAll[i] += predictors[i].Error(window, noise, spreads[i]);
            }
        }

        return Array.ConvertAll(totalsWithAll, totalWithAll => MeanScore(totalWithNone, totalWithAll, scored.Length));
    }

    private static ForecastScore MeanScore(double totalWithNone, double totalWithAll, int windows)
    {
        var errorSaved = (totalWithNone - totalWithAll) / windows;
        return new ForecastScore(Credit: errorSaved / TrackSet.Past, Error: totalWithAll / windows);
    }
}
