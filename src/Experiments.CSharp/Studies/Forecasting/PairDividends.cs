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

/// <summary>The dividends of pairs of calibrated neighbours, by distance and by heading.</summary>
internal static class PairDividends
{
    private const int ScenesPerRun = 128;
    private const string Aligned = "near and aligned",
        Opposed = "opposed";
    private static readonly string[] Kinds = [Aligned, "far and aligned", "crossing", Opposed, "one is slow"];
    private static readonly Claim Synergy = new(
        "dividend-aligned",
        "Vehicles that are close and move alike have positive pair dividends.",
        "Results, synergy-aware credit",
        "positive"
    );
    private static readonly Claim Conflict = new(
        "dividend-opposed",
        "Vehicles that move in opposite directions have negative pair dividends.",
        "Results, synergy-aware credit",
        "negative"
    );

    public static void Measure(
        Scenes scenes,
        VelocityPrior prior,
        double tau,
        RandomStream random,
        CellResult into,
        bool withMap
    )
    {
        var pairs = scenes
            .Draw(ScenesPerRun, random)
            .SelectMany(scene =>
                scene
                    .Skip(1)
                    .Select(other =>
                    {
                        Mover[] pair = [scene[0], other];
                        var readings = Array.ConvertAll(pair, mover => VelocityPrior.Read(mover, tau, random));
                        // Without correlation the game is additive, and what is left of a dividend is rounding.
                        var dividend =
                            prior.Correlation == 0
                                ? 0
                                : Harsanyi.Dividend(
                                    Coalition.Grand(2),
                                    Game.FromFunction(2, coalition =>
                                        prior.Value(pair, readings, [tau, tau], coalition)
                                    )
                                );
                        return (
                            First: scene[0],
                            Second: other,
                            Distance: scene[0].DistanceTo(other),
                            Dividend: dividend
                        );
                    })
            )
            .ToArray();
        var near = pairs.Select(pair => pair.Distance).Order().ElementAt(pairs.Length / 2);
        var slow = 0.25 * Math.Sqrt(2 * prior.Variance);
        string Kind(Point a, Point b, double distance) =>
            Math.Min(a.Length, b.Length) <= slow
                ? Kinds[4]
                : (a.Dot(b) / (a.Length * b.Length)) switch
                {
                    > 0.7 => distance <= near ? Aligned : Kinds[1],
                    < -0.7 => Opposed,
                    _ => Kinds[2],
                };
        foreach (var kind in pairs.GroupBy(pair => Kind(pair.First.Velocity, pair.Second.Velocity, pair.Distance)))
        {
            into[$"pairs/{kind.Key}"] = [kind.Average(pair => pair.Dividend), kind.Count()];
        }

        if (withMap)
        {
            into["prior"] = [prior.Correlation, prior.Reach];
            into["pair map"] =
            [
                .. pairs
                    .OrderByDescending(pair => Math.Abs(pair.Dividend))
                    .Take(120)
                    .SelectMany(pair =>
                        new[]
                        {
                            pair.First.Window.Now.X,
                            pair.First.Window.Now.Y,
                            pair.Second.Window.Now.X,
                            pair.Second.Window.Now.Y,
                            pair.Dividend,
                        }
                    ),
            ];
        }
    }

    public static void Analyse(FinishedStudy study, Findings findings)
    {
        if (study.Protocol == Protocol.Paper)
        {
            findings.Ledger.AddRange(
                new[] { Synergy, Conflict }.Select(claim => new LedgerRow(
                    claim,
                    "the players are one vehicle's past positions, so there are no pairs of vehicles",
                    Verdict.NotTestable
                ))
            );
            return;
        }

        var found = Kinds
            .Where(kind => study.Series($"pairs/{kind}").Length > 0)
            .ToDictionary(kind => kind, kind => Statistics.Mean(study.Values($"pairs/{kind}")));
        string Count(string kind) => Words.Count((long)study.Values($"pairs/{kind}", 1).Sum(), "pair");
        var (correlation, reach) = (study.Values("prior")[0], study.Values("prior", 1)[0]);
        LedgerRow Row(Claim claim, string kind, Func<Estimate, Estimate> claimed) =>
            correlation == 0
                ? new LedgerRow(
                    claim,
                    "every pair dividend is 0: on average, near neighbours do not move alike here, so pooling their readings gains nothing",
                    Verdict.NoEffect
                )
            : found.TryGetValue(kind, out var mean)
                ? new LedgerRow(
                    claim,
                    $"mean dividend {Words.Cell(mean)} over {Count(kind)}",
                    LedgerRow.IsPositive(claimed(mean))
                )
            : new LedgerRow(claim, "the validation part has no such pairs", Verdict.NotTestable);
        findings.Ledger.Add(Row(Synergy, Aligned, mean => mean));
        findings.Ledger.Add(Row(Conflict, Opposed, mean => new Estimate(-mean.Mean, -mean.High, -mean.Low)));
        findings.Exhibits.Add(
            new Figure(
                "Pair dividends by kind of pair",
                "Near: within the median distance. Aligned or opposed: cosine beyond ±0.7. Slow: under a quarter of the typical speed. "
                    + $"The fitted prior correlates neighbours by {Words.Number(correlation, 2)}·exp(−d/{Words.Number(reach, 2)}), whatever their heading, so these signs follow in part from the model. "
                    + string.Join("; ", found.Keys.Select(kind => $"{kind}: {Count(kind)}"))
                    + ".",
                "",
                $"mean dividend ({ForecastTasks.CreditUnit(study)})",
                [Series.Of("dividend", [], [.. found.Values], SeriesStyle.Bars) with { Categories = [.. found.Keys] }]
            )
        );
        var links = study.Series("pair map")[0].Chunk(5).ToArray();
        findings.Exhibits.Add(
            new Figure(
                "Pair dividends on the map",
                correlation == 0
                    ? "Every dividend is 0 on this recording, so no pair is drawn."
                    : $"The {links.Length} largest dividends of the first run; a line joins the two members at that moment.",
                "",
                "",
                [
                    Series.OfPaths(
                        "positive",
                        links.Where(link => link[4] > 0).Select(link => link[..4]),
                        SeriesStyle.Line,
                        "#0072B2"
                    ),
                    Series.OfPaths(
                        "negative",
                        links.Where(link => link[4] < 0).Select(link => link[..4]),
                        SeriesStyle.Line,
                        "#D55E00"
                    ),
                ]
            )
            {
                OverTracks = true,
            }
        );
        findings.Json["pairDividends"] = found;
    }
}
