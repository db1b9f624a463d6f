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
        var (orders, order, samples, shares) = (
            random.Split("orders"),
            0.0,
            0,
            new double[withShares ? settings.Agents : 0]
        );
        for (var left = settings.Steps - 1; left >= 0; left--)
        {
            flock.Step(betas);
            afterStep?.Invoke(settings.Steps - left, flock);
            order += left < measured ? flock.Polarisation / measured : 0;
            if (withShares && left < measured && left % ShareInterval == 0)
            {
                var arrival = orders.Permutation(settings.Agents);
                AddMarginals(flock.Birds, arrival, shares);
                Array.Reverse(arrival);
                AddMarginals(flock.Birds, arrival, shares);
                samples += 2;
            }
        }

        return new FlockEpisode(order, Array.ConvertAll(shares, share => share / samples));
    }

    /// <summary>
    /// Adds one order's marginal contributions in the game v(C) = |Σ over C of the heading vectors|. A running sum
    /// makes that linear in the agents, where evaluating each coalition anew would be quadratic.
    /// </summary>
    public static void AddMarginals(ReadOnlySpan<Bird> birds, int[] arrival, double[] totals)
    {
        var (sum, before) = (default(Point), 0.0);
        foreach (var agent in arrival)
        {
            sum += birds[agent].Heading;
            totals[agent] += sum.Length - before;
            before = sum.Length;
        }
    }
}
