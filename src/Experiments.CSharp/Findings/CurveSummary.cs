using GtFep.Theory;

namespace GtFep.Experiments.Findings;

/// <summary>A curve as JSON shows it. What does not exist, or is not finite, is null.</summary>
internal sealed record CurveSummary(
    IReadOnlyList<CurveSummary.Point> Curve,
    CurveShape Shape,
    double? Peak,
    CurveSummary.Interval? PeakInterval,
    CurveSummary.Fit Quadratic
)
{
    public static CurveSummary Of(PrecisionCurve curve)
    {
        var test = curve.Test;
        var points = curve.Betas.Zip(test.Points, (beta, point) =>
            new Point(beta, point.Mean, Finite(point.Low), Finite(point.High))
        );
        var interval = curve.HasPeak ? new Interval(test.Peak.Low, test.Peak.High) : null;
        var vertex = test.Vertex;
        var fit = new Fit(Finite(vertex.Mean), Finite(test.Quadratic.R2), Finite(vertex.Low), Finite(vertex.High));
        return new CurveSummary([.. points], test.Shape, Finite(test.Peak.Mean), interval, fit);
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    public sealed record Point(double Beta, double Mean, double? Low, double? High);

    public sealed record Interval(double Low, double High);

    public sealed record Fit(double? Vertex, double? R2, double? VertexLow, double? VertexHigh);
}
