using GtFep.Experiments.Runs;
using GtFep.Experiments.Spread;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>One learner under one contender, on one seed.</summary>
/// <param name="Algorithm">The learner.</param>
/// <param name="BlockSteps">The steps of the run at the end of each block, credit included.</param>
/// <param name="Run">The contender's return and β in each block.</param>
/// <param name="FinalReturn">The mean return in the final test.</param>
/// <param name="TrainingSteps">The steps that it learnt from.</param>
/// <param name="CreditSteps">The steps that measured credit.</param>
internal sealed record MarlCell(
    MarlAlgorithm Algorithm,
    double[] BlockSteps,
    ContenderRun Run,
    double FinalReturn,
    long TrainingSteps,
    long CreditSteps
)
{
    /// <summary>First seed only.</summary>
    public SpreadFilm? Film { get; init; }

    /// <summary>Without noise, each scripted team's return in the same final test.</summary>
    public Dictionary<string, double>? Scripted { get; init; }

    /// <summary>The area under the learning curve, over its length.</summary>
    public double MeanReturn()
    {
        double Length(int block) => BlockSteps[block] - (block == 0 ? 0 : BlockSteps[block - 1]);
        return Run.Score.Select((score, block) => score * Length(block)).Sum() / BlockSteps[^1];
    }
}

/// <summary>Whether adaptive precision helps MAPPO and QMIX, as the paper expects and does not test.</summary>
internal sealed class MarlExperiment : Experiment<MarlSettings, MarlCell, MarlFindings>
{
    private const int PointsOnCurve = 20;

    public override string Name => "marl";

    public override string Title => "Adaptive precision with MAPPO and QMIX";

    public override string Method =>
        "Three agents learn to cover three landmarks in 25 steps without colliding. Return is the sum of all their "
        + "rewards. Paper: each number that an agent observes has noise 1/β. Calibrated: it has the noise of that "
        + "agent's sensor, and passes through a Kalman filter that assumes 1/β. Every 10,000 steps each controller "
        + "sees its agent's Shapley value, from episodes in which agents outside the coalition are masked and coast. "
        + "Those steps come out of the run's own. All contenders meet the same seeds. With --noise-free there is no β, "
        + "and the learners meet scripted teams.";

    protected override CellPlan<MarlCell> Plan(MarlSettings settings, StudyInputs inputs)
    {
        var field = new MarlField(settings);
        var entries = settings.Algorithms.SelectMany(algorithm =>
            field
                .Contenders(SpreadSchool.EpochsIn(settings.StepsOf(algorithm)))
                .Select(contender => new Entry(algorithm, contender))
        );
        Entry[] ofOneSeed = [.. entries];
        return new(settings.Runs * ofOneSeed.Length, cell =>
            Train(settings, ofOneSeed[cell % ofOneSeed.Length], cell / ofOneSeed.Length, inputs)
        );
    }

    protected override MarlFindings Judge(FinishedStudy<MarlSettings, MarlCell> study) =>
        new MarlJudge(study).Findings();

    private static MarlCell Train(MarlSettings settings, Entry entry, int seed, StudyInputs inputs)
    {
        var (algorithm, contender) = entry;
        var random = inputs.Random.Split(Setting.Format(algorithm)).Split(seed);
        var steps = settings.StepsOf(algorithm);
        var epochs = SpreadSchool.EpochsIn(steps);
        var blocks = Arena.Blocks(epochs, size: Math.Max(1, epochs / PointsOnCurve));
        var school = new SpreadSchool(settings, algorithm, paysForCredit: contender.Learns, random);
        var arena = new Arena(SpreadEnvironment.Size, blocks, random, inputs.Cancellation);
        var run = arena.Hold([contender], school.Train).Contenders[0];
        double ReturnOf(string team) => school.FinalSeeds.Average(episode => ScriptedTeams.Return(team, episode));

        return new MarlCell(
            algorithm,
            Array.ConvertAll(blocks, end => (double)steps * end / epochs),
            run,
            school.FinalReturn(run.FinalBetas),
            school.TrainingSteps,
            school.CreditSteps
        )
        {
            Film = seed == 0 ? school.Film(run.FinalBetas) : null,
            Scripted = settings.NoiseFree ? ScriptedTeams.Names.ToDictionary(team => team, ReturnOf) : null,
        };
    }

    private sealed record Entry(MarlAlgorithm Algorithm, Contender Contender);
}
