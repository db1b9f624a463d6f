using GtFep.Experiments.Findings;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Judges the signs of pair dividends against tracks that are shifted in time.</summary>
internal sealed class PairJudge
{
    private const string KindTitle = "Pair dividends by kind of pair";
    private const string PlaceboTitle = "Pair dividends against tracks shifted in time";
    private const string Blue = "#0072B2";
    private const string Orange = "#D55E00";

    /// <summary>A dividend of which shifted tracks keep this share owes next to nothing to who meets whom.</summary>
    private const double MostKept = 0.9;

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
            "Neighbours that are close and move alike gain from pooling their readings, "
            + "and by more than when their tracks are shifted in time.",
    };

    private static readonly Claim Conflict = Claim.OfPaper(
        "dividend-opposed",
        "Vehicles that move in opposite directions have negative pair dividends.",
        "Results, synergy-aware credit",
        "negative"
    ) with
    {
        WhenCalibrated =
            "Neighbours that move in opposite directions lose from pooling their readings, "
            + "and by more than when their tracks are shifted in time.",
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

    /// <summary>The placebo of each kind of pair that has one.</summary>
    public IReadOnlyDictionary<string, PlaceboTest> Placebos =>
        PairSample.AllKinds.Where(kind => TestOf(kind) is not null).ToDictionary(kind => kind, kind => TestOf(kind)!);

    public static LedgerRow[] WithoutPairs(string exhibit)
    {
        const string Reason = "the players are one vehicle's past positions, so there are no pairs of vehicles";
        LedgerRow Row(Claim claim) => new(claim, Reason, Verdict.NotTestable) { Exhibit = exhibit };
        return [Row(Synergy), Row(Conflict)];
    }

    /// <summary>
    /// On the claim that a dividend is positive because of who meets whom. It must be above every placebo, and their
    /// median must lack a tenth of it. If every placebo keeps nine tenths, and the shifts are long enough to part
    /// neighbours, there is no effect.
    /// </summary>
    public static Verdict BeyondPlacebo(PlaceboTest test, int blockSteps)
    {
        if (test.Observed <= 0)
        {
            return test.Observed < 0 && test.IsBelowAll ? Verdict.NotSupported : Verdict.Inconclusive;
        }

        var kept = MostKept * test.Observed;
        if (test.IsAboveAll && test.Median < kept)
        {
            return Verdict.Supported;
        }

        return test.Placebos.Min() >= kept && blockSteps >= ShortestBlock ? Verdict.NoEffect : Verdict.Inconclusive;
    }

    public LedgerRow[] Rows() => [Row(Synergy, PairSample.NearAligned), Row(Conflict, PairSample.Opposed)];

    public Figure[] Figures(string unit) =>
        Placebos.Count == 0 ? [ByKind(unit), OnMap()] : [ByKind(unit), OnMap(), AgainstPlacebo(unit)];

    private PlaceboTest? TestOf(string kind) =>
        kind switch
        {
            PairSample.NearAligned => placebo?.Aligned,
            PairSample.Opposed => placebo?.Opposed,
            _ => null,
        };

    private string CountOf(string kind) => Words.Count(runs[kind].Sum(run => (long)run.Pairs), "pair");

    private LedgerRow Row(Claim claim, string kind)
    {
        var test = TestOf(kind);
        var exhibit = test is null ? KindTitle : PlaceboTitle;
        if (map.Correlation == 0)
        {
            const string Reason =
                "every pair dividend is 0: on average, near neighbours do not move alike here, "
                + "so pooling their readings gains nothing";
            return new LedgerRow(claim, Reason, Verdict.NoEffect) { Exhibit = exhibit };
        }

        if (!Means.TryGetValue(kind, out var mean) || (placebo is not null && test is null))
        {
            const string Reason = "the validation part has too few such pairs";
            return new LedgerRow(claim, Reason, Verdict.NotTestable) { Exhibit = exhibit };
        }

        var measured = $"mean dividend {Words.Cell(mean)} over {CountOf(kind)}";
        var row = new LedgerRow(claim, measured, Verdict.Inconclusive)
        {
            Reason = "these results were saved without a placebo, and the fitted model alone can force the sign",
            Exhibit = exhibit,
        };
        return test is null ? row : WithPlacebo(row, test, isOpposed: kind == PairSample.Opposed);
    }

    private LedgerRow WithPlacebo(LedgerRow row, PlaceboTest test, bool isOpposed)
    {
        var verdict = BeyondPlacebo(isOpposed ? test.Negated() : test, placebo!.BlockSteps);
        var shifted = Words.Interval(test.Median, test.Placebos.Min(), test.Placebos.Max());
        return row with
        {
            Measured =
                $"{row.Measured}; in the placebo's sample {Words.Number(test.Observed, 3)}, "
                + $"against a median and range of {shifted} on shifted tracks",
            Verdict = verdict,
            Reason = Explain(verdict, isOpposed),
        };
    }

    private string Explain(Verdict verdict, bool isOpposed)
    {
        var (claimed, contrary) = isOpposed ? ("lose", "gain") : ("gain", "lose");
        var copies = $"any of {PlaceboTest.Count} copies of the recording whose tracks are shifted in time";
        return verdict switch
        {
            Verdict.Supported => $"such pairs {claimed} more than in {copies}",
            Verdict.NotSupported => $"such pairs {contrary} instead, and more than in {copies}",
            Verdict.NoEffect => $"such pairs {claimed} about as much or more when the tracks are shifted in time, "
                + "so the sign shows no interaction",
            _ when placebo!.BlockSteps < ShortestBlock => "the recording is so short that its tracks can be shifted "
                + $"by only {Words.Count(placebo.BlockSteps - 1, "step")}, too little to tell following from lanes",
            _ => "the dividend cannot be told from those of tracks that are shifted in time",
        };
    }

    private Figure AgainstPlacebo(string unit)
    {
        var caption =
            $"Each dot is one of {PlaceboTest.Count} placebos: every track is shifted in time by its own amount, within "
            + $"blocks of about {Words.Count(placebo!.BlockSteps, "step")}, and the prior is fitted again. "
            + "A line beyond all its dots has p = 0.025. Members read only their own motion here, whatever the sight. "
            + "A shared cause in time, such as a traffic light, counts as interaction.";
        Series[] Draw(string kind, PlaceboTest test) =>
            test.Draw($"{kind}, shifted", $"{kind}, as recorded", kind == PairSample.Opposed ? Orange : Blue);
        Series[] series = [.. Placebos.SelectMany(each => Draw(each.Key, each.Value))];
        return new Figure(PlaceboTitle, caption, "placebo, in rising order", $"mean dividend ({unit})", series);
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
