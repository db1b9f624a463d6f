using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using MathNet.Numerics.Statistics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// The forecasting game in which every member of a coalition reads every member, less sharply with distance. An agent's
/// β scales all of its readings, so one that is overconfident drowns its teammates'. Velocities have independent
/// priors. Eight scenes share a vector, and coalitions are visited depth first.
/// </summary>
internal sealed class SharedSightBatch : ISceneGames
{
    private const int Width = SceneBatch.Width;

    private readonly Mover[][] scenes;
    private readonly VelocityPrior prior;
    private readonly int n;

    /// <summary>By block of scenes, observer and target.</summary>
    private readonly Sighting[] sightings;

    /// <summary>By block of scenes and mover.</summary>
    private readonly Velocity[] onward;

    /// <summary>By depth of the search and target.</summary>
    private readonly Belief[] beliefs;

    private readonly int[] members;

    /// <summary>Each coalition's unscaled value, summed over the blocks.</summary>
    private readonly Lanes[] sums;

    /// <summary>The scenes are of one size, and their number is a multiple of <see cref="Width"/>.</summary>
    public SharedSightBatch(Mover[][] scenes, VelocityPrior prior)
    {
        this.scenes = scenes;
        this.prior = prior;
        n = scenes[0].Length;
        sightings = new Sighting[Blocks * n * n];
        onward = new Velocity[Blocks * n];
        beliefs = new Belief[(n + 1) * n];
        members = new int[n];
        sums = new Lanes[1 << n];
        for (var scene = 0; scene < scenes.Length; scene++)
        {
            Store(scene);
        }
    }

    private int Blocks => scenes.Length / Width;

    /// <summary>By observer and target, 1/(1 + (d/R)²), where R is the median distance within the scene.</summary>
    public static double[][] Sharpness(Mover[] scene)
    {
        var distances = scene.SelectMany((mover, i) => scene.Take(i).Select(mover.DistanceTo)).ToArray();
        var reach = distances.Length > 0 ? ArrayStatistics.MedianInplace(distances) : 0;
        double Between(Mover observer, Mover target)
        {
            var ratio = reach > 0 ? observer.DistanceTo(target) / reach : 0;
            return 1 / (1 + (ratio * ratio));
        }

        return Array.ConvertAll(scene, observer => Array.ConvertAll(scene, target => Between(observer, target)));
    }

    /// <summary>Scene by scene, observer by observer, and target by target.</summary>
    public ISceneGames Read(double[] taus, RandomStream random)
    {
        for (var scene = 0; scene < scenes.Length; scene++)
        {
            for (var observer = 0; observer < n; observer++)
            {
                var seen = SightingsOf(scene / Width, observer);
                for (var target = 0; target < n; target++)
                {
                    var precision = taus[observer] * Lane(ref seen[target].Sharpness, scene);
                    Put(ref seen[target].Reading, scene, VelocityPrior.Read(scenes[scene][target], precision, random));
                }
            }
        }

        return this;
    }

    public SceneOutcome Play(double[] betas)
    {
        Array.Clear(sums);
        BeliefsAt(0).Fill(new Belief { Precision = Vector512.Create(1 / prior.Variance) });
        var totalError = 0.0;
        for (var block = 0; block < Blocks; block++)
        {
            Extend(block, betas, depth: 0, mask: 0, firstJoiner: 0);
            totalError += GrandError(block);
        }

        var scale = prior.Persistence * Mover.HorizonSquare / scenes.Length;
        var values = Array.ConvertAll(sums, sum => scale * SceneBatch.SumOfLanes(sum));
        return new SceneOutcome(Game.FromTable(values), totalError / (scenes.Length * n));
    }

    private static ref double Lane(ref Lanes lanes, int scene) =>
        ref MemoryMarshal.Cast<Lanes, double>(new Span<Lanes>(ref lanes))[scene % Width];

    private static void Put(ref Velocity velocity, int scene, Point value)
    {
        Lane(ref velocity.X, scene) = value.X;
        Lane(ref velocity.Y, scene) = value.Y;
    }

    private Span<Sighting> SightingsOf(int block, int observer) => sightings.AsSpan(((block * n) + observer) * n, n);

    private Span<Belief> BeliefsAt(int depth) => beliefs.AsSpan(depth * n, n);

    private void Store(int scene)
    {
        var block = scene / Width;
        var sharpness = Sharpness(scenes[scene]);
        for (var observer = 0; observer < n; observer++)
        {
            Put(ref onward[(block * n) + observer], scene, scenes[scene][observer].Onward);
            for (var target = 0; target < n; target++)
            {
                Lane(ref SightingsOf(block, observer)[target].Sharpness, scene) = sharpness[observer][target];
            }
        }
    }

    private void Extend(int block, double[] betas, int depth, int mask, int firstJoiner)
    {
        for (var joiner = firstJoiner; joiner < n; joiner++)
        {
            members[depth] = joiner;
            AddReadings(SightingsOf(block, joiner), betas[joiner], BeliefsAt(depth), BeliefsAt(depth + 1));
            sums[mask | (1 << joiner)] += Saved(block, size: depth + 1);
            Extend(block, betas, depth + 1, mask | (1 << joiner), joiner + 1);
        }
    }

    private static void AddReadings(Span<Sighting> seen, double beta, Span<Belief> before, Span<Belief> after)
    {
        var trust = Vector512.Create(Mover.SlopePrecision * beta);
        for (var target = 0; target < seen.Length; target++)
        {
            var weight = trust * seen[target].Sharpness;
            after[target].Precision = before[target].Precision + weight;
            after[target].Weighted.X = before[target].Weighted.X + (weight * seen[target].Reading.X);
            after[target].Weighted.Y = before[target].Weighted.Y + (weight * seen[target].Reading.Y);
        }
    }

    /// <summary>What the present coalition's beliefs save its members.</summary>
    private Lanes Saved(int block, int size)
    {
        var persistence = Vector512.Create(prior.Persistence);
        var known = BeliefsAt(size);
        var saved = Lanes.Zero;
        foreach (var member in members.AsSpan(0, size))
        {
            var estimate = known[member].Mean;
            ref var truth = ref onward[(block * n) + member];
            saved +=
                SceneBatch.Saved(estimate.X, truth.X, persistence) + SceneBatch.Saved(estimate.Y, truth.Y, persistence);
        }

        return saved;
    }

    /// <summary>Only the grand coalition reaches the last depth, so its beliefs are still there.</summary>
    private double GrandError(int block)
    {
        var error = 0.0;
        for (var mover = 0; mover < n; mover++)
        {
            var estimate = BeliefsAt(n)[mover].Mean;
            for (var lane = 0; lane < Width; lane++)
            {
                var forecast = prior.Persistence * new Point(estimate.X[lane], estimate.Y[lane]);
                error += scenes[(block * Width) + lane][mover].Error(forecast);
            }
        }

        return error;
    }

    private struct Velocity
    {
        public Lanes X;
        public Lanes Y;
    }

    private struct Sighting
    {
        public Lanes Sharpness;
        public Velocity Reading;
    }

    /// <summary>A posterior, as its precision and the precision-weighted sum of its readings.</summary>
    private struct Belief
    {
        public Lanes Precision;
        public Velocity Weighted;

        public readonly Velocity Mean
        {
            get
            {
                var variance = Lanes.One / Precision;
                return new Velocity { X = variance * Weighted.X, Y = variance * Weighted.Y };
            }
        }
    }
}
