using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Flocking;

/// <summary>One episode of a flock, measured over its last steps.</summary>
/// <param name="Order">The mean polarisation.</param>
/// <param name="Shares">Each agent's Shapley share of it, times the number of agents; empty unless asked for.</param>
internal sealed record FlockEpisode(double Order, double[] Shares)
{
    /// <summary>Shares are sampled at every this many measured steps.</summary>
    private const int ShareInterval = 5;

    /// <summary>Flies a flock from a uniform start, and measures its last <paramref name="measured"/> steps.</summary>
    public static FlockEpisode Run(
        FlockSettings settings,
        double[] betas,
        int measured,
        RandomStream random,
        bool withShares = false,
        Action<int, FlockEnvironment>? afterStep = null
    )
    {
        var flock = new FlockEnvironment(settings);
        flock.Reset(random.Seed);
        var arrivals = random.Split("orders");
        var order = 0.0;
        var totals = new double[withShares ? settings.Agents : 0];
        var samples = 0;
        for (var stepsLeft = settings.Steps - 1; stepsLeft >= 0; stepsLeft--)
        {
            flock.Step(betas);
            afterStep?.Invoke(settings.Steps - stepsLeft, flock);
            if (stepsLeft >= measured)
            {
                continue;
            }

            order += flock.Polarisation / measured;
            if (withShares && stepsLeft % ShareInterval == 0)
            {
                AddMarginalsBothWays(flock.Birds, arrivals.Permutation(settings.Agents), totals);
                samples += 2;
            }
        }

        var shares = Array.ConvertAll(totals, total => total / samples);
        return new FlockEpisode(order, shares);
    }

    /// <summary>
    /// Adds one order's marginal contributions in the game v(C) = |Σ over C of the heading vectors|. A running sum
    /// makes that linear in the agents, where evaluating each coalition anew would be quadratic.
    /// </summary>
    public static void AddMarginals(ReadOnlySpan<Bird> birds, int[] arrival, double[] totals)
    {
        Point sum = default;
        var valueBefore = 0.0;
        foreach (var agent in arrival)
        {
            sum += birds[agent].Heading;
            var value = sum.Length;
            totals[agent] += value - valueBefore;
            valueBefore = value;
        }
    }

    private static void AddMarginalsBothWays(ReadOnlySpan<Bird> birds, int[] arrival, double[] totals)
    {
        AddMarginals(birds, arrival, totals);
        Array.Reverse(arrival);
        AddMarginals(birds, arrival, totals);
    }
}
