using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;
using Vector512 = System.Runtime.Intrinsics.Vector512;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// Every coalition's mean value over a batch of scenes; the tuned twin of <see cref="VelocityPrior.Value"/>.
/// Eight scenes share a vector, and coalitions are visited depth first, so that each costs one Kalman update of its
/// parent. Not safe to share between threads.
/// </summary>
internal sealed class SceneBatch : ISceneGames
{
    /// <summary>The scenes in one block, each in a lane of its own.</summary>
    public const int Width = PointLanes.Width;

    private readonly Mover[][] scenes;
    private readonly double persistence;

    /// <summary>The movers in each scene.</summary>
    private readonly int n;

    // Per block of scenes: n × n covariances, and all x then all y of n onward velocities and of n readings.
    private readonly Lanes[] priors;
    private readonly Lanes[] onward;
    private readonly Lanes[] readings;

    // Per depth of the search: the posterior's covariance, all x then all y of its mean, and the mover who joined.
    private readonly Lanes[] covariance;
    private readonly Lanes[] mean;
    private readonly int[] members;

    /// <summary>Each coalition's unscaled value, summed over the blocks.</summary>
    private readonly Lanes[] sums;

    /// <summary>The variance that each mover ascribes to its reading.</summary>
    private readonly double[] assumedVariances;

    /// <summary>The scenes are of one size, and their number is a multiple of <see cref="Width"/>.</summary>
    public SceneBatch(Mover[][] scenes, VelocityPrior prior)
    {
        this.scenes = scenes;
        n = scenes[0].Length;
        persistence = prior.Persistence;

        priors = new Lanes[Blocks * n * n];
        onward = new Lanes[Blocks * 2 * n];
        readings = new Lanes[Blocks * 2 * n];

        var depths = n + 1;
        covariance = new Lanes[depths * n * n];
        mean = new Lanes[depths * 2 * n];
        members = new int[n];
        sums = new Lanes[1 << n];
        assumedVariances = new double[n];

        for (var scene = 0; scene < scenes.Length; scene++)
        {
            Store(scene, prior);
        }
    }

    private int Blocks => scenes.Length / Width;

    /// <summary>Takes new readings, scene by scene and mover by mover, with each mover's true precision.</summary>
    public ISceneGames Read(double[] taus, RandomStream random)
    {
        for (var scene = 0; scene < scenes.Length; scene++)
        {
            for (var mover = 0; mover < n; mover++)
            {
                var reading = VelocityPrior.Read(scenes[scene][mover], taus[mover], random);
                Put(readings, scene, mover, reading);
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
        for (var mover = 0; mover < n; mover++)
        {
            assumedVariances[mover] = 1 / (Mover.SlopePrecision * betas[mover]);
        }

        Array.Clear(sums);
        var totalError = 0.0;
        for (var block = 0; block < Blocks; block++)
        {
            priors.AsSpan(block * n * n, n * n).CopyTo(covariance);
            Extend(block, depth: 0, mask: 0, firstJoiner: 0, onlyGrand);
            AddGrandErrors(block, ref totalError);
        }

        return totalError / (scenes.Length * n);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double Lane(Lanes[] array, int index, int scene) =>
        ref MemoryMarshal.Cast<Lanes, double>(array.AsSpan())[(index * Width) + (scene % Width)];

    /// <summary>In a fixed order, so that the sum is the same at every vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SumOfLanes(Lanes v) => v[0] + v[1] + v[2] + v[3] + v[4] + v[5] + v[6] + v[7];

    /// <summary>One axis of <see cref="Mover.Saved"/>, without the factors that every coalition shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Saved(Lanes estimate, Lanes truth, Lanes persistence) =>
        estimate * (truth + truth - (persistence * estimate));

    private void Store(int scene, VelocityPrior prior)
    {
        var movers = scenes[scene];
        var block = scene / Width;
        for (var i = 0; i < n; i++)
        {
            Put(onward, scene, i, movers[i].Onward);
            var rowStart = ((block * n) + i) * n;
            for (var j = 0; j < n; j++)
            {
                Lane(priors, rowStart + j, scene) = prior.Covariance(movers[i], movers[j]);
            }
        }
    }

    private void Put(Lanes[] array, int scene, int mover, Point value)
    {
        var blockStart = scene / Width * 2 * n;
        Lane(array, blockStart + mover, scene) = value.X;
        Lane(array, blockStart + n + mover, scene) = value.Y;
    }

    private void AddGrandErrors(int block, ref double total)
    {
        // Only the grand coalition reaches the last depth, so its mean is still there.
        var lastDepthStart = n * 2 * n;
        var firstScene = block * Width;
        for (var scene = firstScene; scene < firstScene + Width; scene++)
        {
            for (var mover = 0; mover < n; mover++)
            {
                var x = Lane(mean, lastDepthStart + mover, scene);
                var y = Lane(mean, lastDepthStart + n + mover, scene);
                total += scenes[scene][mover].Error(persistence * new Point(x, y));
            }
        }
    }

    private double MeanValue(Lanes sum) => SumOfLanes(sum) * persistence * Mover.HorizonSquare / scenes.Length;

    /// <summary>
    /// Values every coalition that adds movers from <paramref name="firstJoiner"/> on to <paramref name="mask"/>,
    /// whose posterior is at <paramref name="depth"/>. It is one method so that its vectors stay in registers.
    /// </summary>
    private void Extend(int block, int depth, int mask, int firstJoiner, bool onlyGrand)
    {
        var n = this.n;
        var seen = readings.AsSpan(block * 2 * n, 2 * n);
        var truth = onward.AsSpan(block * 2 * n, 2 * n);
        var before = mean.AsSpan(depth * 2 * n, 2 * n);
        var after = mean.AsSpan((depth + 1) * 2 * n, 2 * n);
        var shrink = Vector512.Create(persistence);
        var joinersEnd = onlyGrand ? firstJoiner + 1 : n;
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

            sums[coalition] += value;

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
                Extend(block, depth + 1, coalition, joiner + 1, onlyGrand);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lanes> CovarianceRow(int depth, int mover, int movers) =>
        covariance.AsSpan(((depth * movers) + mover) * movers, movers);
}
