using System.Runtime.CompilerServices;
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
    private readonly PointLanes[] onward;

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
        onward = new PointLanes[Blocks * n];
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
        var apart = Array.ConvertAll(scene, _ => new double[scene.Length]);
        var distances = new List<double>(scene.Length * scene.Length / 2);
        for (var observer = 0; observer < scene.Length; observer++)
        {
            for (var target = 0; target < observer; target++)
            {
                distances.Add(scene[observer].DistanceTo(scene[target]));
                apart[observer][target] = distances[^1];
                apart[target][observer] = distances[^1];
            }
        }

        var reach = distances.Count > 0 ? ArrayStatistics.MedianInplace(distances.ToArray()) : 0;
        foreach (var row in apart)
        {
            foreach (ref var entry in row.AsSpan())
            {
                var ratio = reach > 0 ? entry / reach : 0;
                entry = 1 / (1 + (ratio * ratio));
            }
        }

        return apart;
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
                    var precision = taus[observer] * PointLanes.Lane(ref seen[target].Sharpness, scene % Width);
                    seen[target]
                        .Reading.Put(scene % Width, VelocityPrior.Read(scenes[scene][target], precision, random));
                }
            }
        }

        return this;
    }

    public SceneOutcome Play(double[] betas)
    {
        var error = Search(betas, onlyGrand: false);
        return new SceneOutcome(Game.Adopt(Array.ConvertAll(sums, MeanValue)), error);
    }

    public TeamOutcome PlayTogether(double[] betas)
    {
        var error = Search(betas, onlyGrand: true);
        return new TeamOutcome(MeanValue(sums[^1]), error);
    }

    /// <summary>Fills in the sums, and returns the grand coalition's mean forecast error.</summary>
    private double Search(double[] betas, bool onlyGrand)
    {
        Array.Clear(sums);
        BeliefsAt(0).Fill(new Belief { Precision = Vector512.Create(1 / prior.Variance) });
        var totalError = 0.0;
        for (var block = 0; block < Blocks; block++)
        {
            Extend(block, betas, depth: 0, mask: 0, firstJoiner: 0, onlyGrand);
            totalError += GrandError(block);
        }

        return totalError / (scenes.Length * n);
    }

    private double MeanValue(Lanes sum) =>
        prior.Persistence * Mover.HorizonSquare / scenes.Length * SceneBatch.SumOfLanes(sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Sighting> SightingsOf(int block, int observer) => sightings.AsSpan(((block * n) + observer) * n, n);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Belief> BeliefsAt(int depth) => beliefs.AsSpan(depth * n, n);

    private void Store(int scene)
    {
        var (block, lane) = Math.DivRem(scene, Width);
        var sharpness = Sharpness(scenes[scene]);
        for (var observer = 0; observer < n; observer++)
        {
            onward[(block * n) + observer].Put(lane, scenes[scene][observer].Onward);
            for (var target = 0; target < n; target++)
            {
                PointLanes.Lane(ref SightingsOf(block, observer)[target].Sharpness, lane) = sharpness[observer][target];
            }
        }
    }

    /// <summary>
    /// Values every coalition that adds movers from <paramref name="firstJoiner"/> on to <paramref name="mask"/>,
    /// whose beliefs are at <paramref name="depth"/>. It is one method so that its vectors stay in registers.
    /// </summary>
    private void Extend(int block, double[] betas, int depth, int mask, int firstJoiner, bool onlyGrand)
    {
        var before = BeliefsAt(depth);
        var after = BeliefsAt(depth + 1);
        var truths = onward.AsSpan(block * n, n);
        var joinersEnd = onlyGrand ? firstJoiner + 1 : n;
        for (var joiner = firstJoiner; joiner < joinersEnd; joiner++)
        {
            members[depth] = joiner;
            var coalition = mask | (1 << joiner);
            var seen = SightingsOf(block, joiner);
            var trust = Vector512.Create(Mover.SlopePrecision * betas[joiner]);
            var persistence = Vector512.Create(prior.Persistence);
            var saved = Lanes.Zero;
            foreach (var member in members.AsSpan(0, depth + 1))
            {
                var belief = before[member].With(in seen[member], trust);
                after[member] = belief;
                var estimate = belief.Mean;
                ref var truth = ref truths[member];
                saved +=
                    SceneBatch.Saved(estimate.X, truth.X, persistence)
                    + SceneBatch.Saved(estimate.Y, truth.Y, persistence);
            }

            sums[coalition] += saved;

            // Only later movers can still join, so nobody else's velocity matters.
            for (var later = joiner + 1; later < seen.Length; later++)
            {
                after[later] = before[later].With(in seen[later], trust);
            }

            if (joiner + 1 < n)
            {
                Extend(block, betas, depth + 1, coalition, joiner + 1, onlyGrand);
            }
        }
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

    private struct Sighting
    {
        public Lanes Sharpness;
        public PointLanes Reading;
    }

    /// <summary>A posterior, as its precision and the precision-weighted sum of its readings.</summary>
    private struct Belief
    {
        public Lanes Precision;
        public PointLanes Weighted;

        public readonly PointLanes Mean
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                var variance = Lanes.One / Precision;
                return new PointLanes { X = variance * Weighted.X, Y = variance * Weighted.Y };
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Belief With(in Sighting sighting, Lanes trust)
        {
            var weight = trust * sighting.Sharpness;
            return new Belief
            {
                Precision = Precision + weight,
                Weighted = new PointLanes
                {
                    X = Weighted.X + (weight * sighting.Reading.X),
                    Y = Weighted.Y + (weight * sighting.Reading.Y),
                },
            };
        }
    }
}
