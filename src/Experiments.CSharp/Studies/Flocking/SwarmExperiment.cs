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

/// <summary>The paper's proposed next step: precisions estimated from tracks, and their spread against the group's order.</summary>
internal sealed class SwarmExperiment : Experiment
{
    private const int Agents = 40,
        Steps = 2000;
    private static readonly Claim Recovers = new(
        "swarm-recovers",
        "Precisions planted in a simulated flock are recovered from positions alone, with a rank correlation of at least 0.9.",
        Claim.Ours,
        ""
    );
    private static readonly Claim Concentrates = new(
        "swarm-spread",
        "In a real group, precisions are most alike when the group is most ordered.",
        "Limitations and future work",
        "a prediction, not tested"
    );

    public override string Name => "swarm";

    public override string Title => "Precision in real groups";

    public override string Method =>
        "Each individual's effective β is estimated from how its heading follows its neighbours'. Paper: from the scatter about their mean heading, so perception noise, intrinsic noise and tracking error cannot be told apart. "
        + "Calibrated: from the weight it gives them, so only the ratio of β to its inertia is found, and not the true precision τ. "
        + "Neither tells following from a shared cause, such as a wall or a dog. The estimator is first tried on simulated flocks, whose precisions never change; a link with order that appears there is an artefact.";

    public override DataUse Data => DataUse.RecordedTracks;

    public override Settings Defaults(Protocol protocol, bool full) => new(("runs", full ? 20 : 5), ("radius", "auto"));

    public override Plan Prepare(StudyContext study)
    {
        var (runs, radius) = (study.Settings.Runs, study.Settings.NumberOrAuto("radius", 1e-9, 1e12));
        var recorded = study.Recording is null ? null : Swarm.From(study.Recording, radius);
        return new Plan(runs + (recorded is null ? 0 : 1), index =>
            index < runs
                ? Planted(study.Protocol, study.Random.Split(index))
                : Recorded(recorded!, study.Tracks, study.Protocol, study.Random.Split("recorded"))
        );
    }

    public override Findings Analyse(FinishedStudy study)
    {
        var findings = new Findings();
        var (recovery, blind, artefact) = (
            Statistics.Mean(study.Values("recovery")),
            Statistics.Mean(study.Values("recovery", 1)),
            Statistics.Mean(study.Values("artefact"))
        );
        findings.Ledger.Add(
            new LedgerRow(
                Recovers,
                $"in simulated flocks, rank correlation {Words.Cell(recovery)}; {Words.Cell(blind)} when the radius is guessed too",
                LedgerRow.IsPositive(new Estimate(recovery.Mean - 0.9, recovery.Low - 0.9, recovery.High - 0.9))
            )
        );
        var planted = study.Series("planted")[0];
        findings.Exhibits.Add(
            new Figure(
                "Recovery of planted precisions",
                $"Simulated: the first of {Words.Count(study.Series("planted").Length, "flock")} of {Agents} agents and {Steps} steps. Intervals resample {PrecisionFit.Periods} periods; they cover noise, not the estimator's bias.",
                "planted β",
                "estimated β",
                [
                    Series.Of("agents", planted, Estimates(study.Series("found")[0]), SeriesStyle.Points),
                    new Series("equal", planted, planted, SeriesStyle.Dashed),
                ]
            )
            {
                LogX = true,
                LogY = true,
            }
        );
        findings.Json["recovery"] = recovery;
        findings.Json["recoveryWithGuessedRadius"] = blind;
        findings.Json["simulatedCorrelation"] = artefact;
        if (study.Data is null)
        {
            findings.Ledger.Add(
                new LedgerRow(Concentrates, "no recorded group was given; use --data", Verdict.NotTestable)
            );
        }
        else
        {
            AnalyseRecording(study, artefact, findings);
        }

        return findings;
    }

    private static void AnalyseRecording(FinishedStudy study, Estimate artefact, Findings findings)
    {
        var cell = study.Cells[^1];
        var (names, betas, periods) = (
            cell.Text.Values.ToArray(),
            Estimates(cell["individuals"]),
            cell["over time"].Chunk(3).ToArray()
        );
        double[] Column(int index) => Array.ConvertAll(periods, period => period[index]);
        findings.Json["individuals"] = names
            .Zip(betas, (name, beta) => new
                {
                    name,
                    Beta = beta.Mean,
                    beta.Low,
                    beta.High,
                })
            .ToArray();
        findings.Exhibits.Add(
            new Figure(
                "Effective precision of each individual",
                $"{Words.Count(names.Length, "individual")} seen with neighbours in at least five periods; 95% intervals. Neighbours are within {Words.Number(cell["radius"][0], 3)} {study.Data!.Unit}; headings span {Words.Count(Swarm.Stride(study.Data), "step")}."
                    + (
                        study.Protocol == Protocol.Calibrated
                            ? " An estimate of 0.05, the lowest tried, means that no following is seen."
                            : ""
                    ),
                "individual",
                "estimated β",
                [Series.Of("β", [], betas, SeriesStyle.Points) with { Categories = names }]
            )
            {
                LogY = true,
            }
        );
        if (periods.Length < 10 || Statistics.SeriesCorrelation(Column(1), Column(2)) is not { Mean: >= -1 } link)
        {
            findings.Ledger.Add(
                new LedgerRow(
                    Concentrates,
                    $"only {periods.Length} of {PrecisionFit.Periods} periods have three estimates that vary, and 10 are needed",
                    Verdict.NotTestable
                )
            );
            return;
        }

        var pairs = Statistics.EffectivePairs(Column(1), Column(2));
        var verdict =
            link.Low > 0 ? Verdict.NotSupported
            : link.High < Math.Min(0, artefact.Low) ? Verdict.Supported
            : Verdict.Inconclusive;
        findings.Ledger.Add(
            new LedgerRow(
                Concentrates,
                $"correlation of spread with order {Words.Cell(link)}, from {periods.Length} periods worth {Words.Number(pairs, 2)} independent ones; simulated flocks with constant precisions give {Words.Cell(artefact)}",
                verdict
            )
        );
        findings.Exhibits.Add(
            new Figure(
                "Spread of precisions and order over time",
                $"Correlation {Words.Cell(link)}, allowing for autocorrelation by Bartlett's formula.",
                $"period (of {PrecisionFit.Periods})",
                "polarisation; standard deviation of ln β",
                [
                    new Series("polarisation", Column(0), Column(2), SeriesStyle.LineAndPoints),
                    new Series("spread of ln β", Column(0), Column(1), SeriesStyle.LineAndPoints),
                ]
            )
        );
        findings.Json["correlation"] = link;
        findings.Json["effectivePeriods"] = pairs;
    }

    private static CellResult Planted(Protocol protocol, RandomStream random)
    {
        var flock = new FlockSettings(Agents, Math.Sqrt(Agents), Steps, 0.1, protocol == Protocol.Paper ? null : 2);
        double[] betas = [.. Enumerable.Range(0, Agents).Select(agent => Math.Pow(32, agent / (Agents - 1.0)))];
        var places = new List<Point[]>();
        FlockEpisode.Run(flock, betas, 1, random, afterStep: (_, world) =>
            places.Add(Array.ConvertAll(world.Birds.ToArray(), bird => bird.Place))
        );
        var fits = new double?[] { 1, null }
            .Select(radius => new PrecisionFit(Swarm.From(places, flock.Box, radius), protocol))
            .ToArray();
        var found = Array.ConvertAll(fits, fit =>
            betas.Select((_, agent) => fit.Of(agent, random.Split(agent)) ?? new Estimate(0, 0, 0)).ToArray()
        );
        var periods = fits[1].OverTime();
        return new CellResult
        {
            ["planted"] = betas,
            ["found"] = Flatten(found[0]),
            ["recovery"] = Array.ConvertAll(found, estimates =>
                Statistics.RankCorrelation(betas, Array.ConvertAll(estimates, estimate => estimate.Mean))
            ),
            ["artefact"] =
            [
                Statistics
                    .SeriesCorrelation(
                        [.. periods.Select(period => period[1])],
                        [.. periods.Select(period => period[2])]
                    )
                    .Mean,
            ],
        };
    }

    private static CellResult Recorded(Swarm swarm, TrackSet tracks, Protocol protocol, RandomStream random)
    {
        var fit = new PrecisionFit(swarm, protocol);
        var found = tracks
            .Names.Select((name, individual) => (Name: name, Beta: fit.Of(individual, random)))
            .Where(entry => entry.Beta is not null)
            .ToArray();
        return new CellResult
        {
            Text = new(found.Select((entry, index) => KeyValuePair.Create($"{index}", entry.Name))),
            ["individuals"] = Flatten(found.Select(entry => entry.Beta!)),
            ["over time"] = [.. fit.OverTime().SelectMany(period => period)],
            ["radius"] = [swarm.Radius],
        };
    }

    private static double[] Flatten(IEnumerable<Estimate> estimates) =>
        [.. estimates.SelectMany(estimate => new[] { estimate.Mean, estimate.Low, estimate.High })];

    private static Estimate[] Estimates(double[] flat) =>
        [.. flat.Chunk(3).Select(three => new Estimate(three[0], three[1], three[2]))];
}
