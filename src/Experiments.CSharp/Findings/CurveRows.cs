using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Findings;

/// <summary>The ledger's rows on the shape of a curve, each with its reason in plain words.</summary>
/// <param name="Curve">What is judged.</param>
/// <param name="Quantity">What it measures, as a sentence would name it.</param>
/// <param name="Exhibit">The title of its figure.</param>
internal sealed record CurveRows(PrecisionCurve Curve, string Quantity, string Exhibit)
{
    public string Shape
    {
        get
        {
            var range = $"from β = {Words.Number(Curve.Betas[0], 3)} to {Words.Number(Curve.Betas[^1], 3)}";
            var peak = Curve.Test.Peak;
            var trend = Curve.Test.Shape == CurveShape.Rising ? "rises" : "falls";
            return Curve.Test.Shape switch
            {
                CurveShape.Peak => $"{Quantity} peaks near β = {Words.Number(peak.Mean, 2)}, "
                    + $"between {Words.Number(peak.Low, 2)} and {Words.Number(peak.High, 2)}",
                CurveShape.Inconclusive => $"the runs show no peak, rise or fall in {Quantity} {range}",
                _ when Verdicts.InvertedU(Curve) == Verdict.NotSupported => Curve.IsHighestInside
                    ? $"{Quantity} {trend} {range}, and a peak on the way would add at most a tenth to that change"
                    : $"{Quantity} {trend} {range}, with no peak",
                _ => $"{Quantity} {trend} {range}, and the runs neither show nor rule out a peak on the way",
            };
        }
    }

    public LedgerRow InvertedU(Claim claim) =>
        new(claim, Curve.ShapeInWords, Verdicts.InvertedU(Curve)) { Reason = Shape, Exhibit = Exhibit };

    public LedgerRow PeakNear(Claim claim, double tau) =>
        new(claim, Curve.ShapeInWords, Verdicts.PeakNear(tau, Curve))
        {
            Reason = $"{Shape}, where the true precision is {Words.Number(tau, 2)}",
            Exhibit = Exhibit,
        };

    public LedgerRow Vertex(Claim claim, double published)
    {
        var caveat = Curve.HasPeak ? "" : ", though the curve itself shows no peak";
        return new LedgerRow(claim, Curve.FitInWords, Verdicts.VertexNear(published, Curve.Test.Vertex))
        {
            Reason = $"the parabola's vertex is at {Place(Curve.Test.Vertex)}{caveat}",
            Exhibit = Exhibit,
        };
    }

    /// <summary>An interval that three digits do not show is left out.</summary>
    private static string Place(Estimate place) =>
        Words.Number(place.Low, 3) == Words.Number(place.High, 3) ? Words.Number(place.Mean, 3) : Words.Cell(place);
}
