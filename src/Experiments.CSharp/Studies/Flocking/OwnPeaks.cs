using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>
/// Theorem 4's prediction on the flock: order is highest when each agent sits at the peak of its own Shapley share.
/// While the flock holds one β, a tenth of the agents try the other values of the grid, which traces an agent's own curve.
/// </summary>
internal static class OwnPeaks
{
    private static readonly Claim Prediction = new(
        "flock-own-peaks",
        "A flock's order is highest when each agent sits at the peak of its own Shapley share.",
        "Theorem 4",
        "no figure"
    );

    public static void Measure(
        FlockSettings flock,
        double[] grid,
        double common,
        int measured,
        RandomStream random,
        CellResult into
    )
    {
        if (grid.Length < 3 || flock.Agents < 2 * grid.Length)
        {
            return;
        }

        var each = Math.Max(1, flock.Agents / (10 * grid.Length));
        double[] betas =
        [
            .. Enumerable
                .Range(0, flock.Agents)
                .Select(agent => agent < each * grid.Length ? grid[agent % grid.Length] : common),
        ];
        // Small flocks hold few deviants, so they are run twice.
        var episodes = Enumerable
            .Range(0, flock.Agents <= 200 ? 2 : 1)
            .Select(repeat => FlockEpisode.Run(flock, betas, measured, random.Split(repeat), withShares: true))
            .ToArray();
        into["shares"] =
        [
            .. grid.Select(beta =>
                episodes.Average(episode => episode.Shares.Where((_, agent) => betas[agent] == beta).Average())
            ),
        ];
    }

    public static void Analyse(FinishedStudy study, PrecisionCurve order, double[][] orders, Findings findings)
    {
        var (grid, cells) = (order.Betas, study.Series("shares"));
        if (cells.Length == 0)
        {
            findings.Ledger.Add(
                new LedgerRow(
                    Prediction,
                    "this needs at least three β, and twice as many agents as β",
                    Verdict.NotTestable
                )
            );
            return;
        }

        double[] Share(int common, int own) =>
            [.. cells.Where((_, cell) => cell % grid.Length == common).Select(shares => shares[own])];
        var replies = grid.Select(
                (_, common) => Enumerable.Range(0, grid.Length).MaxBy(own => Share(common, own).Average())
            )
            .ToArray();
        var gains = replies
            .Select((reply, common) => Statistics.PairedDifference(Share(common, reply), Share(common, common)))
            .ToArray();
        // The best reply was picked from the data, so its interval is widened for the number of alternatives.
        var widening =
            Statistics.CriticalT(0.025 / (grid.Length - 1), orders[0].Length - 1)
            / Statistics.CriticalT(0.025, orders[0].Length - 1);
        var pays = Array.ConvertAll(gains, gain => gain.Mean - (widening * (gain.Mean - gain.Low)) > 0);
        var best = order.Best;
        var own = new PrecisionCurve(grid, [.. grid.Select((_, i) => Share(best, i))], study.Random);
        var stable = Enumerable.Range(0, grid.Length).Where(common => !pays[common]).ToArray();
        var margin = 0.1 * (order.Test.Points[best].Mean - order.Test.Points.Min(point => point.Mean));
        var verdict =
            pays[best] ? Verdict.NotSupported
            : own.Test.Shape is CurveShape.Rising or CurveShape.Falling && order.InvertedU == Verdict.NotSupported
                ? Verdict.NotTestable
            : own.HasPeak
            && stable.All(common => Statistics.Compare(margin, orders[common], orders[best]) == Comparison.Equivalent)
                ? Verdict.Supported
            : Verdict.Inconclusive;
        findings.Ledger.Add(
            new LedgerRow(
                Prediction,
                $"order is highest at β = {Words.Number(grid[best], 3)}; an agent's own share there: {own.ShapeInWords}; "
                    + (
                        replies[best] == best
                            ? "no other β earns it more"
                            : $"moving to {Words.Number(grid[replies[best]], 3)} gains it {Words.Cell(gains[best])}"
                    ),
                verdict
            )
        );
        findings.Exhibits.Add(
            own.Draw(
                "An agent's own share against its own β",
                "Shapley share of Φ × agents",
                "own β (per rad²)",
                $"the flock holds β = {Words.Number(grid[best], 3)}; shares from sampled orders"
            )
        );
        findings.Exhibits.Add(
            new Table(
                "Does it pay to deviate from the flock?",
                "Where no deviation pays, every agent may be at its own peak. \"Pays\" allows for the best own β having been picked from the data; the intervals shown do not.",
                ["flock's β", "order", "best own β", "gain in share", "pays"],
                [
                    .. grid.Select(
                        (beta, common) =>
                            new object?[]
                            {
                                beta,
                                order.Test.Points[common],
                                grid[replies[common]],
                                gains[common],
                                pays[common] ? "yes" : "not shown",
                            }
                    ),
                ]
            )
        );
        var json = new OrderedDictionary<string, object?>();
        own.AddTo(json);
        findings.Json["ownShare"] = json;
    }
}
