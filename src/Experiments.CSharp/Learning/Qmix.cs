using System.Numerics;
using GtFep.Experiments.Environments;
using GtFep.Theory;

namespace GtFep.Experiments.Learning;

/// <summary>
/// QMIX (Rashid et al., arXiv:1803.11485): one feed-forward network gives each agent's utilities, and a mixer that
/// rises in each of them gives the team's value. It learns from replayed steps, by double Q-learning.
/// </summary>
public sealed class Qmix : Learner
{
    private const int StepsInRound = 200;
    private const int BatchSteps = 128;
    private const int Replays = 2;
    private const int MemorySteps = 50_000;
    private const int UpdatesPerTarget = 50;
    private const double Rate = 2e-3;
    private const double LeastExploration = 0.1;
    private const double ExploringShare = 0.2;

    private readonly QmixVariant variant;
    private readonly IMixer<float> mixer;
    private readonly IMixer<float> targetMixer;
    private readonly Network<float> targetPolicy;
    private readonly RandomStream chance;
    private readonly List<Moment> memory = [];
    private readonly Matrix<float> inputs;
    private readonly Matrix<float> states;
    private readonly Matrix<float> utilities;
    private readonly Matrix<float> policySlopes;
    private long remembered;
    private long updates;
    private double bestReward = double.NegativeInfinity;
    private bool canTerminate;

    /// <summary>An untrained team.</summary>
    /// <param name="create">Makes a new environment each time, always with the same settings.</param>
    /// <param name="settings">The length of the training, and the discount.</param>
    /// <param name="random">The source of all chance. It is only split.</param>
    /// <exception cref="ArgumentException">The actions are not whole numbers, or a setting is out of range.</exception>
    public Qmix(Func<IEnvironment> create, LearnerSettings settings, RandomStream random)
        : this(create, settings, random, new QmixVariant(LeastExploration)) { }

    internal Qmix(Func<IEnvironment> create, LearnerSettings settings, RandomStream random, QmixVariant variant)
        : base(create, settings, random)
    {
        this.variant = variant;
        mixer = variant.NewMixer(Shape, random.Split("mixer"));
        targetMixer = variant.NewMixer(Shape, random.Split("mixer"));
        targetPolicy = NewPolicy(random.Split("policy"));
        chance = random.Split("chance");
        inputs = new Matrix<float>(Shape.InputSize);
        states = new Matrix<float>(Shape.StateSize);
        utilities = new Matrix<float>(Shape.Agents);
        policySlopes = new Matrix<float>(Shape.Choices);
    }

    private protected override int RoundSteps => StepsInRound;

    /// <summary>
    /// No return can be above that of the best reward seen, earned for ever or, if it is a loss, once. Nothing trains
    /// the value of the states in which time runs out, and without this ceiling it can lure a team off towards them.
    /// </summary>
    private double Ceiling => canTerminate && bestReward < 0 ? bestReward : bestReward / (1 - Settings.Discount);

    /// <summary>The team's discounted return, as learnt, for a joint action that is counted from 0.</summary>
    internal double ValueOf(ReadOnlySpan<double> observations, int[] actions)
    {
        Load([MomentOf(observations)]);
        return Value.Original(TeamValues(Policy, mixer, actions)[0]);
    }

    private protected override Choice Explore(ReadOnlySpan<float> scores)
    {
        var exploration = Math.Max(variant.LeastExploration, 1 - (Progress / ExploringShare));
        return new Choice(chance.NextDouble() < exploration ? chance.NextInt(scores.Length) : Best(scores));
    }

    private protected override void Learn(List<Episode> round)
    {
        round.ForEach(Remember);
        while (updates < Replays * remembered / BatchSteps)
        {
            Improve([.. Enumerable.Range(0, BatchSteps).Select(_ => memory[chance.NextInt(memory.Count)])]);
            if (++updates % UpdatesPerTarget == 0)
            {
                targetPolicy.CopyFrom(Policy);
                targetMixer.CopyFrom(mixer);
            }
        }
    }

    /// <summary>Once the memory is full, each step takes the place of the oldest.</summary>
    private void Remember(Episode episode)
    {
        bestReward = Math.Max(bestReward, episode.Rewards.Max());
        canTerminate |= episode.Terminated;
        for (var time = 0; time < episode.Length; time++, remembered++)
        {
            if (memory.Count < MemorySteps)
            {
                memory.Add(default);
            }

            memory[(int)(remembered % MemorySteps)] = new Moment(episode, time);
        }
    }

    /// <summary>One step down the mean squared miss of the team's value.</summary>
    private void Improve(Moment[] batch)
    {
        var targets = Targets(batch);
        var taken = new int[batch.Length * Shape.Agents];
        for (var row = 0; row < taken.Length; row++)
        {
            taken[row] = batch[row / Shape.Agents].Choices[row % Shape.Agents].Action;
        }

        Load(batch);
        var values = TeamValues(Policy, mixer, taken);
        var utilitySlopes = mixer.Backward([
            .. values.Zip(targets, (value, target) => 2 * (value - target) / BatchSteps),
        ]);
        policySlopes.Zero(taken.Length);
        for (var row = 0; row < taken.Length; row++)
        {
            policySlopes[row][taken[row]] = utilitySlopes[row / Shape.Agents][row % Shape.Agents];
        }

        Policy.Backward(policySlopes);
        Policy.Descend(RateFrom(Rate));
        mixer.Descend(RateFrom(Rate));
    }

    /// <summary>
    /// Double Q-learning: the learning network picks the next actions, and the slow copies value them.
    /// </summary>
    private float[] Targets(Moment[] batch)
    {
        Load(Array.ConvertAll(batch, moment => moment.Next));
        var scores = Policy.Forward(inputs);
        var best = new int[scores.Rows];
        for (var row = 0; row < best.Length; row++)
        {
            best[row] = Best(scores[row]);
        }

        var ahead = TeamValues(targetPolicy, targetMixer, best);
        float Target(Moment moment, int index)
        {
            var later = moment.Next.IsTerminal ? 0 : Math.Min(Value.Original(ahead[index]), Ceiling);
            return Value.Standard(moment.Reward + (Settings.Discount * later));
        }

        return [.. batch.Select(Target)];
    }

    private void Load(ReadOnlySpan<Moment> moments)
    {
        TeamShape.WriteStates(moments, states);
        Shape.WriteInputs(moments, inputs);
    }

    /// <summary>For each loaded moment, the mix of the agents' utilities of their actions.</summary>
    private float[] TeamValues(Network<float> network, IMixer<float> mixing, int[] actions)
    {
        var scores = network.Forward(inputs);
        utilities.Resize(states.Rows);
        for (var row = 0; row < actions.Length; row++)
        {
            utilities[row / Shape.Agents][row % Shape.Agents] = scores[row][actions[row]];
        }

        return mixing.Forward(states, utilities);
    }
}

/// <summary>What the QMIX paper varies in its two-step game.</summary>
/// <param name="LeastExploration">The chance of a random action falls from 1 to this.</param>
internal sealed record QmixVariant(double LeastExploration)
{
    public Func<TeamShape, RandomStream, IMixer<float>> NewMixer { get; init; } =
        (shape, random) => new MonotonicMixer<float>(shape.Agents, shape.StateSize, random);
}

/// <summary>Turns a state and the agents' utilities into the team's value, for each row of a batch.</summary>
internal interface IMixer<T>
    where T : struct, IFloatingPointIeee754<T>
{
    T[] Forward(Matrix<T> states, Matrix<T> utilities);

    /// <summary>
    /// From a loss's slope in each value of the last batch, its own gradient and the slope in each utility.
    /// </summary>
    Matrix<T> Backward(T[] slopes);

    void Descend(double rate);

    void CopyFrom(IMixer<T> twin);
}

/// <summary>
/// value = v + Σ utility + Σ |outer| × elu(bias + Σ |inner| × utility), over agents and hidden units. One hypernetwork
/// makes the weights from the state: for each unit its bias, its outer weight and its inner weights, and at the end v.
/// The plain sum is not in the paper. Without it, the mixer can mute an agent that ranks its actions wrongly, and that
/// agent then never learns better.
/// </summary>
internal sealed class MonotonicMixer<T> : IMixer<T>
    where T : struct, IFloatingPointIeee754<T>
{
    private const int Units = 12;
    private const int Hidden = 64;
    private const double FirstWeightGain = 0.2;

    private readonly int unitSize;
    private readonly Matrix<T> activations = new(Units);
    private readonly Matrix<T> weightSlopes;
    private readonly Matrix<T> utilitySlopes;
    private Matrix<T> lastWeights = new(0);
    private Matrix<T> lastUtilities = new(0);

    public MonotonicMixer(int agents, int stateSize, RandomStream random)
    {
        unitSize = 2 + agents;
        weightSlopes = new Matrix<T>((Units * unitSize) + 1);
        utilitySlopes = new Matrix<T>(agents);
        Hypernetwork = new Network<T>([stateSize, Hidden, weightSlopes.Columns], random, FirstWeightGain);
    }

    public Network<T> Hypernetwork { get; }

    public T[] Forward(Matrix<T> states, Matrix<T> utilities)
    {
        lastWeights = Hypernetwork.Forward(states);
        lastUtilities = utilities;
        activations.Resize(states.Rows);
        var values = new T[states.Rows];
        for (var row = 0; row < values.Length; row++)
        {
            values[row] = Mix(lastWeights[row], utilities[row], activations[row]);
        }

        return values;
    }

    public Matrix<T> Backward(T[] slopes)
    {
        weightSlopes.Resize(slopes.Length);
        utilitySlopes.Resize(slopes.Length);
        for (var row = 0; row < slopes.Length; row++)
        {
            Unmix(row, slopes[row]);
        }

        Hypernetwork.Backward(weightSlopes);
        return utilitySlopes;
    }

    public void Descend(double rate) => Hypernetwork.Descend(rate);

    public void CopyFrom(IMixer<T> twin) => Hypernetwork.CopyFrom(((MonotonicMixer<T>)twin).Hypernetwork);

    private static T SignOf(T weight) => T.CopySign(T.One, weight);

    private T Mix(ReadOnlySpan<T> weights, ReadOnlySpan<T> utilities, Span<T> active)
    {
        var value = weights[^1];
        foreach (var utility in utilities)
        {
            value += utility;
        }

        for (var unit = 0; unit < Units; unit++)
        {
            var own = weights.Slice(unit * unitSize, unitSize);
            var sum = own[0];
            for (var agent = 0; agent < utilities.Length; agent++)
            {
                sum += T.Abs(own[2 + agent]) * utilities[agent];
            }

            active[unit] = sum > T.Zero ? sum : T.Exp(sum) - T.One;
            value += T.Abs(own[1]) * active[unit];
        }

        return value;
    }

    private void Unmix(int row, T slope)
    {
        var weights = lastWeights[row];
        var utilities = lastUtilities[row];
        var active = activations[row];
        var ofWeights = weightSlopes[row];
        var ofUtilities = utilitySlopes[row];
        ofWeights[^1] = slope;
        ofUtilities.Fill(slope);
        for (var unit = 0; unit < Units; unit++)
        {
            var own = weights.Slice(unit * unitSize, unitSize);
            var ofOwn = ofWeights.Slice(unit * unitSize, unitSize);
            var eluSlope = T.MinNative(active[unit], T.Zero) + T.One;
            var ofSum = slope * T.Abs(own[1]) * eluSlope;
            ofOwn[0] = ofSum;
            ofOwn[1] = slope * active[unit] * SignOf(own[1]);
            for (var agent = 0; agent < utilities.Length; agent++)
            {
                ofOwn[2 + agent] = ofSum * utilities[agent] * SignOf(own[2 + agent]);
                ofUtilities[agent] += ofSum * T.Abs(own[2 + agent]);
            }
        }
    }
}
