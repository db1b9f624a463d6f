using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The calibrated curve of credit, beside the same agent alone and beside a placebo.</summary>
internal sealed class CalibratedSweepJudge : SweepJudge
{
    /// <summary>A team matters where it changes the fall by more than this share of the highest credit.</summary>
    private const double NegligibleShare = 0.01;

    private static readonly Claim HasPeak = Claim.Ours(
        "credit-calibrated-peak",
        "Where β is the precision that an agent assumes, its credit has a peak."
    );

    private static readonly Claim AtTruth = Claim.Ours(
        "credit-peak-at-tau",
        "That peak lies within a factor of two of the true precision τ."
    );

    private static readonly Claim OfModel = Claim.Ours(
        "credit-peak-placebo",
        "A peak near τ belongs to the model, not to the recording: simulated movers that never interact have one too."
    );

    private static readonly Claim TeamFall = Claim.Ours(
        "credit-team-fall",
        "Where members read each other, overconfidence costs an agent more credit in a team than alone."
    );

    private readonly double tau;
    private readonly PrecisionCurve? solo;

    public CalibratedSweepJudge(FinishedStudy<SweepSettings, SweepCell> study)
        : base(study, study.Settings.GridAround(TauOf(study)))
    {
        tau = TauOf(study);
        solo = CurveOf(cell => cell.Solo);
    }

    protected override string BetaLabel => $"assumed precision β (1/{Units.Error}²)";

    protected override string Sample => $"{Study.Cells[0].Sample} test scenes of {Study.Cells[0].Players} in each";

    private string CreditLabel => $"Shapley value ({Units.Credit})";

    public SweepFindings Findings() => FindingsOf(Ledger(), Figures()) with { Tau = tau, Solo = solo };

    /// <summary>Cells of format version 1 do not hold τ, which was always given then.</summary>
    private static double TauOf(FinishedStudy<SweepSettings, SweepCell> study) =>
        study.Cells[0].Tau ?? study.Settings.Tau ?? throw new InputException("A saved cell lacks its τ.");

    private static double[] Fall(PrecisionCurve curve, int from) =>
        [.. curve.Samples[from].Zip(curve.Samples[^1], (top, end) => top - end)];

    private IEnumerable<LedgerRow> Ledger()
    {
        var rows = new CurveRows(Credit, "credit", CreditTitle);
        yield return rows.InvertedU(HasPeak);
        yield return rows.PeakNear(AtTruth, tau);
        if (Placebo is not null && Noisier is not null)
        {
            yield return new CurveRows(Placebo, "their credit", CreditTitle).PeakNear(OfModel, tau);
            var fadedTau = tau * ForecastTasks.PrecisionAfterDoubling;
            yield return new CurveRows(Noisier, "credit", NoisierTitle).PeakNear(OptimumMoves, fadedTau);
        }

        // With their own sight, members are linked only by a fitted correlation, which chance alone makes positive.
        if (solo is not null && Study.Settings.Sight == Sight.Shared)
        {
            yield return TeamFallRow(solo);
        }
    }

    /// <summary>From the β nearest to τ, which is known beforehand, to the greatest.</summary>
    private LedgerRow TeamFallRow(PrecisionCurve alone)
    {
        var betas = Credit.Betas;
        var calibrated = Enumerable.Range(0, betas.Count).MinBy(place => Math.Abs(Math.Log(betas[place] / tau)));
        if (Study.Cells[0].Players == 1 || calibrated == betas.Count - 1)
        {
            return new LedgerRow(TeamFall, "this needs scenes of at least two, and a β above τ", Verdict.NotTestable);
        }

        var inTeam = Fall(Credit, calibrated);
        var onItsOwn = Fall(alone, calibrated);
        var extra = Statistics.PairedDifference(inTeam, onItsOwn);
        var margin = NegligibleShare * Math.Abs(Credit.Test.Points[calibrated].Mean);
        var isNegligible = Verdicts.Near(0, margin, extra) == Verdict.Reproduced;
        var measured =
            $"from β = {Words.Number(betas[calibrated], 2)} to {Words.Number(betas[^1], 2)}, credit falls by "
            + $"{Words.Cell(Statistics.Mean(inTeam))} in the team and by {Words.Cell(Statistics.Mean(onItsOwn))} alone";
        var verdict = isNegligible ? Verdict.NoEffect : Verdicts.Above(margin, extra);
        return new LedgerRow(TeamFall, measured, verdict) { Exhibit = CreditTitle };
    }

    private IEnumerable<Figure> Figures()
    {
        yield return CreditFigure();
        var gap = $"credit minus the highest ({Units.Error}²)";
        yield return CurveFigures.Top(Credit, "The top of the curve", gap, BetaLabel);
        yield return ErrorFigure("The whole scene's error, while one member's β changes.") with
        {
            LogX = true,
        };
        if (Noisier is not null)
        {
            yield return Noisier.Draw(
                NoisierTitle,
                CreditLabel,
                BetaLabel,
                "readings and teammates have precision τ/4"
            );
        }
    }

    private Figure CreditFigure()
    {
        var figure = Credit.Draw(CreditTitle, CreditLabel, BetaLabel, Sample);
        if (solo is null || Placebo is null)
        {
            return figure;
        }

        return figure with
        {
            Caption =
                $"τ = {Words.Number(tau, 3)}. {figure.Caption} The placebo puts independent simulated movers in the "
                + "same places: what it shows belongs to the model, and only the distance from it to the recording.",
            Series =
            [
                figure.Series[0] with
                {
                    Name = "in the team",
                },
                Series.Of("alone", solo.Betas, solo.Test.Points, SeriesStyle.LineAndPoints),
                Series.Of("placebo (simulated)", Placebo.Betas, Placebo.Test.Points, SeriesStyle.Dashed),
                .. figure.Series.Skip(1),
            ],
        };
    }
}
