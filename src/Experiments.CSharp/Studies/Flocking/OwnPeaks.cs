using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>
/// Theorem 4's prediction: order is highest when each agent sits at the peak of its own Shapley share.
/// </summary>
internal sealed class OwnPeaks
{
    private const string ShareFigure = "An agent's own share against its own β";
    private const string PremiseFigure = "An agent's share against the β of the others";

    private static readonly Claim Prediction = Claim.OfPaper(
        "flock-own-peaks",
        "A flock's order is highest when each agent sits at the peak of its own Shapley share.",
        "Theorem 4",
        "no figure"
    ) with
    {
        WhenCalibrated = "In the calibrated flock, order is highest when each agent sits at the peak of its own share.",
    };

    private readonly PrecisionCurve order;

    /// <summary>For each β that the flock holds.</summary>
    private readonly Reply[] replies;

    /// <summary>For each β that the flock holds, the share in each run of an agent that keeps to one β.</summary>
    private readonly double[][] sharesAtOneBeta;

    public OwnPeaks(PrecisionCurve order, FlockCell[][] cells, RandomStream random)
    {
        this.order = order;
        static double[][] ByOwnBeta(FlockCell[] runs) =>
            Tabular.Columns([.. runs.Select(cell => cell.Shares).OfType<double[]>()]);

        var shares = Array.ConvertAll(cells, ByOwnBeta);
        replies = [.. shares.Select(BestReply)];
        OwnShare = new PrecisionCurve(order.Betas, shares[order.Best], random);
        sharesAtOneBeta = Array.ConvertAll(shares, byOwnBeta => byOwnBeta[order.Best]);
    }

    public static LedgerRow NotMeasured { get; } =
        new(Prediction, "this needs at least three β, and twice as many agents as β", Verdict.NotTestable);

    /// <summary>An agent's share against its own β, while the flock holds its best.</summary>
    public PrecisionCurve OwnShare { get; }

    public LedgerRow Row()
    {
        var separable = OwnPeakRules.Separable(sharesAtOneBeta, order.Best);
        var shares = Array.ConvertAll(sharesAtOneBeta, Statistics.Mean);
        var spread =
            $"at the same β of its own, an agent's share goes from {Words.Cell(shares.MinBy(share => share.Mean))} "
            + $"to {Words.Cell(shares.MaxBy(share => share.Mean))} with the β of the others";
        var places =
            $"order is highest at β = {Words.Number(order.Betas[order.Best], 3)}, "
            + $"and there an agent's own share shows: {OwnShare.ShapeInWords}";
        var verdict = OwnPeakRules.Decide(separable, OwnShare, order);
        var reason = (separable, verdict) switch
        {
            (Verdict.NotSupported, _) => $"the theorem needs shares that depend only on an agent's own β, but {spread}",
            (_, Verdict.NotTestable) => $"the theorem needs shares that peak, but {places}",
            (Verdict.Inconclusive, _) => $"the runs do not settle the theorem's premise, as {spread}",
            _ => places,
        };
        return new LedgerRow(Prediction, $"{spread}; {places}", verdict)
        {
            Reason = reason,
            Exhibit = separable == Verdict.Supported ? ShareFigure : PremiseFigure,
        };
    }

    public Exhibit[] Exhibits()
    {
        object?[] TableRow(Reply reply, int common) =>
            [
                order.Betas[common],
                order.Test.Points[common],
                order.Betas[reply.Place],
                reply.Gain,
                reply.Pays ? "yes" : "not shown",
            ];

        var sample = $"the flock holds β = {Words.Number(order.Betas[order.Best], 3)}; shares from sampled orders";
        return
        [
            OwnShare.Draw(ShareFigure, "Shapley share of Φ × agents", "own β (per rad²)", sample),
            new Table(
                "Does it pay to deviate from the flock?",
                "Where no deviation pays, every agent may be at its own peak. "
                    + "\"Pays\" allows for the best own β having "
                    + "been picked from the data; the intervals shown do not.",
                ["flock's β", "order", "best own β", "gain in share", "pays"],
                [.. replies.Select(TableRow)]
            ),
            Premise(),
        ];
    }

    /// <summary>From an agent's share at each own β in each run, while the flock holds the β at one place.</summary>
    private static Reply BestReply(double[][] shares, int common)
    {
        var best = Enumerable.Range(0, shares.Length).MaxBy(own => shares[own].Average());
        var gain = Statistics.PairedDifference(shares[best], shares[common]);
        // The best reply was picked from the data, so its interval is widened for the number of alternatives.
        var leastGain = OwnPeakRules.Widened(gain, shares[0].Length, comparisons: shares.Length - 1).Low;
        return new Reply(best, gain, Pays: leastGain > 0);
    }

    private Figure Premise()
    {
        var shares = Array.ConvertAll(sharesAtOneBeta, Statistics.Mean);
        var caption =
            $"The agent keeps to β = {Words.Number(order.Betas[order.Best], 3)}. Theorem 4 assumes that this line is "
            + $"flat. {Words.Count(OwnShare.Runs, "run")}, with 95% intervals.";
        Series[] series = [Series.Of("share", order.Betas, shares, SeriesStyle.LineAndPoints)];
        return new Figure(PremiseFigure, caption, "the others' β (per rad²)", "Shapley share of Φ × agents", series)
        {
            LogX = true,
        };
    }

    /// <summary>The place in the grid of an agent's best own β, and what it gains there over the flock's.</summary>
    private sealed record Reply(int Place, Estimate Gain, bool Pays);
}
