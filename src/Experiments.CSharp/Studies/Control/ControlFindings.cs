using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using static GtFep.Experiments.Studies.ControlExperiment;

namespace GtFep.Experiments.Studies;

/// <summary>The verdicts and figures of the control experiment. Final reward is the mean over the last quarter of the episodes.</summary>
internal static class ControlFindings
{
    private const string Reward = "reward per agent and episode";
    private static readonly string[] Baselines = ["random actions", "coasting"];
    private static readonly Claim Learns = new(
        "control-learns",
        "The vehicles learn: they lose less than half as much reward as with random actions, or by always coasting.",
        Claim.Ours,
        ""
    );
    private static readonly Claim Optimum = new(
        "control-optimum",
        "In the control task, β = 4.13 is better than both 0.5 and 5.",
        "Results, Figure 4",
        "4.13 is the best fixed β"
    );
    private static readonly Claim Matches = new(
        "control-apc-comparable",
        "In the control task, APC matches the best fixed β.",
        "Results, Figure 4",
        "same reward as β = 4.13"
    );
    private static readonly Claim Outperforms = new(
        "control-apc-beats",
        "In the control task, APC does better than low, high and random β.",
        "Results, Figure 4",
        "significantly better"
    );
    private static readonly Claim TrackerMatches = new(
        "control-tracker-comparable",
        "In the control task, the tracker matches the best fixed β.",
        Claim.Ours,
        ""
    );
    private static readonly Claim AtTruth = new(
        "control-peak-at-tau",
        "Reward peaks in the precision that the filter assumes, and the estimated peak is within a factor of two of the true precision.",
        Claim.Ours,
        ""
    );

    public static Findings Of(FinishedStudy study)
    {
        var findings = new Findings();
        var whole = new Contest(study, Main);
        var lateFrom = Math.Floor(whole.Epochs[^1] * 3 / 4);
        var (late, sweep) = (new Contest(study, Main, lateFrom), new Contest(study, Sweep, lateFrom));
        var curve = new PrecisionCurve(
            study.Settings.Betas,
            Array.ConvertAll(sweep.Names, name => sweep.Scores(name)),
            study.Random
        );
        var (low, middle, high) = (Contender.Fixed(0.5).Name, Contender.Fixed(4.13).Name, Contender.Fixed(5).Name);
        findings.Ledger.AddRange([
            new LedgerRow(
                Learns,
                $"reward {Words.Cell(Statistics.Mean(late.Scores(middle)))} at β = 4.13; {string.Join("; ", Baselines.Select(name => $"{name} {Words.Cell(Statistics.Mean(study.Values(name)))}"))}",
                LedgerRow.AllPositive([
                    .. Baselines.Select(name =>
                        Statistics.PairedDifference(
                            late.Scores(middle),
                            [.. study.Values(name).Select(reward => reward / 2)]
                        )
                    ),
                ])
            ),
            late.Beats(Optimum, middle, [low, high], "reward minus that of"),
            late.Comparable(Matches, "apc", "reward"),
            late.Beats(Outperforms, "apc", [low, high, "random"], "reward minus that of"),
            late.Comparable(TrackerMatches, "tracker", "reward"),
        ]);

        var table = late.Tabulate("Final reward and collisions", "reward", "steps in collision");
        findings.Exhibits.AddRange([
            whole.Draw("Reward by episode", "score", Reward, "episode", Period) with
            {
                Caption = $"Means of {Words.Count(whole.Runs, "seed")} with 95% bands. {Setting(study)}",
            },
            table with
            {
                Rows =
                [
                    .. table.Rows,
                    .. Baselines.Select(name =>
                        new object?[]
                        {
                            name,
                            Statistics.Mean(study.Values(name)),
                            "",
                            "",
                            "",
                            Statistics.Mean(study.Values(name, 1)),
                        }
                    ),
                ],
            },
            whole.Draw("Collisions by episode", "extra", "steps in collision per agent", "episode", Period),
            whole.Draw("β by episode", "beta", "β (geometric mean of the agents)", "episode", Period),
            BetaPerAgent(study, whole),
            curve.Draw("Reward against fixed β", Reward, "β (per m²)", "last quarter of the episodes"),
            Film(study),
        ]);
        findings.Exports.Add(curve.Export("runs"));
        findings.Exports.Add(
            new Table(
                "seeds",
                "",
                ["controller", "seed", "reward"],
                [
                    .. late.Names.SelectMany(name =>
                        late.Scores(name).Select((reward, seed) => new object?[] { name, seed + 1, reward })
                    ),
                ]
            )
        );
        curve.AddTo(findings.Json);
        findings.Json["controllers"] = late.Json();
        findings.Json["baselines"] = Baselines.ToDictionary(name => name, name => Statistics.Mean(study.Values(name)));
        if (study.Protocol == Protocol.Calibrated)
        {
            findings.Ledger.Add(new LedgerRow(AtTruth, curve.ShapeInWords, curve.PeaksNear(study.Settings.Tau)));
            AddGapClosed(findings, new Contest(study, BadStart, lateFrom), sweep, curve);
        }

        return findings;
    }

    private static string Setting(FinishedStudy study)
    {
        var (vehicles, seconds, distance) = (
            study.Values("traffic")[0],
            study.Values("traffic", 1)[0],
            study.Values("traffic", 2)[0]
        );
        const double Episode = Traffic.Steps * Traffic.StepSeconds;
        return $"{vehicles} vehicles; collision within {Words.Number(distance, 2)} m."
            + (
                seconds < 0.99 * Episode
                    ? $" They share the road for only {Words.Number(seconds, 2)} s, so the recording is played {Words.Number(Episode / seconds, 2)} times slower to fill an episode."
                    : ""
            )
            + (
                study.Data!.StepSeconds is null
                    ? $" The file states no frame rate; {Traffic.AssumedFps} per second is assumed."
                    : ""
            )
            + (study.Data.Unit == "m" ? "" : " One unit of the file is taken as a metre.");
    }

    private static void AddGapClosed(Findings findings, Contest fromBad, Contest sweep, PrecisionCurve curve)
    {
        var (bad, best) = (
            sweep.Scores(sweep.Names[0])[..fromBad.Runs],
            sweep.Scores(sweep.Names[curve.Best])[..fromBad.Runs]
        );
        double[] AboveBad(double[] scores) => [.. scores.Zip(bad, (a, b) => 100 * (a - b))];
        var closed = fromBad.Names.ToDictionary(
            name => name,
            name => Statistics.Ratio(AboveBad(fromBad.Scores(name)), [.. best.Zip(bad, (a, b) => a - b)])
        );
        findings.Exhibits.Add(
            new Table(
                "How much of the gap each controller closes",
                $"Each starts at the badly chosen β = {Words.Number(curve.Betas[0])}, whose reward is {Words.Number(bad.Average())}; the best fixed β, {Words.Number(curve.Betas[curve.Best])}, earns {Words.Number(best.Average())}. "
                    + $"A controller gets {fromBad.Epochs[^1]} readings of credit in all. {Words.Count(fromBad.Runs, "seed")}; Fieller's 95% intervals.",
                ["controller", "reward", "gap closed (%)", "final β"],
                [
                    .. fromBad.Names.Select(name =>
                        new object?[]
                        {
                            name,
                            Statistics.Mean(fromBad.Scores(name)),
                            closed[name],
                            fromBad.LastBeta(name),
                        }
                    ),
                ]
            )
        );
        findings.Json["gapClosedPercent"] = closed;
    }

    private static Figure BetaPerAgent(FinishedStudy study, Contest contest)
    {
        var series = contest
            .Names.Where(name => name != "random" && !name.StartsWith(Contender.FixedPrefix, StringComparison.Ordinal))
            .Select(name =>
            {
                var agents = study.Columns($"{Main}{name}/final").Select(Statistics.GeometricMean).ToArray();
                return Series.Of(name, [.. agents.Select((_, agent) => agent + 1.0)], agents, SeriesStyle.Points);
            });
        return new Figure(
            "Final β of each agent",
            $"Geometric means of {Words.Count(contest.Runs, "seed")}, with 95% intervals.",
            "agent",
            "β",
            [.. series]
        )
        {
            LogY = true,
        };
    }

    private static Animation Film(FinishedStudy study)
    {
        var poses = study.Series("frames")[0].Chunk(3).ToArray();
        var (left, right, bottom, top) = (
            poses.Min(pose => pose[0]),
            poses.Max(pose => pose[0]),
            poses.Min(pose => pose[1]),
            poses.Max(pose => pose[1])
        );
        var side = 1.1 * Math.Max(Math.Max(right - left, top - bottom), 1);
        var frames = poses
            .Select(pose =>
                new[]
                {
                    Math.Round(pose[0] + ((side - left - right) / 2), 1),
                    Math.Round(pose[1] + ((side - bottom - top) / 2), 1),
                    pose[2],
                }
            )
            .Chunk((int)study.Values("traffic")[0])
            .Select(frame => frame.SelectMany(pose => pose).ToArray());
        return new Animation(
            "The trained vehicles",
            "One greedy episode under the tracker, at twice its speed. Colour shows heading.",
            [new AnimationPanel($"{Words.Number(side, 2)} m across", side, [.. frames])]
        );
    }
}
