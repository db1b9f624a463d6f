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

/// <summary>Controllers on the Gaussian fusion game, where the true peak and so the regret are known exactly.</summary>
internal sealed class TrackExperiment : Experiment
{
    private const int Epochs = 400;
    private const int Draws = 200;
    private const string Team = "ten agents:";

    /// <summary>The benchmark runs on every seed, the other scenarios on one in this many.</summary>
    private const int Thinning = 4;

    private static readonly double[] TeamPrecisions =
    [
        .. Enumerable.Range(0, 10).Select(agent => 0.5 * Math.Pow(32, agent / 9.0)),
    ];

    private static readonly Scenario[] Scenarios =
    [
        new("benchmark", epoch => epoch < Epochs / 2 ? 4.1 : 1.025),
        new("peak at 0.3", _ => 0.3),
        new("peak at 30", _ => 30),
        new("drift from 1 to 8", epoch => Math.Pow(8, (double)epoch / Epochs)),
        new("ten times the noise", _ => 4.1, Noise: 10),
        new("only rises", null),
    ];

    public override string Name => "track";

    public override string Title => "Can a controller find a peak and follow it?";

    public override string Method =>
        "One agent of the Gaussian fusion game adapts for 400 epochs from β = 2, on one noisy reading of its credit per epoch (the mean log score of 200 draws). "
        + "In the benchmark the true precision is 4.1, then 1.025 from epoch 201. Regret is the mean shortfall of true credit from that at the peak, probes included.";

    public override IReadOnlyList<Protocol> Protocols => [Protocol.Calibrated];

    public override Settings Defaults(Protocol protocol, bool full) => new(("runs", 100));

    public override Plan Prepare(StudyContext study) => new(study.Settings.Runs, run =>
        {
            var (cell, random, range) = (new CellResult(), study.Random.Split(run), PrecisionRange.Default);
            foreach (var scenario in run % Thinning == 0 ? Scenarios : Scenarios[..1])
            {
                Contender[] contenders =
                [
                    .. Contender.Learners(range),
                    Contender.Random(PrecisionRange.Paper),
                    Contender.Fixed(range.Initial) with
                    {
                        Name = "fixed",
                    },
                    Contender.Fixed(scenario.BestFixed) with
                    {
                        Name = "best-fixed",
                    },
                ];
                foreach (var contender in contenders)
                {
                    contender.Play(
                        scenario.Task(random.Split(scenario.Name)),
                        1,
                        scenario == Scenarios[0] ? Contender.Blocks(Epochs, 10) : [Epochs],
                        random,
                        cell,
                        scenario.Name + ":"
                    );
                }
            }

            foreach (
                var contender in Contender
                    .Learners(range)
                    .Where(_ => run % Thinning == 0)
                    .Where(contender => contender.Name is "tracker" or "apc")
            )
            {
                contender.Play(
                    (_, betas, _) => new Epoch(Shapley.Exact(Fusion.Game(TeamPrecisions, betas)), 0),
                    TeamPrecisions.Length,
                    [Epochs],
                    random,
                    cell,
                    Team
                );
            }

            return cell;
        });

    public override Findings Analyse(FinishedStudy study)
    {
        var findings = new Findings();
        var benchmark = new Contest(study, "benchmark:");
        Estimate Regret(string scenario, string name) =>
            Statistics.Mean(new Contest(study, scenario + ":").Scores(name, "extra"));
        foreach (
            var (name, claim) in new[]
            {
                (
                    "apc",
                    new Claim(
                        "apc-finds-peak",
                        "APC keeps an agent near the peak of its credit, also when the peak moves.",
                        "Results, Adaptive Precision Control",
                        "no figure"
                    )
                ),
                (
                    "tracker",
                    new Claim(
                        "tracker-finds-peak",
                        "The tracker follows a moving peak better than any fixed β can.",
                        Claim.Ours,
                        ""
                    )
                ),
            }
        )
        {
            var measured =
                $"regret {Words.Cell(Regret("benchmark", name))}; the best fixed β has {Words.Number(Regret("benchmark", "best-fixed").Mean, 3)}";
            findings.Ledger.Add(
                new LedgerRow(claim, measured, LedgerRow.IsPositive(benchmark.Difference(name, "best-fixed")))
            );
        }

        var beta = benchmark.Draw("β by epoch", "beta", "β");
        findings.Exhibits.Add(
            beta with
            {
                Series =
                [
                    .. beta.Series,
                    new Series("true precision τ", [0, 200, 200, 400], [4.1, 4.1, 1.025, 1.025], SeriesStyle.Dashed),
                ],
            }
        );
        findings.Exhibits.Add(benchmark.Draw("Regret by epoch", "extra", "regret (nats)") with { LogY = true });
        findings.Exhibits.Add(
            new Table(
                "Regret",
                $"In nats. {Words.Count(benchmark.Runs, "seed")} for the benchmark and {study.Series(Team + "epochs").Length} for the others, on which the tracker's constants were not fitted. "
                    + "\"fixed\" stays at β = 2; \"best-fixed\" is chosen in hindsight. Where credit only rises, the peak is the bound β = 100.",
                ["controller", .. Scenarios.Select(scenario => scenario.Name)],
                [
                    .. benchmark.Names.Select(name =>
                        (object?[])[name, .. Scenarios.Select(scenario => Regret(scenario.Name, name))]
                    ),
                ]
            )
        );

        var teams = new Contest(study, Team).Names;
        double Worst(string name) =>
            study
                .Series($"{Team}{name}/final")
                .Max(betas => betas.Zip(TeamPrecisions, (found, tau) => Math.Abs((found / tau) - 1)).Max());
        findings.Exhibits.Add(
            new Figure(
                "Ten agents adapting at once",
                $"Each on its own exact Shapley value, for {Epochs} epochs; {Words.Count(study.Series(Team + "epochs").Length, "seed")}. Largest miss of any agent on any seed: {string.Join(", ", teams.Select(name => $"{name} {Words.Number(100 * Worst(name), 3)}%"))}.",
                "true precision τ",
                "final β",
                [
                    .. teams.Select(name =>
                        Series.Of(
                            name,
                            TeamPrecisions,
                            Array.ConvertAll(study.Columns($"{Team}{name}/final"), Statistics.Mean),
                            SeriesStyle.Points
                        )
                    ),
                    new Series("β = τ", TeamPrecisions, TeamPrecisions, SeriesStyle.Dashed),
                ]
            )
            {
                LogX = true,
                LogY = true,
            }
        );

        findings.Json["regret"] = benchmark.Names.ToDictionary(name => name, name => Regret("benchmark", name).Mean);
        findings.Json["scenarios"] = Scenarios.ToDictionary(
            scenario => scenario.Name,
            scenario => benchmark.Names.ToDictionary(name => name, name => Regret(scenario.Name, name))
        );
        findings.Json["teamLargestMiss"] = teams.ToDictionary(name => name, Worst);
        return findings;
    }

    /// <param name="Tau">The true precision by epoch; null where it is β itself, so that credit only rises.</param>
    private sealed record Scenario(string Name, Func<int, double>? Tau, double Noise = 1)
    {
        public double BestFixed { get; } =
            Tau is null
                ? PrecisionRange.Default.Highest
                : Math.Exp(
                    MathNet.Numerics.FindMinimum.OfScalarFunctionConstrained(
                        x => -Enumerable.Range(0, Epochs).Sum(epoch => Fusion.SoloValue(Tau(epoch), Math.Exp(x))),
                        -3,
                        5,
                        1e-7
                    )
                );

        public PrecisionTask Task(RandomStream random) =>
            (epoch, betas, wantsCredit) =>
            {
                var (tau, peak) = Tau is null ? (betas[0], BestFixed) : (Tau(epoch), Tau(epoch));
                var credit = Fusion.SoloValue(tau, betas[0]);
                double[] reading = wantsCredit
                    ? [credit + (Noise * (Fusion.SampleSoloValue(Draws, random.Split(epoch), tau, betas[0]) - credit))]
                    : [];
                var regret = Math.Round(Fusion.SoloValue(peak, peak) - credit, 12);
                return new Epoch(reading, -regret) { Extra = regret };
            };
    }
}
