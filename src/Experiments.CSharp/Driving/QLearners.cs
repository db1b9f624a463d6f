using GtFep.Theory;

namespace GtFep.Experiments.Driving;

/// <summary>Independent tabular Q-learning with the paper's settings: rate 0.1, discount 0.95, ε = 0.1.</summary>
internal sealed class QLearners(RoadEnvironment road)
{
    private const double Rate = 0.1,
        Discount = 0.95,
        Exploration = 0.1;
    private const int Bins = 7,
        Crowdings = 3,
        States = Bins * Bins * Crowdings;

    /// <summary>About what a good policy earns. From zero, every untried action would look best for most of the 200 episodes.</summary>
    private const double InitialValue = -10;

    private readonly double[] q = [.. Enumerable.Repeat(InitialValue, road.Agents * States * 3)],
        actions = new double[road.Agents];
    private readonly int[] rows = new int[road.Agents];

    /// <summary>One episode of ε-greedy learning. Returns the mean reward per agent.</summary>
    public double Learn(RandomStream random)
    {
        var total = 0.0;
        Begin(random.NextBits());
        for (var last = false; !last; )
        {
            for (var i = 0; i < rows.Length; i++)
            {
                // Both draws are always made, so that runs at different β explore at the same moments.
                var (chance, any) = (random.NextDouble(), random.NextInt(3) - 1);
                actions[i] = chance < Exploration ? any : Greedy(rows[i]);
            }

            var result = road.Step(actions);
            for (var i = 0; i < rows.Length; i++)
            {
                var next = Row(i);
                // Running out of time is not a terminal state, so the last step bootstraps like any other.
                var future = result.Terminated
                    ? 0
                    : double.MaxNative(q[next], double.MaxNative(q[next + 1], q[next + 2]));
                ref var value = ref q[rows[i] + 1 + (int)actions[i]];
                value += Rate * (road.Rewards[i] + (Discount * future) - value);
                total += road.Rewards[i];
                rows[i] = next;
            }

            last = result.IsLast;
        }

        return total / rows.Length;
    }

    /// <summary>One greedy episode without learning. Agents outside <paramref name="sighted"/> are masked and coast. Returns the team's reward.</summary>
    public double Evaluate(Coalition sighted, ulong seed, Action? afterStep = null)
    {
        var (total, mask) = (0.0, sighted.Mask);
        Begin(seed);
        for (var last = false; !last; afterStep?.Invoke())
        {
            for (var i = 0; i < rows.Length; i++)
            {
                actions[i] = ((mask >> i) & 1) == 0 ? 0 : Greedy(Row(i));
            }

            last = road.Step(actions).IsLast;
            foreach (var reward in road.Rewards)
            {
                total += reward;
            }
        }

        return total;
    }

    /// <summary>Seven bins with edges at ±0.25, ±0.75 and ±2, in metres or metres per second.</summary>
    private static int Bin(double value) =>
        (value > -2 ? 1 : 0)
        + (value > -0.75 ? 1 : 0)
        + (value > -0.25 ? 1 : 0)
        + (value > 0.25 ? 1 : 0)
        + (value > 0.75 ? 1 : 0)
        + (value > 2 ? 1 : 0);

    private void Begin(ulong seed)
    {
        road.Reset(seed);
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i] = Row(i);
        }
    }

    /// <summary>The state: binned offset and speed error, and whether none, one or more of the neighbours are within 1.25 collision distances.</summary>
    private int Row(int agent)
    {
        var seen = road.Observations.Slice(5 * agent, 5);
        var close = 1.25 * road.CollisionDistance;
        var crowding = Math.Min(
            Crowdings - 1,
            (seen[2] < close ? 1 : 0) + (seen[3] < close ? 1 : 0) + (seen[4] < close ? 1 : 0)
        );
        return 3 * ((agent * States) + (((crowding * Bins) + Bin(seen[0])) * Bins) + Bin(seen[1]));
    }

    /// <summary>Coasting wins ties.</summary>
    private int Greedy(int row)
    {
        var (brake, coast, accelerate) = (q[row], q[row + 1], q[row + 2]);
        return (accelerate > coast & accelerate > brake ? 1 : 0) - (brake > coast & brake >= accelerate ? 1 : 0);
    }
}
