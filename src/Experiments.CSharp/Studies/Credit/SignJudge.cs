using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;
using MathNet.Numerics.Statistics;
using Statistics = GtFep.Theory.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>Judges whether dividends change sign with β.</summary>
internal sealed class SignJudge
{
    public const string Title = "Dividends by size of coalition, against β";

    /// <summary>
    /// Below this share of the team's value, a sum of dividends has no sign. Rounding is far smaller.
    /// </summary>
    private const double NegligibleShare = 1e-3;

    private static readonly Claim Changes = Claim.OfPaper(
        "dividend-sign-change",
        "The Harsanyi dividends change sign with β.",
        "Results, coalitional synergy",
        "no figure"
    ) with
    {
        WhenCalibrated = "When β is the trust that agents put in their readings, dividends change sign with it.",
    };

    private readonly double[] betas;
    private readonly bool isPaper;
    private readonly int runs;
    private readonly double margin;

    /// <summary>By size of coalition and β.</summary>
    private readonly Estimate[][] curves;

    /// <param name="sweeps">By run and β.</param>
    /// <param name="isPaper">Whether β is the precision itself, and not its ratio to τ.</param>
    public SignJudge(DividendsAtBeta[][] sweeps, bool isPaper)
    {
        this.isPaper = isPaper;
        runs = sweeps.Length;
        betas = Array.ConvertAll(sweeps[0], point => point.Beta);
        var byBeta = betas.Select((_, place) => Array.ConvertAll(sweeps, sweep => sweep[place])).ToArray();
        var bestValue = byBeta.Max(points => points.Average(point => point.TeamValue));
        margin = NegligibleShare * Math.Abs(bestValue);

        // Any size and any β may show the change, so the intervals must hold all at once.
        var sizes = sweeps[0][0].BySize.Length;
        var critical = Statistics.CriticalT(0.025 / (sizes * betas.Length), runs - 1);
        Estimate[] Curve(int size) =>
            Array.ConvertAll(byBeta, points => Interval([.. points.Select(point => point.BySize[size])], critical));
        curves = [.. Enumerable.Range(0, sizes).Select(Curve)];
    }

    public static LedgerRow NotMeasured(string exhibit) =>
        new(Changes, "these results were saved with dividends at only one β", Verdict.NotTestable)
        {
            Exhibit = exhibit,
        };

    /// <summary>
    /// Supported if some curve is shown to pass the margin on both sides of zero, and not supported if each is shown
    /// to stay short of it on one side.
    /// </summary>
    public static Verdict ChangesSign(double margin, params IReadOnlyList<Estimate[]> curves)
    {
        bool Crosses(Estimate[] curve) => curve.Any(at => at.Low > margin) && curve.Any(at => at.High < -margin);
        bool Stays(Estimate[] curve) => curve.All(at => at.High <= margin) || curve.All(at => at.Low >= -margin);
        if (curves.Any(Crosses))
        {
            return Verdict.Supported;
        }

        return curves.All(Stays) ? Verdict.NotSupported : Verdict.Inconclusive;
    }

    public LedgerRow Row()
    {
        var verdict = ChangesSign(margin, curves);
        var changing = SizesWhere(curve => ChangesSign(margin, curve) == Verdict.Supported);
        var vanishing = SizesWhere(IsNegligible);
        var measured =
            $"summed by size of coalition, dividends change sign at sizes: {List(changing)}; "
            + $"they stay within ±{Words.Number(margin, 2)}, a thousandth of the team's value, at sizes: "
            + $"{List(vanishing)}; those of pairs reach {Words.Number(curves[0].Max(at => Math.Abs(at.Mean)), 2)}";
        return new LedgerRow(Changes, measured, verdict) { Reason = Explain(verdict, changing), Exhibit = Title };
    }

    public Figure Draw(string unit)
    {
        Series Line(Estimate[] curve, int place) =>
            Series.Of($"size {place + DividendsAtBeta.SmallestSize}", betas, curve, SeriesStyle.LineAndPoints);
        var caption =
            $"Sound sensors, {Words.Count(runs, "run")}; the 95% intervals hold for all points at once. "
            + "The mean credit "
            + "is the sum of these curves and the solo values, over the number of agents. "
            + "The curves belong to the forecasting model, and are no evidence that individuals interact.";
        return new Figure(Title, caption, isPaper ? "β" : "β/τ", $"sum of dividends ({unit})", [.. curves.Select(Line)])
        {
            LogX = !isPaper,
        };
    }

    private static Estimate Interval(double[] values, double critical)
    {
        var (mean, spread) = values.MeanStandardDeviation();
        var half = values.Length > 1 ? critical * spread / Math.Sqrt(values.Length) : double.PositiveInfinity;
        return new Estimate(mean, mean - half, mean + half);
    }

    private static string List(int[] sizes) => sizes.Length == 0 ? "none" : string.Join(", ", sizes);

    private bool IsNegligible(Estimate[] curve) => curve.All(at => at.Low >= -margin && at.High <= margin);

    private int[] SizesWhere(Func<Estimate[], bool> test) =>
        [
            .. curves
                .Index()
                .Where(curve => test(curve.Item))
                .Select(curve => curve.Index + DividendsAtBeta.SmallestSize),
        ];

    private string Explain(Verdict verdict, int[] changing) =>
        verdict switch
        {
            Verdict.Supported => $"the dividends of coalitions of {changing[0]} add up to a gain at one β and a loss "
                + "at another, which is a property of the model and not of the recording",
            Verdict.NotSupported when curves.All(IsNegligible) => "dividends are negligible at every β that was tried",
            Verdict.NotSupported when curves[..^1].All(IsNegligible) =>
                "only the whole team has a dividend that is not negligible, and it keeps its sign at every β tried",
            Verdict.NotSupported => "for each size of coalition, the dividends keep one sign or are negligible",
            _ => "the runs are too few to tell whether the dividends of some size of coalition cross zero",
        };
}
