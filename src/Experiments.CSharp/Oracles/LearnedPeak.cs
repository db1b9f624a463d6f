using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>What an agent's scout knows at the end of <c>tune</c>.</summary>
/// <param name="Low">The lower end of the 95% interval for the best β.</param>
/// <param name="High">Its upper end.</param>
/// <param name="Finding">Whether there is a peak, and whether it may lie at a bound.</param>
/// <param name="Curve">The credit to be expected at each β.</param>
internal sealed record LearnedPeak(double Low, double High, PeakFinding Finding, IReadOnlyList<LearnedPoint> Curve)
{
    /// <summary>Null for the controllers that keep no belief.</summary>
    public static LearnedPeak? Of(IController controller)
    {
        if (controller is not Scout scout)
        {
            return null;
        }

        var belief = scout.Belief;
        var curve = scout.LearnedCurve().Select(point => new LearnedPoint(point.Precision, point.Credit, point.Spread));
        return new LearnedPeak(belief.Low, belief.High, belief.Finding, [.. curve]);
    }

    public string InWords() =>
        Finding switch
        {
            PeakFinding.Inside => "a peak",
            PeakFinding.AtLowest => "may be at --min",
            PeakFinding.AtHighest => "may be at --max",
            _ => "no preference",
        };
}

/// <summary>A <see cref="CurvePoint"/> as it is saved.</summary>
internal sealed record LearnedPoint(double Precision, double Credit, double Spread);
