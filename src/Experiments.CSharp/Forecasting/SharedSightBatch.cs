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
/// priors.
/// </summary>
internal sealed class SharedSightBatch : SceneGames
{
    private readonly VelocityPrior prior;

    /// <summary>By block of scenes, observer and target.</summary>
    private readonly Sighting[] sightings;

    /// <summary>By block of scenes and mover.</summary>
    private readonly PointLanes[] onward;

    /// <summary>By depth of the search and target.</summary>
    private readonly AlignedBuffer<Belief> beliefs;

    private readonly int[] members;

    public SharedSightBatch(Mover[][] scenes, VelocityPrior prior)
        : base(scenes)
    {
        this.prior = prior;
        var n = Size;
        sightings = new Sighting[Blocks * n * n];
        onward = new PointLanes[Blocks * n];
        beliefs = new((n + 1) * n);
        members = new int[n];
        for (var scene = 0; scene < Scenes.Length; scene++)
        {
            Store(scene);
        }
    }

    /// <summary>By observer and target, 1/(1 + (d/R)²), where R is the median distance within the scene.</summary>
    public static double[,] Sharpness(Mover[] scene)
    {
        var sharpness = new double[scene.Length, scene.Length];
        var distances = new double[scene.Length * (scene.Length - 1) / 2];
        var pair = 0;
        for (var observer = 0; observer < scene.Length; observer++)
        {
            for (var target = 0; target < observer; target++)
            {
                distances[pair] = scene[observer].DistanceTo(scene[target]);
                // The median reorders the distances, so each also waits in its pair's place.
                sharpness[observer, target] = distances[pair];
                pair++;
            }
        }

        var reach = distances.Length > 0 ? ArrayStatistics.MedianInplace(distances) : 0;
        for (var observer = 0; observer < scene.Length; observer++)
        {
            for (var target = 0; target <= observer; target++)
            {
                var ratio = reach > 0 ? sharpness[observer, target] / reach : 0;
                sharpness[observer, target] = 1 / (1 + (ratio * ratio));
                sharpness[target, observer] = sharpness[observer, target];
            }
        }

        return sharpness;
    }

    /// <summary>Scene by scene, observer by observer, and target by target.</summary>
    public override SceneGames Read(double[] taus, RandomStream random)
    {
        for (var scene = 0; scene < Scenes.Length; scene++)
        {
            var (block, lane) = Math.DivRem(scene, Width);
            for (var observer = 0; observer < Size; observer++)
            {
                var seen = SightingsOf(block, observer);
                for (var target = 0; target < Size; target++)
                {
                    var precision = taus[observer] * PointLanes.Lane(ref seen[target].Sharpness, lane);
                    var reading = VelocityPrior.Read(Scenes[scene][target], precision, random);
                    seen[target].Reading.Put(lane, reading);
                }
            }
        }

        return this;
    }

    protected override double Search(double[] betas, int required, bool withError)
    {
        beliefs.Begin();
        BeliefsAt(0).Fill(new Belief { Precision = Vector512.Create(1 / prior.Variance) });
        var totalError = 0.0;
        for (var block = 0; block < Blocks; block++)
        {
            Extend(block, betas, depth: 0, mask: 0, firstJoiner: 0, required);
            totalError += withError ? GrandError(block) : double.NaN;
        }

        return totalError / (Scenes.Length * Size);
    }

    protected override double MeanValue(Lanes sum) =>
        prior.Persistence * Mover.HorizonSquare / Scenes.Length * SumOfLanes(sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Sighting> SightingsOf(int block, int observer) =>
        sightings.AsSpan(((block * Size) + observer) * Size, Size);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Belief> BeliefsAt(int depth) => beliefs.Slice(depth * Size, Size);

    private void Store(int scene)
    {
        var (block, lane) = Math.DivRem(scene, Width);
        var sharpness = Sharpness(Scenes[scene]);
        for (var observer = 0; observer < Size; observer++)
        {
            onward[(block * Size) + observer].Put(lane, Scenes[scene][observer].Onward);
            for (var target = 0; target < Size; target++)
            {
                PointLanes.Lane(ref SightingsOf(block, observer)[target].Sharpness, lane) = sharpness[observer, target];
            }
        }
    }

    /// <summary>
    /// Values every coalition that adds movers from <paramref name="firstJoiner"/> on to <paramref name="mask"/>,
    /// whose beliefs are at <paramref name="depth"/>. It is one method so that its vectors stay in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int block, double[] betas, int depth, int mask, int firstJoiner, int required)
    {
        var n = Size;
        var before = BeliefsAt(depth);
        var after = BeliefsAt(depth + 1);
        var truths = onward.AsSpan(block * n, n);
        var joinersEnd = depth < required ? firstJoiner + 1 : n;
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
                saved += Saved(estimate.X, truth.X, persistence) + Saved(estimate.Y, truth.Y, persistence);
            }

            Sums[coalition] += saved;

            // Only later movers can still join, so nobody else's velocity matters.
            for (var later = joiner + 1; later < seen.Length; later++)
            {
                after[later] = before[later].With(in seen[later], trust);
            }

            if (joiner + 1 < n)
            {
                Extend(block, betas, depth + 1, coalition, joiner + 1, required);
            }
        }
    }

    /// <summary>Only the grand coalition reaches the last depth, so its beliefs are still there.</summary>
    private double GrandError(int block)
    {
        var error = 0.0;
        for (var mover = 0; mover < Size; mover++)
        {
            var estimate = BeliefsAt(Size)[mover].Mean;
            var errors = Errors(block, mover, prior.Persistence * estimate.X, prior.Persistence * estimate.Y);
            for (var lane = 0; lane < Width; lane++)
            {
                error += PointLanes.Lane(ref errors, lane);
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
