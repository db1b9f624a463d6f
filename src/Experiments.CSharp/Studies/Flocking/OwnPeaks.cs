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
    private static readonly Claim Prediction = Claim.OfPaper(
        "flock-own-peaks",
        "A flock's order is highest when each agent sits at the peak of its own Shapley share.",
        "Theorem 4",
        "no figure"
    );

    private readonly PrecisionCurve order;

    /// <summary>For each β that the flock holds.</summary>
    private readonly Reply[] replies;

    public OwnPeaks(PrecisionCurve order, FlockCell[][] cells, RandomStream random)
    {
        this.order = order;
        var shares = Array.ConvertAll(cells, runs => Tabular.Columns(Array.ConvertAll(runs, cell => cell.Shares!)));
        replies = [.. shares.Select(BestReply)];
        OwnShare = new PrecisionCurve(order.Betas, shares[order.Best], random);
    }

    public static LedgerRow NotMeasured { get; } =
        new(Prediction, "this needs at least three β, and twice as many agents as β", Verdict.NotTestable);

    /// <summary>An agent's share against its own β, while the flock holds its best.</summary>
    public PrecisionCurve OwnShare { get; }

    /// <summary>The rule, given for each β of the flock whether it pays one agent to leave it.</summary>
    public static Verdict Decide(PrecisionCurve order, PrecisionCurve ownShare, IReadOnlyList<bool> paysToLeave)
    {
        if (paysToLeave[order.Best])
        {
            return Verdict.NotSupported;
        }

        var shareIsMonotone = ownShare.Test.Shape is CurveShape.Rising or CurveShape.Falling;
        if (shareIsMonotone && Verdicts.InvertedU(order) == Verdict.NotSupported)
        {
            return Verdict.NotTestable;
        }

        var points = order.Test.Points;
        var margin = 0.1 * (points[order.Best].Mean - points.Min(point => point.Mean));
        bool MatchesBest(double[] orders) =>
            Statistics.Compare(margin, orders, order.Samples[order.Best]) == Comparison.Equivalent;
        var whereNobodyLeaves = order.Samples.Where((_, place) => !paysToLeave[place]);
        return ownShare.HasPeak && whereNobodyLeaves.All(MatchesBest) ? Verdict.Supported : Verdict.Inconclusive;
    }

    public LedgerRow Row()
    {
        var reply = replies[order.Best];
        var temptation =
            reply.Place == order.Best
                ? "no other β earns it more"
                : $"moving to {Words.Number(order.Betas[reply.Place], 3)} gains it {Words.Cell(reply.Gain)}";
        var measured =
            $"order is highest at β = {Words.Number(order.Betas[order.Best], 3)}; "
            + $"an agent's own share there: {OwnShare.ShapeInWords}; {temptation}";
        return new LedgerRow(
            Prediction,
            measured,
            Decide(order, OwnShare, Array.ConvertAll(replies, each => each.Pays))
        );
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
            OwnShare.Draw(
                "An agent's own share against its own β",
                "Shapley share of Φ × agents",
                "own β (per rad²)",
                sample
            ),
            new Table(
                "Does it pay to deviate from the flock?",
                "Where no deviation pays, every agent may be at its own peak. "
                    + "\"Pays\" allows for the best own β having "
                    + "been picked from the data; the intervals shown do not.",
                ["flock's β", "order", "best own β", "gain in share", "pays"],
                [.. replies.Select(TableRow)]
            ),
        ];
    }

    /// <summary>From an agent's share at each own β in each run, while the flock holds the β at one place.</summary>
    private static Reply BestReply(double[][] shares, int common)
    {
        var best = Enumerable.Range(0, shares.Length).MaxBy(own => shares[own].Average());
        var gain = Statistics.PairedDifference(shares[best], shares[common]);
        // The best reply was picked from the data, so its interval is widened for the number of alternatives.
        var freedom = shares[0].Length - 1;
        var widening =
            Statistics.CriticalT(0.025 / (shares.Length - 1), freedom) / Statistics.CriticalT(0.025, freedom);
        var leastGain = gain.Mean - (widening * (gain.Mean - gain.Low));
        return new Reply(best, gain, Pays: leastGain > 0);
    }

    /// <summary>The place in the grid of an agent's best own β, and what it gains there over the flock's.</summary>
    private sealed record Reply(int Place, Estimate Gain, bool Pays);
}
