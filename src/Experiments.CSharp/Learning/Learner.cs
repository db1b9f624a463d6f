using GtFep.Experiments.Environments;
using GtFep.Theory;

namespace GtFep.Experiments.Learning;

/// <summary>
/// A team that learns to raise the sum of its agents' rewards, in any environment whose actions are whole numbers.
/// Each agent acts on its own observation alone. One learner runs on one thread.
/// </summary>
public abstract class Learner
{
    private protected const int Hidden = 64;
    private const double FirstOutputGain = 0.01;

    private readonly Playground playground;
    private readonly RandomStream episodeSeeds;
    private readonly int likelyLength;

    private protected Learner(Func<IEnvironment> create, LearnerSettings settings, RandomStream random)
    {
        ArgumentNullException.ThrowIfNull(create);
        ArgumentNullException.ThrowIfNull(settings);
        ArgumentNullException.ThrowIfNull(random);
        settings.Check();
        Settings = settings;
        var world = create();
        Shape = TeamShape.Of(world);
        var play = new RandomPlay(world, random.Split("units"));
        var scales = new Scales(Shape, play, settings.Discount);
        Steps = play.Rewards.Count;
        Value = scales.Value;
        likelyLength = play.Rewards.Count / play.Episodes;
        playground = new Playground(create, Shape, scales, likelyLength);
        episodeSeeds = random.Split("episodes");
        Policy = NewPolicy(random.Split("policy"));
    }

    /// <summary>The steps taken so far, with about 1,000 random ones that found the environment's units.</summary>
    public long Steps { get; private set; }

    private protected LearnerSettings Settings { get; }

    private protected TeamShape Shape { get; }

    /// <summary>The units in which networks give discounted returns.</summary>
    private protected Scale Value { get; }

    /// <summary>The network that all agents share. It scores each action, and the best has the highest score.</summary>
    private protected Network<float> Policy { get; }

    /// <summary>The share of the training that is done, from 0 to 1.</summary>
    private protected double Progress => Math.Min(1, (double)Steps / Settings.Steps);

    /// <summary>About how many steps are played between two lessons.</summary>
    private protected abstract int RoundSteps { get; }

    /// <summary>Trains for all the steps that the settings give.</summary>
    public void Train(CancellationToken cancellation = default) => TrainUntil(Settings.Steps, cancellation);

    /// <summary>Trains in rounds of whole episodes until <see cref="Steps"/> has reached a number.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is beyond the steps that the settings give.</exception>
    public void TrainUntil(long steps, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(steps, Settings.Steps);
        while (Steps < steps)
        {
            cancellation.ThrowIfCancellationRequested();
            var round = PlayRound();
            Learn(round);
            Steps += round.Sum(episode => episode.Length);
        }
    }

    /// <summary>Each agent's best action, given the observations of one agent after another.</summary>
    public double[] Act(ReadOnlySpan<double> observations)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(observations.Length, Shape.StateSize, nameof(observations));
        var scores = playground.Outputs([MomentOf(observations)], Policy);
        return [.. Enumerable.Range(0, Shape.Agents).Select(agent => Shape.FirstAction + Best(scores[agent]))];
    }

    /// <summary>
    /// The team's undiscounted return when all take their best actions, with its interval over episodes. It teaches
    /// nothing and leaves <paramref name="random"/> as it was, so the same stream gives the same episodes.
    /// </summary>
    public Estimate Evaluate(int episodes, RandomStream random)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(episodes);
        ArgumentNullException.ThrowIfNull(random);
        return Statistics.Mean(Returns(Enumerable.Range(0, episodes).Select(index => random.Split(index).Seed)));
    }

    internal double[] Returns(IEnumerable<ulong> seeds)
    {
        var episodes = playground.Play(seeds, Policy, scores => new Choice(Best(scores)));
        return [.. episodes.Select(episode => episode.Rewards.Sum())];
    }

    private protected Moment MomentOf(ReadOnlySpan<double> observations) => playground.MomentOf(observations);

    private protected static int Best(ReadOnlySpan<float> scores)
    {
        var best = 0;
        for (var action = 1; action < scores.Length; action++)
        {
            best = scores[action] > scores[best] ? action : best;
        }

        return best;
    }

    private protected Network<float> NewPolicy(RandomStream random) =>
        new([Shape.InputSize, Hidden, Hidden, Shape.Choices], random, FirstOutputGain);

    /// <summary>The learning rate falls in a line to zero.</summary>
    private protected double RateFrom(double ownRate) => (Settings.LearningRate ?? ownRate) * (1 - Progress);

    /// <summary>An agent's action while it trains.</summary>
    private protected abstract Choice Explore(ReadOnlySpan<float> scores);

    private protected abstract void Learn(List<Episode> round);

    private List<Episode> PlayRound()
    {
        var round = new List<Episode>();
        for (var left = RoundSteps; left > 0; left = RoundSteps - round.Sum(episode => episode.Length))
        {
            var wanted = Math.Clamp(left / likelyLength, 1, Playground.MostAtOnce);
            var seeds = Enumerable.Range(0, wanted).Select(_ => episodeSeeds.NextBits());
            round.AddRange(playground.Play(seeds, Policy, Explore));
        }

        return round;
    }
}
