using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>What the judges of a sweep's two protocols share.</summary>
internal abstract class SweepJudge
{
    protected const string CreditTitle = "Credit against precision";
    protected const string NoisierTitle = "Credit when the noise is doubled";

    protected static readonly Claim OptimumMoves = Claim.OfPaper(
        "optimum-moves",
        "When the noise doubles, the best β moves from about 4.1 to about 2.5.",
        "Results, non-stationary conditions",
        "2.5"
    ) with
    {
        WhenCalibrated = "When the noise doubles, credit peaks within a factor of two of the new true precision, τ/4.",
    };

    private readonly IReadOnlyList<double> betas;

    protected SweepJudge(FinishedStudy<SweepSettings, SweepCell> study, IReadOnlyList<double> betas)
    {
        Study = study;
        this.betas = betas;
        Credit = CurveOf(cell => cell.Credit)!;
        Placebo = CurveOf(cell => cell.Placebo);
        Noisier = CurveOf(cell => cell.Noisier);
        Errors = Array.ConvertAll(study.Columns(cell => cell.Error), Statistics.Mean);
        Units = ForecastUnits.Of(study.Settings.Protocol, study.Data!);
    }

    protected FinishedStudy<SweepSettings, SweepCell> Study { get; }

    protected PrecisionCurve Credit { get; }

    protected PrecisionCurve? Placebo { get; }

    protected PrecisionCurve? Noisier { get; }

    protected Estimate[] Errors { get; }

    protected ForecastUnits Units { get; }

    protected abstract string BetaLabel { get; }

    /// <summary>What one run is scored on.</summary>
    protected abstract string Sample { get; }

    protected SweepFindings FindingsOf(IEnumerable<LedgerRow> ledger, IEnumerable<Exhibit> exhibits) =>
        new()
        {
            Curve = Credit,
            Placebo = Placebo,
            Noisier = Noisier,
            Error = ErrorAtBeta.Along(betas, Errors),
            Ledger = [.. ledger],
            Exhibits = [.. exhibits],
            Exports = [Credit.Export()],
        };

    /// <summary>From the runs that hold this series; null if none does.</summary>
    protected PrecisionCurve? CurveOf(Func<SweepCell, double[]?> series)
    {
        double[][] runs = [.. Study.Cells.Select(series).OfType<double[]>()];
        return runs.Length == 0 ? null : new PrecisionCurve(betas, Tabular.Columns(runs), Study.Random);
    }

    protected Figure ErrorFigure(string note, params Series[] references)
    {
        var caption = $"{note} {Words.Count(Study.Cells.Count, "run")}; {Sample}.";
        Series[] series = [Series.Of("measured", betas, Errors, SeriesStyle.LineAndPoints), .. references];
        return new Figure("Forecast error", caption, BetaLabel, $"mean distance ({Units.Error})", series);
    }
}
