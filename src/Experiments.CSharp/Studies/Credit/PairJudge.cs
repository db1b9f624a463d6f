using GtFep.Experiments.Findings;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Judges the signs of pair dividends against tracks that are shifted in time.</summary>
internal sealed class PairJudge
{
    public const string Blue = "#0072B2";
    public const string Orange = "#D55E00";

    /// <summary>
    /// A smaller excess of correlation counts for nothing. Independent movers that set out together gain up to 0.04
    /// from sharing a clock.
    /// </summary>
    public const double LikenessMargin = 0.05;

    private const string KindTitle = "Pair dividends by kind of pair";

    /// <summary>In a shorter block, most shifted windows overlap those that they replace.</summary>
    private const int ShortestBlock = 2 * Window.Length;

    private static readonly Claim Synergy = Claim.OfPaper(
        "dividend-aligned",
        "Vehicles that are close and move alike have positive pair dividends.",
        "Results, synergy-aware credit",
        "positive"
    ) with
    {
        WhenCalibrated =
            "Neighbours move more alike than tracks shifted in time do, and so close, aligned pairs gain from pooling "
            + "their readings.",
    };

    private static readonly Claim Conflict = Claim.OfPaper(
        "dividend-opposed",
        "Vehicles that move in opposite directions have negative pair dividends.",
        "Results, synergy-aware credit",
        "negative"
    ) with
    {
        WhenCalibrated =
            "Neighbours move more alike than tracks shifted in time do, and so the pairs that move in opposite "
            + "directions lose from pooling their readings.",
    };

    private readonly ILookup<string, KindDividend> runs;
    private readonly PairMap map;
    private readonly PairPlacebo? placebo;

    public PairJudge(PairSample[] samples, PairPlacebo? placebo)
    {
        this.placebo = placebo;
        runs = samples.SelectMany(sample => sample.Kinds).ToLookup(kind => kind.Kind);
        map = samples.Select(sample => sample.Map).OfType<PairMap>().First();
        Estimate MeanOf(string kind) => Statistics.Mean([.. runs[kind].Select(run => run.Mean)]);
        Means = PairSample.AllKinds.Where(runs.Contains).ToDictionary(kind => kind, MeanOf);
    }

    /// <summary>The mean dividend of each kind of pair that was met.</summary>
    public IReadOnlyDictionary<string, Estimate> Means { get; }

    public static LedgerRow[] WithoutPairs(string exhibit)
    {
        const string Reason = "the players are one vehicle's past positions, so there are no pairs of vehicles";
        LedgerRow Row(Claim claim) => new(claim, Reason, Verdict.NotTestable) { Exhibit = exhibit };
        return [Row(Synergy), Row(Conflict)];
    }

    /// <summary>
    /// On the claim that neighbours move alike because of who meets whom. The recording must be above every placebo,
    /// and above their median by the margin. There is no effect if it is above none by the margin, provided that the
    /// shifts are long enough to part neighbours.
    /// </summary>
    public static Verdict BeyondPlacebo(PlaceboTest likeness, int blockSteps)
    {
        var level = likeness.Observed - LikenessMargin;
        if (likeness.IsAboveAll && likeness.Median < level)
        {
            return Verdict.Supported;
        }

        return likeness.Placebos.Min() >= level && blockSteps >= ShortestBlock
            ? Verdict.NoEffect
            : Verdict.Inconclusive;
    }

    public LedgerRow[] Rows() =>
        [
            Row(Synergy, PairSample.NearAligned, "gain", mean => Verdicts.Above(0, mean)),
            Row(Conflict, PairSample.Opposed, "lose", mean => Verdicts.Below(0, mean)),
        ];

    public Figure[] Figures(string unit) =>
        [ByKind(unit), OnMap(), .. placebo is null ? [] : PlaceboFigures.Of(placebo, unit)];

    /// <summary>
    /// The sign of a dividend is judged only once the correlation that forces it has passed the placebo.
    /// </summary>
    private static LedgerRow WithPlacebo(LedgerRow sign, PairPlacebo placebo)
    {
        var test = placebo.Likeness;
        var recorded = Words.Number(test.Observed, 2);
        var likeness =
            $"nearest neighbours' velocities correlate by {recorded}, "
            + $"against {Words.Number(test.Median, 2)} on tracks shifted in time";
        var verdict = BeyondPlacebo(test, placebo.BlockSteps);
        var reason = verdict switch
        {
            Verdict.Supported => $"{sign.Reason}, and {likeness}",
            Verdict.NoEffect => $"{likeness}, so the dividends' sign shows no interaction",
            _ when placebo.BlockSteps < ShortestBlock => "the recording is so short that its tracks can be shifted "
                + $"by only about {Words.Count(placebo.BlockSteps, "step")}, too little to tell following from lanes",
            _ => $"{likeness}, which is too close to tell",
        };
        var range = $"{Words.Number(test.Placebos.Min(), 2)} to {Words.Number(test.Placebos.Max(), 2)}";
        return sign with
        {
            Measured = $"{sign.Measured}; {likeness} (range {range})",
            Verdict = verdict == Verdict.Supported ? sign.Verdict : verdict,
            Reason = reason,
        };
    }

    private string CountOf(string kind) => Words.Count(runs[kind].Sum(run => (long)run.Pairs), "pair");

    private LedgerRow Row(Claim claim, string kind, string verb, Func<Estimate, Verdict> rule)
    {
        var exhibit = placebo is null ? KindTitle : PlaceboFigures.LikenessTitle;
        LedgerRow Say(string measured, Verdict verdict) => new(claim, measured, verdict) { Exhibit = exhibit };
        if (map.Correlation == 0)
        {
            const string Reason =
                "every pair dividend is 0: on average, near neighbours do not move alike here, "
                + "so pooling their readings gains nothing";
            return Say(Reason, Verdict.NoEffect) with { Exhibit = KindTitle };
        }

        if (!Means.TryGetValue(kind, out var mean))
        {
            return Say("the validation part has no such pairs", Verdict.NotTestable);
        }

        var sign = Say($"mean dividend {Words.Cell(mean)} over {CountOf(kind)}", rule(mean));
        if (placebo is null)
        {
            const string Reason = "these results were saved without a placebo, and the model alone can force the sign";
            return sign with { Verdict = Verdict.Inconclusive, Reason = Reason };
        }

        var standing = sign.Verdict.InFavour() switch
        {
            true => verb,
            false => $"do not {verb}",
            null => $"are not shown to {verb}",
        };
        return WithPlacebo(sign with { Reason = $"such pairs {standing} by pooling their readings" }, placebo);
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
        return new Figure(KindTitle, caption, "", $"mean dividend ({unit})", [bars]);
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
        Series[] series = [Lines("positive", 1, Blue), Lines("negative", -1, Orange)];
        return new Figure("Pair dividends on the map", caption, "", "", series) { OverTracks = true };
    }
}
