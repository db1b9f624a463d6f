using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.Track"/>.</summary>
public sealed record TrackSettings : IContestSettings
{
    /// <summary>Seeds of the benchmark. The rest of the study runs on some of them.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 100;

    /// <summary>The other scenarios, the teams and the generated problems run on one seed in this many.</summary>
    [Setting("all but the benchmark runs on one seed in this many", Least = 1, Most = 1000)]
    public int Thinning { get; init; } = 4;

    /// <inheritdoc/>
    public IReadOnlyList<Entrant> Entrants { get; init; } = [];
}

/// <summary>One seed: each scenario that ran on it, and ten agents that adapt at once.</summary>
internal sealed record TrackCell(OrderedDictionary<string, ContestRun> Scenarios, ContestRun? Team)
{
    /// <summary>The ten agents again, on noisy credit.</summary>
    public ContestRun? NoisyTeam { get; init; }

    /// <summary>One generated problem of each kind, by the kind's name.</summary>
    public OrderedDictionary<string, ProblemTrial>? Problems { get; init; }
}

/// <summary>Controllers on the Gaussian fusion game, where the true peak and so the regret are known exactly.</summary>
internal sealed class TrackExperiment : Experiment<TrackSettings, TrackCell, TrackFindings>
{
    private const int BlockSize = 10;

    /// <summary>The standard deviation of the noise on a share, in nats. The weakest agent's share is 0.04.</summary>
    public const double ShareNoise = 0.01;

    /// <summary>Ten precisions from 0.5 to 16, evenly spaced in their logarithm.</summary>
    public static double[] TeamPrecisions { get; } =
    [.. Enumerable.Range(0, 10).Select(i => 0.5 * Math.Pow(32, i / 9.0))];

    public override string Name => "track";

    public override string Title => "Can a controller find a peak and follow it?";

    public override string Method =>
        "One agent of the Gaussian fusion game adapts for 400 epochs from β = 2, on one noisy reading of its credit "
        + "per epoch (the mean log score of 200 draws). In the benchmark the true precision is 4.1, then 1.025 from "
        + "epoch 201. Regret is the mean shortfall of true credit from that at the peak, probes included. "
        + "Generated problems then vary the shape of the curve, its noise, its motion and the length of the run.";

    internal override TrackCell Upgrade(Version1Cell cell) => Version1Cells.Track(cell);

    protected override CellPlan<TrackCell> Plan(TrackSettings settings, StudyInputs inputs)
    {
        var learners = Contender.Learners(PrecisionRange.Default, settings.Entrants);
        var inTeams = learners.Where(learner => learner.PlaysInTeams);

        TrackCell RunSeed(int run)
        {
            var arena = new Arena(1, [TrackScenario.Epochs], inputs.Random.Split(run), inputs.Cancellation);
            var runsAll = run % settings.Thinning == 0;
            var scenarios = runsAll ? TrackScenario.All : [TrackScenario.Benchmark];
            var contests = scenarios.Select(scenario =>
                KeyValuePair.Create(scenario.Name, Hold(scenario, learners, arena))
            );
            if (!runsAll)
            {
                return new TrackCell(new(contests), Team: null);
            }

            return new TrackCell(new(contests), HoldTeams(inTeams, arena, noise: 0))
            {
                NoisyTeam = HoldTeams(inTeams, arena, ShareNoise),
                Problems = ProblemTrial.OfEachKind(
                    settings.Entrants,
                    arena.Random.Split("problems"),
                    inputs.Cancellation
                ),
            };
        }

        return new(settings.Runs, RunSeed);
    }

    protected override TrackFindings Judge(FinishedStudy<TrackSettings, TrackCell> study) =>
        new TrackJudge(study).Findings();

    private static ContestRun Hold(TrackScenario scenario, Contender[] learners, Arena arena)
    {
        Contender[] contenders =
        [
            .. learners,
            Contender.Random(PrecisionRange.Paper),
            Contender.Fixed(PrecisionRange.Default.Initial) with
            {
                Name = Contender.FixedName,
            },
            Contender.Fixed(scenario.BestFixed) with
            {
                Name = Contender.BestFixedName,
            },
        ];
        // Only the benchmark is drawn over time.
        if (scenario == TrackScenario.Benchmark)
        {
            arena = arena with { BlockEnds = Arena.Blocks(TrackScenario.Epochs, BlockSize) };
        }

        return arena.Hold(contenders, scenario.Task(arena.Random.Split(scenario.Name)));
    }

    private static ContestRun HoldTeams(IEnumerable<Contender> contenders, Arena arena, double noise)
    {
        var errors = arena.Random.Split("shares");
        Epoch Shares(int epoch, double[] betas, bool wantsCredit)
        {
            var random = errors.Split(epoch);
            var exact = Shapley.Exact(Fusion.Game(TeamPrecisions, betas));
            return new Epoch(Array.ConvertAll(exact, share => share + (noise * random.NextGaussian())), Score: 0);
        }

        return (arena with { Agents = TeamPrecisions.Length }).Hold(contenders, Shares);
    }
}
