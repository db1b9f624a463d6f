using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>
/// What <see cref="Catalogue.Control"/> finds. Reward is per agent and episode, over the last quarter of the episodes.
/// The curve is that of reward against a fixed β.
/// </summary>
public sealed record ControlFindings : CurveFindings
{
    internal ControlFindings() { }

    /// <summary>Each controller's standing, by name.</summary>
    public required IReadOnlyDictionary<string, Standing> Controllers { get; init; }

    /// <summary>The reward of "random actions" and of "coasting".</summary>
    public required IReadOnlyDictionary<string, Estimate> Baselines { get; init; }

    /// <summary>
    /// From a start at the least β, how much of the gap to the best fixed β each controller closes; null under the
    /// paper protocol.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, Estimate>? GapClosedPercent { get; init; }
}

/// <summary>A policy that ignores what it sees, with its reward and its collisions on each seed.</summary>
internal sealed record BlindPolicy(string Name, double[] Rewards, double[] Collisions)
{
    public static BlindPolicy Of(string name, IEnumerable<BlindScore> scores) =>
        new(name, [.. scores.Select(score => score.Reward)], [.. scores.Select(score => score.Collisions)]);
}

internal sealed class ControlJudge
{
    private const string Figure4 = "Results, Figure 4";

    /// <summary>Overhead is negligible below this share of the work of training.</summary>
    private const double NegligibleOverhead = 0.1;

    private static readonly Claim Learns = Claim.Ours(
        "control-learns",
        "The vehicles learn: they lose less than half as much reward as with random actions, or by always coasting."
    );

    private static readonly Claim Optimum = Claim.OfPaper(
        "control-optimum",
        "In the control task, β = 4.13 is better than both 0.5 and 5.",
        Figure4,
        "4.13 is the best fixed β"
    );

    private static readonly Claim Matches = Claim.OfPaper(
        "control-apc-comparable",
        "In the control task, APC matches the best fixed β.",
        Figure4,
        "same reward as β = 4.13"
    ) with
    {
        WhenCalibrated = FromBadStart("APC"),
    };

    private static readonly Claim Outperforms = Claim.OfPaper(
        "control-apc-beats",
        "In the control task, APC does better than low, high and random β.",
        Figure4,
        "significantly better"
    );

    private static readonly Claim Cheap = Claim.OfPaper(
        "apc-overhead",
        "APC adds a negligible amount of computation.",
        "Results, Adaptive Precision Control",
        "a few operations per episode"
    );

    private static readonly Claim ScoutMatches = Claim.Ours("control-scout-comparable", FromBadStart("the scout"));

    private static readonly Claim TrackerMatches = Claim.Ours(
        "control-tracker-comparable",
        FromBadStart("the tracker")
    );

    private static readonly Claim HasPeak = Claim.Ours(
        "control-calibrated-peak",
        "Where β is the precision that a vehicle's filter assumes, reward has a peak in it."
    );

    private static readonly Claim AtTruth = Claim.Ours(
        "control-peak-at-tau",
        "In the calibrated control task, reward peaks within a factor of two of the true precision."
    );

    private readonly FinishedStudy<ControlSettings, ControlCell> study;
    private readonly ControlTrial[] trials;
    private readonly Contest main;
    private readonly Contest late;
    private readonly PrecisionCurve curve;
    private readonly BlindPolicy[] baselines;

    public ControlJudge(FinishedStudy<ControlSettings, ControlCell> study)
    {
        this.study = study;
        trials = [.. study.Cells.Select(cell => cell.Trial).OfType<ControlTrial>()];
        main = Contest.Of(trials.Select(trial => trial.Main));
        late = main.LastQuarter();
        var sweep = Contest.Of(study.Cells.Select(cell => cell.Sweep)).LastQuarter();
        curve = new PrecisionCurve(
            study.Settings.Betas,
            [.. sweep.Names.Select(name => sweep.Scores(name))],
            study.Random
        );
        baselines =
        [
            BlindPolicy.Of("random actions", trials.Select(trial => trial.RandomActions)),
            BlindPolicy.Of("coasting", trials.Select(trial => trial.Coasting)),
        ];
    }

    /// <summary>
    /// On the claim that learners lose less than half as much as each baseline. Rewards are negative.
    /// </summary>
    public static Verdict HalvesLoss(double[] learned, IEnumerable<double[]> baselineRewards)
    {
        Estimate LeadOverHalf(double[] rewards) =>
            Statistics.PairedDifference(learned, Array.ConvertAll(rewards, reward => reward / 2));
        return Verdicts.AllPositive([.. baselineRewards.Select(LeadOverHalf)]);
    }

    public ControlFindings Findings()
    {
        var gap = study.Settings.IsPaper
            ? null
            : new GapClosed(Contest.Of(trials.Select(trial => trial.BadStart)), curve);
        var exhibits = new ControlExhibits(main, curve, trials[0], study.Data!).All(baselines);
        return new ControlFindings
        {
            Curve = curve,
            Ledger = IfTheyLearn([.. Ledger()]),
            Exhibits = gap is null ? exhibits : [.. exhibits, gap.Tabulate()],
            Exports = [curve.Export(), SeedTable()],
            Controllers = late.Standings(),
            Baselines = baselines.ToDictionary(policy => policy.Name, policy => Statistics.Mean(policy.Rewards)),
            GapClosedPercent = gap?.Percent,
        };
    }

    /// <summary>Rewards of vehicles that have not learnt to drive say nothing about β.</summary>
    private static LedgerRow[] IfTheyLearn(LedgerRow[] ledger)
    {
        if (ledger.Single(row => row.Claim == Learns).Verdict != Verdict.NotSupported)
        {
            return ledger;
        }

        const string Reason =
            "the vehicles do not learn to follow these tracks, which may need --scale, --fps or more episodes";
        LedgerRow Withheld(LedgerRow row) =>
            row.Claim == Learns || row.Claim == Cheap
                ? row
                : row with
                {
                    Verdict = Verdict.NotTestable,
                    Reason = Reason,
                };
        return Array.ConvertAll(ledger, Withheld);
    }

    private IEnumerable<LedgerRow> Ledger()
    {
        var low = Contender.NameOfFixed(ControlExperiment.LowBeta);
        var published = Contender.NameOfFixed(ControlExperiment.PublishedBeta);
        var high = Contender.NameOfFixed(ControlExperiment.HighBeta);
        var rows = new ContestRows(late, "reward", ControlExhibits.RewardFigure);
        var matching = study.Settings.IsPaper ? rows : new ContestRows(BadStartAndSweep(), "reward", GapClosed.Title);
        yield return LearnsRow(published);
        yield return rows.Beats(Optimum, published, [low, high]);
        yield return matching.Comparable(Matches, Contender.Apc);
        yield return rows.Beats(Outperforms, Contender.Apc, [low, high, Contender.RandomName]);
        var ofTracker = matching.Comparable(TrackerMatches, Contender.Tracker);
        foreach (var row in ContestRows.Ours(main, () => matching.Comparable(ScoutMatches, Contender.Scout), ofTracker))
        {
            yield return row;
        }

        if (!study.Settings.IsPaper)
        {
            var shape = new CurveRows(curve, "reward", ControlExhibits.SweepFigure);
            yield return shape.PeakNear(AtTruth, study.Settings.Tau);
            yield return shape.InvertedU(HasPeak);
        }
        else if (trials[0].CreditCost is { } cost)
        {
            yield return OverheadRow(cost);
        }

        foreach (var row in matching.EachComparable(study.Entrants, "In the control task"))
        {
            yield return row;
        }
    }

    private static string FromBadStart(string controller) =>
        $"In the calibrated control task, {controller} gets from a badly chosen β to the reward of the best fixed β.";

    /// <summary>
    /// The calibrated curve is flat around the paper's start, so standing still would pass from there.
    /// </summary>
    private Contest BadStartAndSweep()
    {
        // The sweep's further seeds pick the best and the worst fixed β more surely than the controllers' few could.
        var further = Contest
            .Of(study.Cells.Where(cell => cell.Trial is null).Select(cell => cell.Sweep))
            .LastQuarter();
        string[] extremes = [further.BestFixed, further.WorstFixed];
        ContestRun? Joined(ControlCell cell)
        {
            var fixedRuns = cell.Sweep.Contenders.Where(contender => extremes.Contains(contender.Name));
            return cell.Trial?.BadStart is { } run ? run with { Contenders = [.. run.Contenders, .. fixedRuns] } : null;
        }

        return Contest.Of(study.Cells.Select(Joined)).LastQuarter();
    }

    /// <summary>Episodes are counted, not timed, so the answer is the same on every machine.</summary>
    private static LedgerRow OverheadRow(double cost)
    {
        var measured = $"{Words.Number(cost, 2)} episodes to measure credit for each episode of training";
        return new LedgerRow(Cheap, measured, cost < NegligibleOverhead ? Verdict.Supported : Verdict.NotSupported)
        {
            Reason = $"the update itself is a few operations, but in the control task it takes {measured}",
        };
    }

    private LedgerRow LearnsRow(string learner)
    {
        var blind = baselines.Select(policy => $"{policy.Name} {Words.Cell(Statistics.Mean(policy.Rewards))}");
        var bestBlind = baselines.Select(policy => Statistics.Mean(policy.Rewards)).MaxBy(reward => reward.Mean);
        var measured = $"reward {Words.Cell(late.Mean(learner))} at β = 4.13; {string.Join("; ", blind)}";
        return new LedgerRow(
            Learns,
            measured,
            HalvesLoss(late.Scores(learner), baselines.Select(policy => policy.Rewards))
        )
        {
            Reason =
                $"reward is {Words.Cell(late.Mean(learner))}, "
                + $"against {Words.Cell(bestBlind)} for the better of the two, "
                + "though the task needs no coordination, as each vehicle only has to keep to its own recorded motion",
            Exhibit = ControlExhibits.RewardFigure,
        };
    }

    private Table SeedTable()
    {
        IEnumerable<object?[]> Rows(string name) =>
            late.Scores(name).Select((reward, seed) => new object?[] { name, seed + 1, reward });
        return new Table("seeds", "", ["controller", "seed", "reward"], [.. late.Names.SelectMany(Rows)]);
    }
}
