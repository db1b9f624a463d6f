using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>What <see cref="Catalogue.Flock"/> finds. The curve is that of the flock's order.</summary>
public sealed record FlockFindings : CurveFindings
{
    internal FlockFindings() { }

    /// <summary>
    /// One agent's Shapley share against its own β, while the flock holds its best β. It is null with fewer than three
    /// β, or fewer than twice as many agents as β.
    /// </summary>
    [JsonIgnore]
    public PrecisionCurve? OwnShare { get; init; }

    internal override IEnumerable<object> JsonParts =>
        OwnShare is null ? base.JsonParts : [.. base.JsonParts, new { OwnShare = OwnShare.Summary }];
}

internal sealed class FlockJudge
{
    private const double PublishedVertex = 9.15;
    private const string OrderTitle = "Order against precision";

    private static readonly Claim InvertedU = Claim.OfPaper(
        "flock-inverted-u",
        "A flock's order is an inverted U in precision.",
        "Results, Figure 5",
        "peak near β = 9.15"
    );

    private static readonly Claim Vertex = Claim.OfPaper(
        "flock-vertex",
        "A parabola fitted to that curve has its vertex near 9.15.",
        "Results, Figure 5",
        "9.15"
    );

    private static readonly Claim CalibratedPeak = Claim.Ours(
        "flock-calibrated-peak",
        "Where β is the trust that agents put in their neighbours, a flock's order has a peak in it."
    );

    private readonly FinishedStudy<FlockSweepSettings, FlockCell> study;
    private readonly FlockSettings flock;

    /// <summary>For each β, its cell in each run.</summary>
    private readonly FlockCell[][] cells;

    private readonly PrecisionCurve curve;

    public FlockJudge(FinishedStudy<FlockSweepSettings, FlockCell> study)
    {
        this.study = study;
        flock = study.Settings.World();
        var betas = study.Settings.Betas;
        var runs = study.Cells.Chunk(betas.Count).ToArray();
        cells = [.. betas.Select((_, place) => Array.ConvertAll(runs, run => run[place]))];
        var orders = Array.ConvertAll(cells, atBeta => Array.ConvertAll(atBeta, cell => cell.Order));
        curve = new PrecisionCurve(betas, orders, study.Random);
    }

    public FlockFindings Findings()
    {
        var ownPeaks = cells[0][0].Shares is null ? null : new OwnPeaks(curve, cells, study.Random);
        var rows = new CurveRows(curve, "order", OrderTitle);
        LedgerRow[] ofCurve = study.Settings.IsPaper
            ? [rows.InvertedU(InvertedU), rows.Vertex(Vertex, PublishedVertex)]
            : [rows.InvertedU(CalibratedPeak)];
        var ledger = ofCurve.Append(ownPeaks?.Row() ?? OwnPeaks.NotMeasured);
        return new FlockFindings
        {
            Curve = curve,
            OwnShare = ownPeaks?.OwnShare,
            // The paper does not mention the blending term, so runs with it answer none of its claims.
            Ledger = [.. ledger.Select(row => row with { IsContext = flock.Blend })],
            Exhibits = [OrderFigure(), Films(), .. ownPeaks?.Exhibits() ?? []],
            Exports = [curve.Export()],
        };
    }

    private Figure OrderFigure()
    {
        var sample =
            $"{Words.Count(flock.Agents)} agents in a box of {Words.Number(flock.Box)}, "
            + $"{Words.Count(flock.Steps, "step")}";
        return curve.Draw(OrderTitle, "polarisation Φ", "β (per rad²)", sample);
    }

    private Animation Films()
    {
        var filmed = Math.Min(FlockExperiment.FilmAgents, flock.Agents);
        AnimationPanel Panel(string label, int place)
        {
            var cell = cells[place][0];
            var name = $"{label}: β = {Words.Number(curve.Betas[place], 3)}, Φ = {Words.Number(cell.Order, 2)}";
            return new AnimationPanel(name, flock.Box, [.. cell.Film!.Chunk(AnimationPanel.NumbersPerAgent * filmed)]);
        }

        var part = filmed < flock.Agents ? $", {filmed} of the agents" : "";
        return new Animation(
            "The flock at low, best and high β",
            $"The last steps of the first run{part}. Colour shows heading.",
            [Panel("low", 0), Panel("best", curve.Best), Panel("high", cells.Length - 1)]
        );
    }
}
