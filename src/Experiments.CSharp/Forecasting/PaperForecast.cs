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

    public static double[] Spreads(double beta) => [.. Enumerable.Repeat(1 / Math.Sqrt(beta), TrackSet.Past)];

    /// <summary>Validation windows at even intervals.</summary>
    public static Window[] EpochBatch(Windows windows) =>
        [
            .. Enumerable
                .Range(0, EpochWindows)
                .Select(i => windows.Validation[(long)i * windows.Validation.Length / EpochWindows]),
        ];

    /// <summary>
    /// Trains and scores at each β on the same random numbers. Credit is the players' mean Shapley value, which by
    /// efficiency is (error with none − error with all)/10 for every order of arrival, so none need be sampled.
    /// </summary>
    public static ForecastScore[] Score(Window[] training, Window[] scored, double[] betas, RandomStream random)
    {
        var spreads = Array.ConvertAll(betas, Spreads);
        var predictors = Array.ConvertAll(spreads, spread =>
            NoisyTraining.Of(training).Fit(spread, random.Split("training"))
        );
        var (scoring, errors, withNone) = (random.Split("scoring"), new double[betas.Length], 0.0);
        Span<double> noise = stackalloc double[LinearPredictor.Inputs];
        foreach (var window in scored)
        {
            scoring.FillGaussian(noise);
            withNone += predictors[0].Error(window, noise, spreads[0], present: 0);
            for (var i = 0; i < betas.Length; i++)
            {
                errors[i] += predictors[i].Error(window, noise, spreads[i]);
            }
        }

        return Array.ConvertAll(errors, error => new ForecastScore(
            (withNone - error) / scored.Length / TrackSet.Past,
            error / scored.Length
        ));
    }
}
