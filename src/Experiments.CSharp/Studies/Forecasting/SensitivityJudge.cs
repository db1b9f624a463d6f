using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>One cell of the sensitivity table.</summary>
/// <param name="Eta">APC's learning rate η.</param>
/// <param name="Window">Its window L.</param>
/// <param name="Error">The validation error over the last ten epochs.</param>
/// <param name="FinalBeta">Where β ended.</param>
public sealed record SensitivityRow(double Eta, int Window, Estimate Error, Estimate FinalBeta);

/// <summary>What <see cref="Catalogue.Sensitivity"/> finds.</summary>
public sealed record SensitivityFindings : StudyFindings
{
    internal SensitivityFindings() { }

    /// <summary>The nine cells of the η × L table.</summary>
    public required IReadOnlyList<SensitivityRow> Table { get; init; }
}

internal sealed class SensitivityJudge
{
    private const double PublishedError = 0.178;
    private const double PublishedBand = 0.002;
    private const string TableTitle = "Error and final β for each setting";

    private static readonly Claim SameError = Claim.OfPaper(
        "sensitivity-error",
        "The validation error is 0.178 in all nine cells of the η × L table.",
        "S6, Table 1",
        "0.178 ± 0.002"
    );

    private static readonly Claim Robust = Claim.OfPaper(
        "sensitivity-robust",
        "APC converges to the same solution whatever η and L are.",
        "S6",
        "same error in every cell"
    ) with
    {
        WhenCalibrated = "In calibrated forecasting, APC reaches the same error whatever η and L are.",
    };

    private readonly FinishedStudy<SensitivitySettings, ContestRun> study;
    private readonly Contest contest;
    private readonly SensitivityRow[] rows;

    public SensitivityJudge(FinishedStudy<SensitivitySettings, ContestRun> study)
    {
        this.study = study;
        var whole = Contest.Of(study.Cells);
        contest = whole.Between(whole.Epochs - SensitivityExperiment.ScoredEpochs, whole.Epochs);
        rows = [.. SensitivityExperiment.Table.Select(RowOf)];
    }

    private static string Held => Contender.NameOfFixed(PrecisionRange.Paper.Initial);

    private string ErrorSpan => Span(rows.Select(row => row.Error.Mean), digits: 3);

    private string ErrorRange =>
        $"error from {Words.Cell(rows.MinBy(row => row.Error.Mean)!.Error)} "
        + $"to {Words.Cell(rows.MaxBy(row => row.Error.Mean)!.Error)}";

    /// <summary>
    /// Equal errors show convergence only if β moved. They count as equal where the interval of every paired difference
    /// lies within the published band.
    /// </summary>
    /// <param name="errors">For each cell of the table, its error in each run.</param>
    /// <param name="finalBetas">For each cell, where β ended.</param>
    public static Verdict Robustness(double[][] errors, double[] finalBetas)
    {
        if (StayedAtStart(finalBetas))
        {
            return Verdict.NoEffect;
        }

        var allowed = errors.Average(runs => runs.Average()) * (2 * PublishedBand) / PublishedError;
        var differences = errors.SelectMany(
            (first, place) => errors.Take(place).Select(second => Statistics.PairedDifference(first, second))
        );
        return Verdicts.Near(0, allowed, [.. differences]) switch
        {
            Verdict.Reproduced => Verdict.Supported,
            Verdict.NotReproduced => Verdict.NotSupported,
            _ => Verdict.Inconclusive,
        };
    }

    public SensitivityFindings Findings() =>
        new()
        {
            Ledger = study.Settings.IsPaper ? [SameErrorRow(), RobustRow()] : [RobustRow()],
            Exhibits = [Tabulate()],
            Table = rows,
        };

    private static string Span(IEnumerable<double> values, int digits) =>
        string.Join(" to ", new[] { values.Min(), values.Max() }.Select(end => Words.Number(end, digits)).Distinct());

    private static bool StayedAtStart(double[] betas) =>
        betas.All(beta => ContestRules.IsNear(PrecisionRange.Paper.Initial, beta));

    private SensitivityRow RowOf(ApcSettings apc)
    {
        var name = SensitivityExperiment.NameOf(apc);
        return new SensitivityRow(
            apc.LearningRate,
            apc.Window,
            contest.Mean(name, Measure.Extra),
            contest.LastBeta(name)
        );
    }

    private LedgerRow SameErrorRow()
    {
        var measured = $"{ErrorRange}; with β held at 2, {Words.Cell(contest.Mean(Held, Measure.Extra))}";
        var verdict = Verdicts.Near(PublishedError, PublishedBand, Array.ConvertAll(rows, row => row.Error));
        return new LedgerRow(SameError, measured, verdict)
        {
            Reason =
                $"the error is {ErrorSpan} in the nine cells, "
                + $"and {Words.Number(contest.Mean(Held, Measure.Extra).Mean, 3)} with no adaptation at all",
            Exhibit = TableTitle,
        };
    }

    private LedgerRow RobustRow()
    {
        var betas = Array.ConvertAll(rows, row => row.FinalBeta.Mean);
        var names = SensitivityExperiment.Table.Select(SensitivityExperiment.NameOf);
        double[][] errors = [.. names.Select(name => contest.Scores(name, Measure.Extra))];
        var still = StayedAtStart(betas) ? ", within 10% of its start in every cell" : "";
        var measured =
            $"final β from {Words.Number(betas.Min(), 3)} to {Words.Number(betas.Max(), 3)}{still}; {ErrorRange}";
        return new LedgerRow(Robust, measured, Robustness(errors, betas))
        {
            Reason = StayedAtStart(betas)
                ? "β stays within 10% of its start in every cell, so equal errors show no convergence"
                : $"over the nine cells, β ends at {Span(betas, digits: 2)} and the error is {ErrorSpan}",
            Exhibit = TableTitle,
        };
    }

    private Table Tabulate()
    {
        object?[] Row(string name)
        {
            var errors = contest.Scores(name, Measure.Extra);
            var againstHeld = Statistics.PairedDifference(errors, contest.Scores(Held, Measure.Extra));
            return [name, Statistics.Mean(errors), contest.LastBeta(name), againstHeld];
        }

        var unit = ForecastUnits.Of(study.Settings.Protocol, study.Data!).Error;
        var caption =
            $"Validation error in {unit} over the last ten of {contest.Epochs} epochs; "
            + $"{Words.Count(contest.Runs, "run")}, paired by seed.";
        string[] columns = ["setting", "error", "final β", "error minus that at β = 2"];
        return new Table(TableTitle, caption, columns, [.. contest.Names.Select(Row)]);
    }
}
