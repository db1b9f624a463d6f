using GtFep.Experiments.Findings;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The rules that judge controllers. Each takes scores with one entry for each run, paired by seed.</summary>
internal static class ContestRules
{
    public const double MarginShare = 0.1;

    /// <summary>Fixed β that differ by less than this share of the score make no difference.</summary>
    private const double NegligibleShare = 0.01;

    /// <summary>A β has moved if it changed by more than this share.</summary>
    private const double LeastMove = 0.1;

    /// <summary>A tenth of the gap between the best and the worst fixed β.</summary>
    public static double Margin(double[] bestFixed, double[] worstFixed) =>
        MarginShare * Math.Max(0, Statistics.PairedDifference(bestFixed, worstFixed).Mean);

    /// <summary>
    /// In each run, the score of the candidate whose mean over the other runs is highest. Picking on the same runs
    /// would flatter the winner. A single run has no others, and takes its own best.
    /// </summary>
    public static double[] BestElsewhere(double[][] candidates) => Elsewhere(candidates, sign: 1);

    public static double[] WorstElsewhere(double[][] candidates) => Elsewhere(candidates, sign: -1);

    /// <summary>On the claim that a controller does as well as the best fixed β.</summary>
    public static Verdict Comparable(double[] scores, double[] bestFixed, double[] worstFixed)
    {
        var gap = Statistics.PairedDifference(bestFixed, worstFixed);
        if (gap.Low <= 0)
        {
            var isNegligible = gap.High < NegligibleShare * Math.Abs(bestFixed.Average());
            return isNegligible ? Verdict.NoEffect : Verdict.Inconclusive;
        }

        var margin = Margin(bestFixed, worstFixed);
        var difference = Statistics.PairedDifference(scores, bestFixed);
        if (difference.Low > -margin || Statistics.Compare(margin, scores, bestFixed) == Comparison.Equivalent)
        {
            return Verdict.Supported;
        }

        return difference.High < -margin ? Verdict.NotSupported : Verdict.Inconclusive;
    }

    public static bool IsNear(double start, double beta) => Math.Abs((beta / start) - 1) < LeastMove;

    /// <summary>Whether β came down after the noise rose. Standing still at a lucky β is not following.</summary>
    public static Verdict MovedDown(double[] betasBefore, double[] betasAfter)
    {
        double[] kept = [.. betasAfter.Zip(betasBefore, (after, before) => after / before)];
        return Verdicts.Below(1 - LeastMove, Statistics.GeometricMean(kept));
    }

    private static double[] Elsewhere(double[][] candidates, int sign)
    {
        var totals = Array.ConvertAll(candidates, scores => scores.Sum());
        var runs = candidates[0].Length;
        double Picked(int run)
        {
            double TotalElsewhere(int index) => totals[index] - (runs > 1 ? candidates[index][run] : 0);
            return candidates[Enumerable.Range(0, totals.Length).MaxBy(index => sign * TotalElsewhere(index))][run];
        }

        return [.. Enumerable.Range(0, runs).Select(Picked)];
    }
}
