using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The paper's claims on its Figure 1.</summary>
internal sealed class PaperSweepJudge(FinishedStudy<SweepSettings, SweepCell> study)
    : SweepJudge(study, study.Settings.Betas!)
{
    private const double PublishedVertex = 4.13;
    private const double PublishedNoisierVertex = 2.5;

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

    protected override string BetaLabel => $"sensory precision β (1/{Units.Error}²)";

    protected override string Sample => Words.Count(Study.Cells[0].Sample, "test window");

    private CurveRows Rows => new(Credit, "credit", CreditTitle);

    public SweepFindings Findings() => FindingsOf(Ledger(), Figures());

    private IEnumerable<LedgerRow> Ledger()
    {
        yield return Rows.InvertedU(InvertedU);
        yield return VertexRow();
        if (Noisier is not null)
        {
            var noisier = new CurveRows(Noisier, "credit", NoisierTitle);
            yield return noisier.Vertex(OptimumMoves, PublishedNoisierVertex) with
            {
                Reason =
                    $"the parabola's vertex goes from {Words.Number(Credit.Test.Vertex.Mean, 3)} "
                    + $"to {Words.Number(Noisier.Test.Vertex.Mean, 3)}, and in the doubled noise {noisier.Shape}",
            };
        }
    }

    private LedgerRow VertexRow()
    {
        var row = Rows.Vertex(Vertex, PublishedVertex);
        var atStart = Credit.Betas.ToList().IndexOf(PrecisionRange.Paper.Initial);
        var error = atStart < 0 ? "" : $"; error at β = 2: {Words.Cell(Errors[atStart])}";
        var placebo = Placebo is null
            ? ""
            : $", and individuals that never move give {Words.Number(Placebo.Test.Vertex.Mean, 3)}";
        return row with { Measured = row.Measured + error, Reason = row.Reason + placebo };
    }

    private IEnumerable<Figure> Figures()
    {
        var credit = $"mean Shapley value ({Units.Credit})";
        yield return Credit.Draw(CreditTitle, credit, BetaLabel, Sample);
        double[] ofNoiseAlone = [.. Credit.Betas.Select(beta => Math.Sqrt(2 / (10 * Math.PI * beta)))];
        yield return ErrorFigure(
            "The dashed line is the error where noise swamps all motion, as it does in degrees.",
            new Series("√(2/(10πβ))", Credit.Betas, ofNoiseAlone, SeriesStyle.Dashed)
        );
        if (Placebo is not null && Noisier is not null)
        {
            const string Parked = "each individual is held where it was last seen, so this motion is simulated";
            yield return Placebo.Draw("Placebo: credit when nothing moves", credit, BetaLabel, Parked);
            yield return Noisier.Draw(NoisierTitle, credit, BetaLabel, "the noise has variance 4/β");
        }
    }
}
