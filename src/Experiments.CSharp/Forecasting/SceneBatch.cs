using System.Runtime.CompilerServices;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using Vector512 = System.Runtime.Intrinsics.Vector512;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// Every coalition's mean value over a batch of scenes; the tuned twin of <see cref="VelocityPrior.Value"/>.
/// Each coalition costs one Kalman update of its parent.
/// </summary>
internal sealed class SceneBatch : SceneGames
{
    private readonly double persistence;

    // Per block of scenes: n × n covariances, and all x then all y of n onward velocities and of n readings.
    private readonly Lanes[] priors;
    private readonly Lanes[] onward;
    private readonly Lanes[] readings;

    // Per depth of the search: the posterior's covariance, all x then all y of its mean, and the mover who joined.
    private readonly AlignedBuffer<Lanes> covariance;
    private readonly AlignedBuffer<Lanes> mean;
    private readonly int[] members;

    /// <summary>The variance that each mover ascribes to its reading.</summary>
    private readonly double[] assumedVariances;

    public SceneBatch(Mover[][] scenes, VelocityPrior prior)
        : base(scenes)
    {
        var n = Size;
        persistence = prior.Persistence;

        priors = new Lanes[Blocks * n * n];
        onward = new Lanes[Blocks * 2 * n];
        readings = new Lanes[Blocks * 2 * n];

        var depths = n + 1;
        covariance = new(depths * n * n);
        mean = new(depths * 2 * n);
        members = new int[n];
        assumedVariances = new double[n];

        for (var scene = 0; scene < Scenes.Length; scene++)
        {
            Store(scene, prior);
        }
    }

    /// <summary>Takes new readings, scene by scene and mover by mover, with each mover's true precision.</summary>
    public override SceneGames Read(double[] taus, RandomStream random)
    {
        for (var scene = 0; scene < Scenes.Length; scene++)
        {
            for (var mover = 0; mover < Size; mover++)
            {
                var reading = VelocityPrior.Read(Scenes[scene][mover], taus[mover], random);
                Put(readings, scene, mover, reading);
            }
        }

        return this;
    }

    protected override double Search(double[] betas, int required, bool withError)
    {
        for (var mover = 0; mover < Size; mover++)
        {
            assumedVariances[mover] = 1 / (Mover.SlopePrecision * betas[mover]);
        }

        covariance.Begin();
        mean.Begin();
        mean.Slice(0, 2 * Size).Clear();
        var totalError = 0.0;
        for (var block = 0; block < Blocks; block++)
        {
            priors.AsSpan(block * Size * Size, Size * Size).CopyTo(covariance.Slice(0, Size * Size));
            Extend(block, depth: 0, mask: 0, firstJoiner: 0, required);
            totalError = withError ? WithGrandErrors(block, totalError) : double.NaN;
        }

        return totalError / (Scenes.Length * Size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Lane(Lanes[] array, int index, int scene) =>
        ref PointLanes.Lane(ref array[index], scene % Width);

    private void Store(int scene, VelocityPrior prior)
    {
        var movers = Scenes[scene];
        var block = scene / Width;
        for (var i = 0; i < Size; i++)
        {
            Put(onward, scene, i, movers[i].Onward);
            var rowStart = ((block * Size) + i) * Size;
            for (var j = 0; j < Size; j++)
            {
                Lane(priors, rowStart + j, scene) = prior.Covariance(movers[i], movers[j]);
            }
        }
    }

    private void Put(Lanes[] array, int scene, int mover, Point value)
    {
        var blockStart = scene / Width * 2 * Size;
        Lane(array, blockStart + mover, scene) = value.X;
        Lane(array, blockStart + Size + mover, scene) = value.Y;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WithGrandErrors(int block, double total)
    {
        // Only the grand coalition reaches the last depth, so its mean is still there.
        var grand = mean.Slice(Size * 2 * Size, 2 * Size);
        Span<Lanes> errors = stackalloc Lanes[Size];
        for (var mover = 0; mover < Size; mover++)
        {
            var (x, y) = (grand[mover], grand[Size + mover]);
            errors[mover] = Errors(block, mover, persistence * x, persistence * y);
        }

        for (var lane = 0; lane < Width; lane++)
        {
            foreach (ref var ofMover in errors)
            {
                total += PointLanes.Lane(ref ofMover, lane);
            }
        }

        return total;
    }

    protected override double MeanValue(Lanes sum) =>
        SumOfLanes(sum) * persistence * Mover.HorizonSquare / Scenes.Length;

    /// <summary>
    /// Values every coalition that adds movers from <paramref name="firstJoiner"/> on to <paramref name="mask"/>,
    /// whose posterior is at <paramref name="depth"/>. It is one method so that its vectors stay in registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int block, int depth, int mask, int firstJoiner, int required)
    {
        var n = Size;
        var seen = readings.AsSpan(block * 2 * n, 2 * n);
        var truth = onward.AsSpan(block * 2 * n, 2 * n);
        var before = mean.Slice(depth * 2 * n, 2 * n);
        var after = mean.Slice((depth + 1) * 2 * n, 2 * n);
        var shrink = Vector512.Create(persistence);
        var joinersEnd = depth < required ? firstJoiner + 1 : n;
        for (var joiner = firstJoiner; joiner < joinersEnd; joiner++)
        {
            members[depth] = joiner;
            var coalition = mask | (1 << joiner);

            // The joiner's reading moves each mean by its weighted surprise, times their covariance.
            var row = CovarianceRow(depth, joiner, n);
            var weight = Lanes.One / (row[joiner] + Vector512.Create(assumedVariances[joiner]));
            var surpriseX = weight * (seen[joiner] - before[joiner]);
            var surpriseY = weight * (seen[n + joiner] - before[n + joiner]);

            var value = Lanes.Zero;
            foreach (var member in members.AsSpan(0, depth + 1))
            {
                var x = before[member] + (row[member] * surpriseX);
                var y = before[n + member] + (row[member] * surpriseY);
                after[member] = x;
                after[n + member] = y;
                value += Saved(x, truth[member], shrink) + Saved(y, truth[n + member], shrink);
            }

            Sums[coalition] += value;

            // Only later movers can still join, so only their rows are updated.
            for (var later = joiner + 1; later < n; later++)
            {
                after[later] = before[later] + (row[later] * surpriseX);
                after[n + later] = before[n + later] + (row[later] * surpriseY);
                var source = CovarianceRow(depth, later, n);
                var target = CovarianceRow(depth + 1, later, n);
                var gain = weight * row[later];
                for (var i = 0; i < row.Length; i++)
                {
                    target[i] = source[i] - (gain * row[i]);
                }
            }

            if (joiner + 1 < n)
            {
                Extend(block, depth + 1, coalition, joiner + 1, required);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lanes> CovarianceRow(int depth, int mover, int movers) =>
        covariance.Slice(((depth * movers) + mover) * movers, movers);
}
