using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Environments;
using GtFep.Theory;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Driving;

/// <summary>Independent tabular Q-learning with the paper's settings: rate 0.1, discount 0.95, ε = 0.1.</summary>
internal sealed class QLearners(RoadEnvironment road, RecentDraws<sbyte>? sharedExplorations = null)
{
    private const double Rate = 0.1;
    private const double Discount = 0.95;
    private const double Exploration = 0.1;

    private const int Bins = 7;
    private const int Crowdings = 3;
    private const int States = Bins * Bins * Crowdings;

    /// <summary>A neighbour within this many collision distances counts as crowding.</summary>
    private const double CrowdingDistances = 1.25;

    /// <summary>Brake, coast and accelerate: the actions −1, 0 and 1, in the order of a row of the table.</summary>
    private const int Choices = 3;

    private const int Brake = -1;
    private const int Coast = 0;

    /// <summary>Stands among the exploring actions where an agent does not explore.</summary>
    private const sbyte Exploit = 2;

    /// <summary>
    /// About what a good policy earns. From zero, every untried action would look best for most of the 200 episodes.
    /// </summary>
    private const double InitialValue = -10;

    /// <summary>The table of action values, with a row for each agent and state.</summary>
    private readonly double[] q = [.. Enumerable.Repeat(InitialValue, road.Agents * States * Choices)];

    private readonly RecentDraws<sbyte> explorations = sharedExplorations ?? new();
    private readonly double[] actions = new double[road.PaddedAgents];

    /// <summary>Where the row of each agent's present state starts.</summary>
    private readonly long[] rows = new long[road.PaddedAgents];

    /// <summary>While learning, where the value of each agent's last action stands.</summary>
    private readonly int[] chosen = new int[road.Agents];

    /// <summary>One episode of ε-greedy learning. Returns the mean reward per agent.</summary>
    public double Learn(ulong seed)
    {
        var random = new RandomStream(seed);
        road.Reset(random.NextBits());
        FindRows();
        ReadOnlySpan<sbyte> ahead = explorations.Of(seed, Traffic.Steps * road.Agents, draws => Explore(random, draws));
        var total = 0.0;
        StepResult result;
        do
        {
            ChooseWithExploration(ahead[..road.Agents]);
            ahead = ahead[road.Agents..];
            result = road.StepUnchecked(actions);
            FindRows();
            Update(result.Terminated);
            total = WithRewards(total);
        } while (!result.IsLast);

        return total / road.Agents;
    }

    /// <summary>
    /// One greedy episode without learning. Agents outside <paramref name="sighted"/> are masked and coast. Returns
    /// the team's reward.
    /// </summary>
    public double Evaluate(Coalition sighted, ulong seed, Action? afterStep = null)
    {
        var members = sighted.Members;
        road.Reset(seed);
        Array.Fill(actions, Coast);
        var total = 0.0;
        StepResult result;
        do
        {
            FindRows();
            ChooseGreedily(members);
            result = road.StepUnchecked(actions);
            total = WithRewards(total);
            afterStep?.Invoke();
        } while (!result.IsLast);

        return total;
    }

    /// <summary>
    /// Draws what each agent tries at each step. Runs at different β thus explore at the same moments.
    /// </summary>
    private static void Explore(RandomStream random, sbyte[] tries)
    {
        for (var turn = 0; turn < tries.Length; turn++)
        {
            var explores = random.NextDouble() < Exploration;
            var anyAction = Brake + random.NextInt(Choices);
            tries[turn] = explores ? (sbyte)anyAction : Exploit;
        }
    }

    /// <summary>The weight in the lanes where the first number is the greater, and zero in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> IfAbove(Lanes first, Lanes second, long weight) =>
        Vector512.GreaterThan(first, second).AsInt64() & Vector512.Create(weight);

    /// <summary>
    /// Seven bins with edges at ±0.25, ±0.75 and ±2, in metres or metres per second. Gives the bin times the weight.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Bin(Lanes value, long weight) =>
        IfAbove(value, Vector512.Create(-2.0), weight)
        + IfAbove(value, Vector512.Create(-0.75), weight)
        + IfAbove(value, Vector512.Create(-0.25), weight)
        + IfAbove(value, Vector512.Create(0.25), weight)
        + IfAbove(value, Vector512.Create(0.75), weight)
        + IfAbove(value, Vector512.Create(2.0), weight);

    /// <summary>
    /// An agent's state is its binned offset and speed error, and whether none, one or more of its neighbours crowd it.
    /// </summary>
    private void FindRows()
    {
        const long PerSpeedBin = Choices;
        const long PerOffsetBin = Bins * PerSpeedBin;
        const long PerNeighbour = Bins * PerOffsetBin;
        const long PerAgent = States * Choices;
        var close = Vector512.Create(CrowdingDistances * road.CollisionDistance);
        var first = 0;
        foreach (ref readonly var seen in road.ObservationsInLanes)
        {
            var neighbours =
                IfAbove(close, seen.Gaps.Nearest, PerNeighbour)
                + IfAbove(close, seen.Gaps.Second, PerNeighbour)
                + IfAbove(close, seen.Gaps.Third, PerNeighbour);
            var crowding = Vector512.Min(neighbours, Vector512.Create((Crowdings - 1) * PerNeighbour));
            var ofAgents = Vector512.CreateSequence(first * PerAgent, PerAgent);
            var state = crowding + Bin(seen.Offset, PerOffsetBin) + Bin(seen.SpeedError, PerSpeedBin);
            (ofAgents + state).CopyTo(rows, first);
            first += Lanes.Count;
        }
    }

    private void ChooseWithExploration(ReadOnlySpan<sbyte> tries)
    {
        for (var agent = 0; agent < tries.Length; agent++)
        {
            var row = (int)rows[agent];
            var action = tries[agent] == Exploit ? Greedy(row) : tries[agent];
            actions[agent] = action;
            chosen[agent] = row + action - Brake;
        }
    }

    private void ChooseGreedily(int[] agents)
    {
        foreach (var agent in agents)
        {
            actions[agent] = Greedy((int)rows[agent]);
        }
    }

    private double WithRewards(double total)
    {
        foreach (var reward in road.Rewards)
        {
            total += reward;
        }

        return total;
    }

    /// <summary>Moves the value of each action just taken towards its reward and the best that can follow.</summary>
    private void Update(bool terminated)
    {
        var rewards = road.Rewards;
        for (var agent = 0; agent < rewards.Length; agent++)
        {
            // Running out of time is not a terminal state, so the last step bootstraps like any other.
            var future = terminated ? 0 : BestValue((int)rows[agent]);
            ref var value = ref q[chosen[agent]];
            value += Rate * (rewards[agent] + (Discount * future) - value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double BestValue(int row) => double.MaxNative(q[row], double.MaxNative(q[row + 1], q[row + 2]));

    /// <summary>The best action, found without a branch. Coasting wins ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Greedy(int row)
    {
        var brake = q[row];
        var coast = q[row + 1];
        var accelerate = q[row + 2];
        var accelerates = accelerate > coast & accelerate > brake;
        var brakes = brake > coast & brake >= accelerate;
        return (accelerates ? 1 : 0) - (brakes ? 1 : 0);
    }
}
