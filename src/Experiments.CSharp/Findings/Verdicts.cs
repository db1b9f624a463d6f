using GtFep.Theory;

namespace GtFep.Experiments.Findings;

/// <summary>The rules by which estimates become verdicts.</summary>
public static class Verdicts
{
    /// <summary>A published vertex is reproduced if ours is within this share of it.</summary>
    private const double VertexTolerance = 0.025;

    /// <summary>
    /// On the claim that quantities are all above zero: supported if every interval is, not supported if one lies
    /// below zero, and no effect if one is exactly zero.
    /// </summary>
    public static Verdict AllPositive(params IReadOnlyList<Estimate> estimates)
    {
        if (estimates.All(estimate => estimate.Low > 0))
        {
            return Verdict.Supported;
        }

        if (estimates.Any(estimate => estimate.High < 0))
        {
            return Verdict.NotSupported;
        }

        var someAreZero = estimates.Any(estimate => estimate.Low == 0 && estimate.High == 0);
        return someAreZero ? Verdict.NoEffect : Verdict.Inconclusive;
    }

    /// <summary>On the claim that a quantity is above a threshold.</summary>
    public static Verdict Above(double threshold, Estimate estimate) =>
        AllPositive(new Estimate(estimate.Mean - threshold, estimate.Low - threshold, estimate.High - threshold));

    /// <summary>On the claim that a quantity is below a threshold.</summary>
    public static Verdict Below(double threshold, Estimate estimate) =>
        AllPositive(new Estimate(threshold - estimate.Mean, threshold - estimate.High, threshold - estimate.Low));

    /// <summary>
    /// On a published figure: reproduced if every estimate is within the tolerance, and not reproduced if an interval
    /// lies wholly outside it.
    /// </summary>
    public static Verdict Near(double published, double tolerance, params IReadOnlyList<Estimate> estimates)
    {
        if (estimates.All(estimate => Math.Abs(estimate.Mean - published) <= tolerance))
        {
            return Verdict.Reproduced;
        }

        bool IsOutside(Estimate estimate) =>
            estimate.High < published - tolerance || estimate.Low > published + tolerance;
        return estimates.Any(IsOutside) ? Verdict.NotReproduced : Verdict.Inconclusive;
    }

    /// <summary>
    /// On the claim that a curve is an inverted U. Too few runs to show a fall are no evidence that there is none, so
    /// it is not supported only where the highest mean lies at an end.
    /// </summary>
    public static Verdict InvertedU(PrecisionCurve curve)
    {
        if (curve.HasPeak)
        {
            return Verdict.Supported;
        }

        var undecided = curve.Test.Shape == CurveShape.Inconclusive || curve.IsHighestInside;
        return undecided ? Verdict.Inconclusive : Verdict.NotSupported;
    }

    /// <summary>On the claim that a curve peaks within a factor of two of <paramref name="beta"/>.</summary>
    public static Verdict PeakNear(double beta, PrecisionCurve curve)
    {
        if (!curve.HasPeak)
        {
            return InvertedU(curve);
        }

        var peak = curve.Test.Peak;
        if (peak.Mean >= beta / 2 && peak.Mean <= beta * 2)
        {
            return Verdict.Supported;
        }

        var isElsewhere = peak.High <= beta / 2 || peak.Low >= beta * 2;
        return isElsewhere ? Verdict.NotSupported : Verdict.Inconclusive;
    }

    /// <summary>On a published vertex: reproduced if within 2.5% of ours, or inside our interval.</summary>
    internal static Verdict VertexNear(double published, Estimate vertex)
    {
        if (!double.IsFinite(vertex.High - vertex.Low))
        {
            return Verdict.Inconclusive;
        }

        var isClose = Math.Abs((vertex.Mean / published) - 1) <= VertexTolerance;
        var isCovered = vertex.Low <= published && published <= vertex.High;
        return isClose || isCovered ? Verdict.Reproduced : Verdict.NotReproduced;
    }
}
