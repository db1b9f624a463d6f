using GtFep.Theory;

namespace GtFep.Experiments.Findings;

/// <summary>The rules by which estimates become verdicts.</summary>
public static class Verdicts
{
    private const double VertexTolerance = 0.025;
    private const double NegligibleFall = 0.1;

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
    /// On the claim that one method is better than each of some others, given its lead over each. A lead that is shown
    /// to be within the margin is no effect, even if it is not shown to be above zero.
    /// </summary>
    public static Verdict AllAhead(double margin, params IReadOnlyList<Estimate> leads)
    {
        var verdict = AllPositive(leads);
        var someAreLevel = leads.Any(lead => lead.Low <= 0 && lead.High < margin);
        return verdict == Verdict.Inconclusive && someAreLevel ? Verdict.NoEffect : verdict;
    }

    /// <summary>
    /// On a published figure: reproduced if every interval lies within the tolerance, and not reproduced if one lies
    /// wholly outside it.
    /// </summary>
    public static Verdict Near(double published, double tolerance, params IReadOnlyList<Estimate> estimates)
    {
        var least = published - tolerance;
        var most = published + tolerance;
        if (estimates.All(estimate => estimate.Low >= least && estimate.High <= most))
        {
            return Verdict.Reproduced;
        }

        var isOutside = estimates.Any(estimate => estimate.High < least || estimate.Low > most);
        return isOutside ? Verdict.NotReproduced : Verdict.Inconclusive;
    }

    /// <summary>
    /// On the claim that a curve is an inverted U. Failing to show a fall is no evidence that there is none, so it is
    /// not supported only where no point can be above the curve's higher end by a tenth of the difference of its ends.
    /// </summary>
    public static Verdict InvertedU(PrecisionCurve curve)
    {
        if (curve.HasPeak)
        {
            return Verdict.Supported;
        }

        return curve.MostFall <= NegligibleFall ? Verdict.NotSupported : Verdict.Inconclusive;
    }

    /// <summary>
    /// On the claim that a curve peaks within a factor of two of <paramref name="beta"/>, by the whole interval.
    /// </summary>
    public static Verdict PeakNear(double beta, PrecisionCurve curve)
    {
        if (!curve.HasPeak)
        {
            // A curve without a peak on its grid says nothing of a β that the grid does not reach.
            var isCovered = curve.Betas[0] <= beta / 2 && curve.Betas[^1] >= beta * 2;
            return isCovered ? InvertedU(curve) : Verdict.Inconclusive;
        }

        var peak = curve.Test.Peak;
        if (peak.Low >= beta / 2 && peak.High <= beta * 2)
        {
            return Verdict.Supported;
        }

        var isElsewhere = peak.High <= beta / 2 || peak.Low >= beta * 2;
        return isElsewhere ? Verdict.NotSupported : Verdict.Inconclusive;
    }

    /// <summary>On a published vertex, with a tolerance of 2.5%.</summary>
    internal static Verdict VertexNear(double published, Estimate vertex) =>
        Near(published, VertexTolerance * published, vertex);
}
