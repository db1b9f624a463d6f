using GtFep.Experiments.Driving;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The traffic that was cut from the recording.</summary>
internal sealed record TrafficFacts(int Vehicles, double RecordedSeconds, double CollisionDistance);

/// <summary>The controllers and the baselines on one seed.</summary>
/// <param name="Main">All contenders from the paper's start.</param>
/// <param name="BadStart">The learners from the least β of the sweep; null under the paper protocol.</param>
/// <param name="RandomActions">Vehicles that act at random.</param>
/// <param name="Coasting">Vehicles that never act.</param>
/// <param name="Traffic">What they drove in.</param>
/// <param name="Film">The scout's trained vehicles, or in older runs the tracker's; first seed only.</param>
internal sealed record ControlTrial(
    ContestRun Main,
    ContestRun? BadStart,
    BlindScore RandomActions,
    BlindScore Coasting,
    TrafficFacts Traffic,
    double[]? Film
)
{
    /// <summary>The episodes that APC's credit took, for each episode of training.</summary>
    public double? CreditCost { get; init; }
}

/// <summary>One seed of the sweep of fixed β. The first seeds have a trial too.</summary>
internal sealed record ControlCell(ContestRun Sweep, ControlTrial? Trial);

/// <summary>Independent Q-learning on recorded paths: the paper's Figure 4, and a sweep of fixed β.</summary>
internal sealed class ControlExperiment : Experiment<ControlSettings, ControlCell, ControlFindings>
{
    public const double LowBeta = 0.5;
    public const double PublishedBeta = 4.13;
    public const double HighBeta = 5;

    /// <summary>The sweep needs no credit, and its differences near the top are small, so it gets more seeds.</summary>
    private const int SweepSeedsPerRun = 5;

    /// <summary>The paper's window is counted in episodes, and here a reading stands for ten.</summary>
    private static readonly ApcSettings Apc = new(
        ApcSettings.Paper.LearningRate,
        ApcSettings.Paper.Window / DrivingSchool.EpisodesPerEpoch,
        period: 1
    );

    public override string Name => "control";

    public override string Title => "Adaptive precision in multi-agent control";

    public override string Method =>
        "Up to ten vehicles that share the road learn, each on its own, to keep to their recorded motion for 100 steps "
        + "of 0.2 s. Paper: they act on readings with noise 1/β. Calibrated: readings with noise 1/τ pass through a "
        + "Kalman filter that assumes 1/β. Every ten episodes each controller sees its agent's Shapley value, from "
        + "five permutations in which agents outside the coalition are masked and coast. "
        + "The task needs no coordination: a vehicle does best by keeping to its own recorded motion.";

    public override DataUse Data => DataUse.Tracks;

    internal override ControlCell Upgrade(Version1Cell cell) => Version1Cells.Control(cell);

    protected override CellPlan<ControlCell> Plan(ControlSettings settings, StudyInputs inputs)
    {
        var blocks = Blocks(settings.Episodes);
        var traffic = Traffic.From(inputs.Tracks, settings.Agents);
        var field = FieldOf(settings);
        // Once is enough where both protocols run.
        if (!settings.IsPaper)
        {
            WarnOfAssumedUnits(inputs);
        }

        ControlCell RunSeed(int run)
        {
            var arena = new Arena(traffic.Paths.Length, blocks, inputs.Random.Split(run), inputs.Cancellation);
            var course = new Course(traffic, settings.IsPaper ? null : settings.Tau, arena);
            var trial = run < settings.Runs ? course.Trial(field, withFilm: run == 0) : null;
            return new ControlCell(course.Hold(field.Sweep), trial);
        }

        return new(settings.Runs * SweepSeedsPerRun, RunSeed);
    }

    protected override ControlFindings Judge(FinishedStudy<ControlSettings, ControlCell> study) =>
        new ControlJudge(study).Findings();

    private static int[] Blocks(int episodes)
    {
        const int Period = DrivingSchool.EpisodesPerEpoch;
        if (episodes % Period != 0)
        {
            throw new InputException($"--episodes must be a multiple of {Period}, but is {episodes}.");
        }

        return Arena.Blocks(episodes / Period, size: 1 + (episodes / 1000));
    }

    private static Field FieldOf(ControlSettings settings)
    {
        var start = PrecisionRange.Paper.Initial;
        var least = settings.Betas[0];
        var wide = new PrecisionRange(start, Math.Min(start, least), Math.Max(start, settings.Betas[^1]));
        var range = settings.IsPaper ? PrecisionRange.Paper : wide;
        Contender[] main =
        [
            .. Contender.Learners(range, settings.Entrants, Contender.OfApc(Apc, PrecisionRange.Paper)),
            Contender.Random(PrecisionRange.Paper),
            Contender.Fixed(LowBeta),
            Contender.Fixed(PublishedBeta),
            Contender.Fixed(HighBeta),
        ];
        var fromLeast = new PrecisionRange(least, wide.Lowest, wide.Highest);
        var badStart = Contender.Learners(fromLeast, settings.Entrants, Contender.OfApc(Apc, fromLeast));
        return new Field(main, [.. settings.Betas.Select(Contender.Fixed)], settings.IsPaper ? null : badStart);
    }

    private static void WarnOfAssumedUnits(StudyInputs inputs)
    {
        if (inputs.Tracks.Summary.StepSeconds is null)
        {
            inputs.Progress.Warn(
                $"the file states no frame rate, so the control task takes {Traffic.AssumedFps} frames per second. "
                    + "Give the true one with --fps."
            );
        }

        if (inputs.Tracks.Summary.Unit != "m")
        {
            inputs.Progress.Warn(
                "the file states no unit of length, so the control task takes one unit as a metre. "
                    + "If it is not, give metres per unit with --scale."
            );
        }
    }

    /// <summary>Who competes in each of the three contests.</summary>
    private sealed record Field(Contender[] Main, Contender[] Sweep, Contender[]? BadStart);

    /// <summary>One seed's traffic, in which each contender's vehicles learn from the beginning.</summary>
    private sealed record Course(Traffic Traffic, double? Tau, Arena Arena)
    {
        private readonly SharedDraws draws = new();

        public ContestRun Hold(Contender[] contenders) => Arena.Hold(contenders, _ => NewSchool().Train);

        public ControlTrial Trial(Field field, bool withFilm)
        {
            var schools = field.Main.ToDictionary(contender => contender.Name, _ => NewSchool());
            var main = Arena.Hold(field.Main, contender => schools[contender.Name].Train);
            return new ControlTrial(
                main,
                field.BadStart is null ? null : Hold(field.BadStart),
                NewSchool().ActAtRandom(),
                NewSchool().Coast(),
                new TrafficFacts(Arena.Agents, Traffic.RecordedSeconds, Traffic.CollisionDistance),
                withFilm ? schools[Contender.Scout].Film() : null
            )
            {
                CreditCost = schools[Contender.Apc].CreditCost,
            };
        }

        private DrivingSchool NewSchool() => new(Traffic, Tau, Arena.Random, draws);
    }
}
