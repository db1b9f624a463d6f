using GtFep.Experiments.Driving;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Worlds;

/// <summary>The road under the paper protocol, a vehicle at a time and straight from its description.</summary>
internal sealed class PlainRoad
{
    private readonly Traffic traffic;
    private readonly double[] betas;
    private readonly RandomStream random;
    private readonly double[] offsets;
    private readonly double[] speedErrors;
    private int step;

    public PlainRoad(Traffic traffic, double[] betas, ulong seed)
    {
        this.traffic = traffic;
        this.betas = betas;
        random = new RandomStream(seed);
        offsets = new double[betas.Length];
        speedErrors = new double[betas.Length];
        for (var agent = 0; agent < betas.Length; agent++)
        {
            offsets[agent] = 0.5 * random.NextGaussian();
            speedErrors[agent] = 0.5 * random.NextGaussian();
        }

        Sense();
    }

    /// <summary>By agent: the offset, the speed error and three distances.</summary>
    public double[][] Seen { get; private set; } = [];

    public double[] Rewards { get; private set; } = [];

    public int Collisions { get; private set; }

    public void Step(int[] actions)
    {
        foreach (var (agent, path) in traffic.Paths.Index())
        {
            var known = (actions[agent] * 3 * 0.2) - path.SpeedChanges[step];
            speedErrors[agent] += known + (0.5 * 0.2 * random.NextGaussian());
            offsets[agent] += speedErrors[agent] * 0.2;
        }

        step++;
        Sense();
    }

    private void Sense()
    {
        Point[] places = [.. traffic.Paths.Select((path, agent) => path.At(path.Reference[step] + offsets[agent]))];
        Seen = new double[places.Length][];
        Rewards = new double[places.Length];
        foreach (var (agent, place) in places.Index())
        {
            var others = places.Where((_, other) => other != agent).Select(other => (other - place).Length);
            double[] truth = [offsets[agent], speedErrors[agent], .. others.Order(), Gaps.Far, Gaps.Far];
            var collides = truth[2] < traffic.CollisionDistance;
            Collisions += collides && step > 0 ? 1 : 0;
            Rewards[agent] = -(place - traffic.Paths[agent].Targets[step]).Length - (collides ? 10 : 0);
            var spread = 1 / Math.Sqrt(betas[agent]);
            Seen[agent] = [.. truth.Take(5).Select(value => value + (spread * random.NextGaussian()))];
        }
    }
}
