using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Environments;
using GtFep.Theory;

namespace GtFep.Experiments.Driving;

/// <summary>Independent tabular Q-learning with the paper's settings: rate 0.1, discount 0.95, ε = 0.1.</summary>
internal sealed class QLearners(RoadEnvironment road)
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

    /// <summary>
    /// About what a good policy earns. From zero, every untried action would look best for most of the 200 episodes.
    /// </summary>
    private const double InitialValue = -10;

    /// <summary>The table of action values, with a row for each agent and state.</summary>
    private readonly double[] q = [.. Enumerable.Repeat(InitialValue, road.Agents * States * Choices)];

    /// <summary>While learning, where the row of each agent's present state starts.</summary>
    private readonly int[] rows = new int[road.Agents];

    private readonly double[] actions = new double[road.Agents];

    /// <summary>One episode of ε-greedy learning. Returns the mean reward per agent.</summary>
    public double Learn(RandomStream random)
    {
        Begin(random.NextBits());
        var total = 0.0;
        StepResult result;
        do
        {
            ChooseWithExploration(random);
            result = road.Step(actions);
            UpdateAll(result.Terminated);
            foreach (var reward in road.Rewards)
            {
                total += reward;
            }
        } while (!result.IsLast);

        return total / rows.Length;
    }

    /// <summary>
    /// One greedy episode without learning. Agents outside <paramref name="sighted"/> are masked and coast. Returns
    /// the team's reward.
    /// </summary>
    public double Evaluate(Coalition sighted, ulong seed, Action? afterStep = null)
    {
        var sightedMask = sighted.Mask;
        Begin(seed);
        var total = 0.0;
        StepResult result;
        do
        {
            ChooseGreedily(sightedMask);
            result = road.Step(actions);
            foreach (var reward in road.Rewards)
            {
                total += reward;
            }

            afterStep?.Invoke();
        } while (!result.IsLast);

        return total;
    }

    /// <summary>Seven bins with edges at ±0.25, ±0.75 and ±2, in metres or metres per second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bin(double value)
    {
        var edges = Vector512.Create(-2, -0.75, -0.25, 0.25, 0.75, 2, double.PositiveInfinity, double.PositiveInfinity);
        return BitOperations.PopCount(
            Vector512.GreaterThan(Vector512.Create(value), edges).ExtractMostSignificantBits()
        );
    }

    private void Begin(ulong seed)
    {
        road.Reset(seed);
        for (var agent = 0; agent < rows.Length; agent++)
        {
            rows[agent] = Row(agent);
        }
    }

    private void ChooseWithExploration(RandomStream random)
    {
        for (var agent = 0; agent < rows.Length; agent++)
        {
            // Both draws are always made, so that runs at different β explore at the same moments.
            var explores = random.NextDouble() < Exploration;
            var anyAction = Brake + random.NextInt(Choices);
            actions[agent] = explores ? anyAction : Greedy(rows[agent]);
        }
    }

    private void ChooseGreedily(ulong sightedMask)
    {
        for (var agent = 0; agent < rows.Length; agent++)
        {
            var isMasked = ((sightedMask >> agent) & 1) == 0;
            actions[agent] = isMasked ? Coast : Greedy(Row(agent));
        }
    }

    private void UpdateAll(bool terminated)
    {
        var rewards = road.Rewards;
        for (var agent = 0; agent < rewards.Length; agent++)
        {
            Update(agent, rewards[agent], terminated);
        }
    }

    /// <summary>Moves the value of the action just taken towards its reward and the best that can follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Update(int agent, double reward, bool terminated)
    {
        var nextRow = Row(agent);
        // Running out of time is not a terminal state, so the last step bootstraps like any other.
        var future = terminated ? 0 : BestValue(nextRow);
        var column = double.ConvertToIntegerNative<int>(actions[agent]) - Brake;
        ref var value = ref q[rows[agent] + column];
        value += Rate * (reward + (Discount * future) - value);
        rows[agent] = nextRow;
    }

    /// <summary>
    /// Where the row of the agent's state starts. The state is its binned offset and speed error, and whether none,
    /// one or more of its neighbours crowd it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(int agent)
    {
        var seen = road.Observations.Slice(RoadObservation.Size * agent, RoadObservation.Size);
        var close = CrowdingDistances * road.CollisionDistance;
        var closeNeighbours =
            (seen[RoadObservation.Nearest] < close ? 1 : 0)
            + (seen[RoadObservation.SecondNearest] < close ? 1 : 0)
            + (seen[RoadObservation.ThirdNearest] < close ? 1 : 0);
        var crowding = Math.Min(Crowdings - 1, closeNeighbours);
        var offsetBin = Bin(seen[RoadObservation.Offset]);
        var speedBin = Bin(seen[RoadObservation.SpeedError]);
        var state = (((crowding * Bins) + offsetBin) * Bins) + speedBin;
        return Choices * ((agent * States) + state);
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
