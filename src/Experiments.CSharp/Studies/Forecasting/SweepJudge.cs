using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The forecast error at one β: the mean distance from forecast to truth.</summary>
/// <param name="Beta">The precision.</param>
/// <param name="Mean">The mean over the runs.</param>
/// <param name="Low">The lower end of its 95% interval.</param>
/// <param name="High">The upper end.</param>
public sealed record ErrorAtBeta(double Beta, double Mean, double Low, double High);

/// <summary>What <see cref="Catalogue.Sweep"/> finds. The curve is that of credit.</summary>
public sealed record SweepFindings : CurveFindings
{
    internal SweepFindings() { }

    /// <summary>The forecast error at each β.</summary>
    public required IReadOnlyList<ErrorAtBeta> Error { get; init; }
}

internal sealed class SweepJudge(FinishedStudy<SweepSettings, SweepCell> study)
{
    private const double PublishedVertex = 4.13;

    private static readonly Claim InvertedU = Claim.OfPaper(
        "credit-inverted-u",
        "An agent's credit is an inverted U in its sensory precision β.",
        "Results, Figure 1",
        "peak near β = 4.13"
    );

    private static readonly Claim Vertex = Claim.OfPaper(
        "credit-vertex",
        "A parabola fitted to that curve has its vertex near 4.13.",
        "Results, Figure 1",
        "4.13 and 4.20 at two sites, R² 0.93"
    );

    private static readonly Claim AtTruth = Claim.Ours(
        "credit-peak-at-tau",
        "Credit peaks in the precision that an agent assumes, "
            + "and the estimated peak is within a factor of two of the true precision."
    );

    private readonly PrecisionCurve curve = new(study.Settings.Betas, study.Columns(cell => cell.Credit), study.Random);
    private readonly Estimate[] errors = Array.ConvertAll(study.Columns(cell => cell.Error), Statistics.Mean);
    private readonly ForecastUnits units = ForecastUnits.Of(study.Settings.Protocol, study.Data!);

    private bool IsPaper => study.Settings.IsPaper;

    private string BetaLabel => $"{(IsPaper ? "sensory" : "assumed")} precision β (1/{units.Error}²)";

    private string Sample =>
        IsPaper
            ? Words.Count(study.Cells[0].Sample, "test window")
            : $"{study.Cells[0].Sample} test scenes of {study.Cells[0].Players} in each";

    public SweepFindings Findings() =>
        new()
        {
            Curve = curve,
            Error =
            [
                .. curve.Betas.Zip(errors, (beta, error) => new ErrorAtBeta(beta, error.Mean, error.Low, error.High)),
            ],
            Ledger =
            [
                new LedgerRow(InvertedU, curve.ShapeInWords, Verdicts.InvertedU(curve)),
                IsPaper ? VertexRow() : PeakRow(),
            ],
            Exhibits = [.. CreditFigures(), ErrorFigure()],
            Exports = [curve.Export()],
        };

    private LedgerRow VertexRow()
    {
        var atStart = curve.Betas.ToList().IndexOf(PrecisionRange.Paper.Initial);
        var error = atStart < 0 ? "" : $"; error at β = 2: {Words.Cell(errors[atStart])}";
        return new LedgerRow(Vertex, curve.FitInWords + error, Verdicts.VertexNear(PublishedVertex, curve.Test.Vertex));
    }

    private LedgerRow PeakRow() => new(AtTruth, curve.ShapeInWords, Verdicts.PeakNear(study.Settings.Tau ?? 4, curve));

    private IEnumerable<Figure> CreditFigures()
    {
        var credit = $"{(IsPaper ? "mean " : "")}Shapley value ({units.Credit})";
        yield return curve.Draw("Credit against precision", credit, BetaLabel, Sample);
        if (!IsPaper)
        {
            var gap = $"credit minus the highest ({units.Error}²)";
            yield return CurveFigures.Top(curve, "The top of the curve", gap, BetaLabel);
        }
    }

    private Figure ErrorFigure()
    {
        List<Series> series = [Series.Of("measured", curve.Betas, errors, SeriesStyle.LineAndPoints)];
        var note = "The whole scene's error, while one member's β changes.";
        if (IsPaper)
        {
            double[] ofNoiseAlone = [.. curve.Betas.Select(beta => Math.Sqrt(2 / (10 * Math.PI * beta)))];
            series.Add(new Series("√(2/(10πβ))", curve.Betas, ofNoiseAlone, SeriesStyle.Dashed));
            note = "The dashed line is the error where noise swamps all motion, as it does in degrees.";
        }

        var caption = $"{note} {Words.Count(study.Cells.Count, "run")}; {Sample}.";
        return new Figure("Forecast error", caption, BetaLabel, $"mean distance ({units.Error})", series)
        {
            LogX = !IsPaper,
        };
    }
}
