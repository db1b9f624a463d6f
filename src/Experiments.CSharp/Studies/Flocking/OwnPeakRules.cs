using GtFep.Experiments.Findings;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The rules by which a flock answers Theorem 4: first its premises, then its conclusion.</summary>
internal static class OwnPeakRules
{
    private const double MarginShare = 0.1;
    private const double Tail = 0.025;

    /// <summary>On the premise that an agent's share stays within a tenth, whatever β the others hold.</summary>
    /// <param name="shares">For each β of the others, the agent's share in each run.</param>
    /// <param name="reference">The place of the β that the rest are compared with.</param>
    public static Verdict Separable(double[][] shares, int reference)
    {
        var margin = MarginShare * Math.Abs(shares[reference].Average());
        bool IsOutside(double[] other)
        {
            var change = Widened(
                Statistics.PairedDifference(other, shares[reference]),
                other.Length,
                shares.Length - 1
            );
            return change.Low > margin || change.High < -margin;
        }

        if (shares.Any(IsOutside))
        {
            return Verdict.NotSupported;
        }

        var isFlat = shares.All(other => Statistics.Compare(margin, other, shares[reference]) == Comparison.Equivalent);
        return isFlat ? Verdict.Supported : Verdict.Inconclusive;
    }

    /// <summary>
    /// Where the premises hold, the order at each β where an agent's own peak may lie must be equivalent to the
    /// highest, within a tenth of the order's range. Where one fails, the theorem says nothing about this flock.
    /// </summary>
    public static Verdict Decide(Verdict separable, PrecisionCurve ownShare, PrecisionCurve order)
    {
        if (separable == Verdict.NotSupported || Verdicts.InvertedU(ownShare) == Verdict.NotSupported)
        {
            return Verdict.NotTestable;
        }

        if (separable != Verdict.Supported || !ownShare.HasPeak)
        {
            return Verdict.Inconclusive;
        }

        var peak = ownShare.Test.Peak;
        var atPeak = order.Samples.Where((_, place) => order.Betas[place] > peak.Low && order.Betas[place] < peak.High);
        var highest = order.Samples[order.Best];
        var margin = MarginShare * (highest.Average() - order.Test.Points.Min(point => point.Mean));
        if (atPeak.All(orders => Statistics.Compare(margin, orders, highest) == Comparison.Equivalent))
        {
            return Verdict.Supported;
        }

        bool FallsShort(double[] orders) =>
            Widened(Statistics.PairedDifference(highest, orders), order.Runs, order.Betas.Count - 1).Low > margin;
        return atPeak.All(FallsShort) ? Verdict.NotSupported : Verdict.Inconclusive;
    }

    /// <summary>Bonferroni's interval, for a difference that was picked as the largest of several.</summary>
    public static Estimate Widened(Estimate difference, int runs, int comparisons)
    {
        var widening = Statistics.CriticalT(Tail / comparisons, runs - 1) / Statistics.CriticalT(Tail, runs - 1);
        var half = widening * (difference.Mean - difference.Low);
        return new Estimate(difference.Mean, difference.Mean - half, difference.Mean + half);
    }
}
