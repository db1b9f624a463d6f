using GtFep.Experiments.Learning;
using GtFep.Experiments.Spread;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>One episode: x and y of each landmark, and frames as an animation takes them.</summary>
internal sealed record SpreadFilm(double[] Landmarks, double[][] Frames);

/// <summary>A team that learns spread, as a task for controllers. One serves one contender in one run.</summary>
internal sealed class SpreadSchool
{
    /// <summary>Credit is measured, and β updated, once in about this many steps.</summary>
    public const int EpochSteps = 10_000;

    public const int FinalEpisodes = 1000;

    private const int EpisodesAfterEpoch = 32;
    private const double Discount = 0.85;
    private const int Agents = SpreadEnvironment.Size;

    private readonly MarlSettings settings;
    private readonly MarlField field;
    private readonly SensorRig rig;
    private readonly Learner learner;
    private readonly RandomStream random;
    private readonly int epochs;
    private readonly long trainingBudget;

    /// <summary>
    /// The steps that credit will take come out of the run's, so all contenders have the same in all.
    /// </summary>
    public SpreadSchool(MarlSettings settings, MarlAlgorithm algorithm, bool paysForCredit, RandomStream random)
    {
        this.settings = settings;
        this.random = random;
        field = new MarlField(settings);
        rig = new SensorRig { SeesTeammates = !settings.Blind };
        epochs = EpochsIn(settings.StepsOf(algorithm));
        var readingSteps = (1L << Agents) * settings.CreditEpisodes * SpreadEnvironment.Steps;
        trainingBudget = settings.StepsOf(algorithm) - (paysForCredit ? epochs * readingSteps : 0);

        // A learner takes its units from its first random steps. These are the same for every contender.
        SetSensors(epoch: 0, [.. Enumerable.Repeat(field.GoodBeta, Agents)]);
        var training = new LearnerSettings { Steps = trainingBudget, Discount = Discount };
        learner =
            algorithm == MarlAlgorithm.Mappo
                ? new Mappo(() => new SensedSpread(rig), training, random.Split("learner"))
                : new Qmix(() => new SensedSpread(rig), training, random.Split("learner"));
    }

    public long TrainingSteps => learner.Steps;

    public long CreditSteps { get; private set; }

    /// <summary>The episodes of the final test, which nothing has learnt from.</summary>
    public IEnumerable<ulong> FinalSeeds => Seeds(random.Split("final"), FinalEpisodes);

    public static int EpochsIn(long steps) => (int)(steps / EpochSteps);

    /// <summary>The score is the return of the best actions in fresh episodes, with the β of the epoch.</summary>
    public Epoch Train(int epoch, double[] betas, bool wantsCredit)
    {
        SetSensors(epoch, betas);
        learner.TrainUntil(trainingBudget * (epoch + 1) / epochs);
        var score = learner.Returns(Seeds(random.Split("curve").Split(epoch), EpisodesAfterEpoch)).Average();
        return new Epoch(wantsCredit ? Credit() : [], score);
    }

    public double FinalReturn(double[] betas)
    {
        SetSensors(epochs - 1, betas);
        return learner.Returns(FinalSeeds).Average();
    }

    /// <summary>The first episode of the final test.</summary>
    public SpreadFilm Film(double[] betas)
    {
        SetSensors(epochs - 1, betas);
        var sensed = new SensedSpread(rig);
        var world = sensed.World;
        double[] Pose(int agent) =>
            [world.Places[agent].Real, world.Places[agent].Imaginary, world.Velocities[agent].Phase];
        double[] Frame() => Rounded(Enumerable.Range(0, Agents).SelectMany(Pose));

        sensed.Reset(FinalSeeds.First());
        List<double[]> frames = [Frame()];
        for (var step = 0; step < SpreadEnvironment.Steps; step++)
        {
            sensed.Step(learner.Act(sensed.Observations));
            frames.Add(Frame());
        }

        var landmarks = world.Landmarks.SelectMany(landmark => new[] { landmark.Real, landmark.Imaginary });
        return new SpreadFilm(Rounded(landmarks), [.. frames]);
    }

    private static double[] Rounded(IEnumerable<double> numbers) => [.. numbers.Select(each => Math.Round(each, 3))];

    private static IEnumerable<ulong> Seeds(RandomStream stream, int count) =>
        Enumerable.Range(0, count).Select(index => stream.Split(index).Seed);

    private void SetSensors(int epoch, double[] betas)
    {
        if (!settings.NoiseFree)
        {
            rig.Precisions = settings.IsPaper ? betas : field.Precisions(epoch, epochs);
            rig.Assumed = settings.IsPaper ? null : betas;
        }
    }

    /// <summary>
    /// Exact Shapley values of the team's return. The same episodes serve every coalition and every reading of a run,
    /// so that readings differ only by β, by the noise, and by what was learnt.
    /// </summary>
    private double[] Credit()
    {
        var values = new double[1 << Agents];
        for (var mask = 0; mask < values.Length; mask++)
        {
            rig.Sighted = Coalition.FromMask((ulong)mask);
            values[mask] = learner.Returns(Seeds(random.Split("credit"), settings.CreditEpisodes)).Average();
            CreditSteps += settings.CreditEpisodes * SpreadEnvironment.Steps;
        }

        rig.Sighted = Coalition.Grand(Agents);
        return Shapley.Exact(Game.FromFunction(Agents, sighted => values[sighted.Mask] - values[0]));
    }
}
