using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Findings;

/// <summary>Pictures of a <see cref="PrecisionCurve"/>.</summary>
internal static class CurveFigures
{
    /// <summary>Beyond this ratio of the greatest β to the least, the axis is logarithmic.</summary>
    private const double WidestLinear = 50;

    private const int ParabolaPieces = 40;

    public static Figure Whole(PrecisionCurve curve, string title, string yLabel, string xLabel, string? sample)
    {
        var logarithmic = curve.Betas[^1] / curve.Betas[0] > WidestLinear;
        List<Series> series =
        [
            Series.Of("mean, 95% interval", curve.Betas, curve.Test.Points, SeriesStyle.LineAndPoints),
        ];
        // Over decades of β the parabola leaves the picture, so there it is given only in words.
        if (!logarithmic && curve.CanPeak)
        {
            series.Add(Parabola(curve));
        }

        var caption =
            $"Peak test: {curve.ShapeInWords}. Quadratic fit: {curve.FitInWords}. "
            + $"{Words.Count(curve.Runs, "run")}, paired across β{(sample is null ? "" : $"; {sample}")}.";
        return new Figure(title, caption, xLabel, yLabel, series) { LogX = logarithmic };
    }

    /// <summary>The top as paired differences, which is what the peak test sees and a broad peak hides.</summary>
    public static Figure Top(PrecisionCurve curve, string title, string yLabel, string xLabel)
    {
        var highest = curve.Samples[curve.Best];
        var gaps = curve.Samples.Select(values => Statistics.PairedDifference(values, highest)).ToArray();
        var firstNearTop = Array.FindIndex(gaps, gap => gap.Mean >= 2 * gaps[^1].Mean);
        var first = Math.Max(0, Math.Min(curve.Best - 1, firstNearTop));
        var series = Series.Of("difference", [.. curve.Betas.Skip(first)], gaps[first..], SeriesStyle.LineAndPoints);
        var caption =
            $"Differences from β = {Words.Number(curve.Betas[curve.Best])} "
            + $"within each of {Words.Count(curve.Runs, "run")}, with 95% intervals.";
        return new Figure(title, caption, xLabel, yLabel, [series]) { LogX = true };
    }

    private static Series Parabola(PrecisionCurve curve)
    {
        var least = curve.Betas[0];
        var span = curve.Betas[^1] - least;
        double[] x = [.. Enumerable.Range(0, ParabolaPieces + 1).Select(i => least + (span * i / ParabolaPieces))];
        var y = Array.ConvertAll(x, curve.Test.Quadratic.At);
        return new Series("the paper's quadratic fit", x, y, SeriesStyle.Dashed);
    }
}
