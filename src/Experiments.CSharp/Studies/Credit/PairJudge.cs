using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Judges the signs of pair dividends.</summary>
internal sealed class PairJudge
{
    private static readonly Claim Synergy = Claim.OfPaper(
        "dividend-aligned",
        "Vehicles that are close and move alike have positive pair dividends.",
        "Results, synergy-aware credit",
        "positive"
    );

    private static readonly Claim Conflict = Claim.OfPaper(
        "dividend-opposed",
        "Vehicles that move in opposite directions have negative pair dividends.",
        "Results, synergy-aware credit",
        "negative"
    );

    private readonly ILookup<string, KindDividend> runs;
    private readonly PairMap map;

    public PairJudge(PairSample[] samples)
    {
        runs = samples.SelectMany(sample => sample.Kinds).ToLookup(kind => kind.Kind);
        map = samples.Select(sample => sample.Map).OfType<PairMap>().First();
        Estimate MeanOf(string kind) => Statistics.Mean([.. runs[kind].Select(run => run.Mean)]);
        Means = PairSample.AllKinds.Where(runs.Contains).ToDictionary(kind => kind, MeanOf);
    }

    /// <summary>The mean dividend of each kind of pair that was met.</summary>
    public IReadOnlyDictionary<string, Estimate> Means { get; }

    public static LedgerRow[] WithoutPairs()
    {
        const string Reason = "the players are one vehicle's past positions, so there are no pairs of vehicles";
        return [new(Synergy, Reason, Verdict.NotTestable), new(Conflict, Reason, Verdict.NotTestable)];
    }

    public LedgerRow[] Rows() =>
        [
            Row(Synergy, PairSample.NearAligned, mean => Verdicts.Above(0, mean)),
            Row(Conflict, PairSample.Opposed, mean => Verdicts.Below(0, mean)),
        ];

    public Figure[] Figures(string unit) => [ByKind(unit), OnMap()];

    private string CountOf(string kind) => Words.Count(runs[kind].Sum(run => (long)run.Pairs), "pair");

    private LedgerRow Row(Claim claim, string kind, Func<Estimate, Verdict> rule)
    {
        if (map.Correlation == 0)
        {
            const string Reason =
                "every pair dividend is 0: on average, near neighbours do not move alike here, "
                + "so pooling their readings gains nothing";
            return new LedgerRow(claim, Reason, Verdict.NoEffect);
        }

        return Means.TryGetValue(kind, out var mean)
            ? new LedgerRow(claim, $"mean dividend {Words.Cell(mean)} over {CountOf(kind)}", rule(mean))
            : new LedgerRow(claim, "the validation part has no such pairs", Verdict.NotTestable);
    }

    private Figure ByKind(string unit)
    {
        var counts = string.Join("; ", Means.Keys.Select(kind => $"{kind}: {CountOf(kind)}"));
        var caption =
            "Near: within the median distance. Aligned or opposed: cosine beyond ±0.7. Slow: under a quarter of the "
            + "typical speed. The fitted prior correlates neighbours by "
            + $"{Words.Number(map.Correlation, 2)}·exp(−d/{Words.Number(map.Reach, 2)}), whatever their heading, "
            + $"so these signs follow in part from the model. {counts}.";
        var bars = Series.Of("dividend", [], [.. Means.Values], SeriesStyle.Bars) with { Categories = [.. Means.Keys] };
        return new Figure("Pair dividends by kind of pair", caption, "", $"mean dividend ({unit})", [bars]);
    }

    private Figure OnMap()
    {
        Series Lines(string name, int sign, string colour)
        {
            var links = map.Links.Where(link => sign * link.Dividend > 0);
            return Series.OfPaths(name, links.Select(link => link.Ends), SeriesStyle.Line, colour);
        }

        var caption =
            map.Correlation == 0
                ? "Every dividend is 0 on this recording, so no pair is drawn."
                : $"The {map.Links.Length} largest dividends of the first run; "
                    + "a line joins the two members at that moment.";
        Series[] series = [Lines("positive", 1, "#0072B2"), Lines("negative", -1, "#D55E00")];
        return new Figure("Pair dividends on the map", caption, "", "", series) { OverTracks = true };
    }
}
