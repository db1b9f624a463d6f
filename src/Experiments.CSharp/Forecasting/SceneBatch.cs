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
internal sealed class SceneBatch
{
    public const int Width = 8;
    private readonly Mover[][] scenes;
    private readonly int n;
    private readonly double persistence;

    // Per block of eight scenes: n × n covariances, and x and y of n onward velocities and of n readings.
    private readonly Lanes[] priors,
        onward,
        readings;

    // Per depth of the search: the posterior's covariance, and x and y of its mean.
    private readonly Lanes[] covariance,
        mean;
    private readonly Lanes[] sums;
    private readonly int[] members;
    private readonly double[] noise;

    /// <param name="scenes">Of one size; their number is a multiple of <see cref="Width"/>.</param>
    public SceneBatch(Mover[][] scenes, VelocityPrior prior)
    {
        (this.scenes, n, persistence) = (scenes, scenes[0].Length, prior.Persistence);
        var blocks = scenes.Length / Width;
        (priors, onward, readings) = (new Lanes[blocks * n * n], new Lanes[blocks * 2 * n], new Lanes[blocks * 2 * n]);
        (covariance, mean, sums, members, noise) = (
            new Lanes[(n + 1) * n * n],
            new Lanes[(n + 1) * 2 * n],
            new Lanes[1 << n],
            new int[n],
            new double[n]
        );
        for (var s = 0; s < scenes.Length; s++)
        {
            for (var i = 0; i < n; i++)
            {
                Put(onward, s, i, scenes[s][i].Onward);
                for (var j = 0; j < n; j++)
                {
                    Lane(priors, (((s / Width * n) + i) * n) + j, s) = prior.Covariance(scenes[s][i], scenes[s][j]);
                }
            }
        }
    }

    /// <summary>Takes new readings, scene by scene and mover by mover, with each mover's true precision.</summary>
    public SceneBatch Read(double[] taus, RandomStream random)
    {
        for (var s = 0; s < scenes.Length; s++)
        {
            for (var i = 0; i < n; i++)
            {
                Put(readings, s, i, VelocityPrior.Read(scenes[s][i], taus[i], random));
            }
        }

        return this;
    }

    /// <summary>The game at these assumed precisions, and the grand coalition's mean forecast error.</summary>
    public (Game Game, double Error) Play(double[] betas)
    {
        for (var i = 0; i < n; i++)
        {
            noise[i] = 1 / (Mover.SlopePrecision * betas[i]);
        }

        Array.Clear(sums);
        var error = 0.0;
        for (var block = 0; block < scenes.Length / Width; block++)
        {
            priors.AsSpan(block * n * n, n * n).CopyTo(covariance);
            Extend(block, depth: 0, mask: 0, next: 0);
            // Only the grand coalition reaches the last depth.
            for (var s = block * Width; s < (block + 1) * Width; s++)
            {
                for (var i = 0; i < n; i++)
                {
                    error += scenes[s]
                        [i]
                        .Error(
                            persistence * new Point(Lane(mean, (2 * n * n) + i, s), Lane(mean, (2 * n * n) + n + i, s))
                        );
                }
            }
        }

        var table = new double[sums.Length];
        for (var mask = 0; mask < table.Length; mask++)
        {
            // In a fixed order, so that the sum is the same at every vector width.
            var v = sums[mask];
            table[mask] =
                (v[0] + v[1] + v[2] + v[3] + v[4] + v[5] + v[6] + v[7])
                * persistence
                * Mover.HorizonSquare
                / scenes.Length;
        }

        return (Game.FromTable(table), error / (scenes.Length * n));
    }

    private static ref double Lane(Lanes[] array, int index, int scene) =>
        ref MemoryMarshal.Cast<Lanes, double>(array.AsSpan())[(index * Width) + (scene % Width)];

    private void Put(Lanes[] array, int scene, int mover, Point value)
    {
        Lane(array, (scene / Width * 2 * n) + mover, scene) = value.X;
        Lane(array, (scene / Width * 2 * n) + n + mover, scene) = value.Y;
    }

    private void Extend(int block, int depth, int mask, int next)
    {
        var n = this.n;
        var seen = readings.AsSpan(block * 2 * n, 2 * n);
        var truth = onward.AsSpan(block * 2 * n, 2 * n);
        var before = mean.AsSpan(depth * 2 * n, 2 * n);
        var after = mean.AsSpan((depth + 1) * 2 * n, 2 * n);
        var shrink = Vector512.Create(persistence);
        for (var j = next; j < n; j++)
        {
            var row = covariance.AsSpan(((depth * n) + j) * n, n);
            var weight = Lanes.One / (row[j] + Vector512.Create(noise[j]));
            var (east, north) = (weight * (seen[j] - before[j]), weight * (seen[n + j] - before[n + j]));
            members[depth] = j;
            var value = Lanes.Zero;
            foreach (var i in members.AsSpan(0, depth + 1))
            {
                var (x, y) = (after[i] = before[i] + (row[i] * east), after[n + i] = before[n + i] + (row[i] * north));
                value +=
                    (x * (truth[i] + truth[i] - (shrink * x))) + (y * (truth[n + i] + truth[n + i] - (shrink * y)));
            }

            sums[mask | (1 << j)] += value;
            // Only later movers can still join, so only their rows are updated.
            for (var later = j + 1; later < n; later++)
            {
                (after[later], after[n + later]) = (
                    before[later] + (row[later] * east),
                    before[n + later] + (row[later] * north)
                );
                var source = covariance.AsSpan(((depth * n) + later) * n, n);
                var target = covariance.AsSpan((((depth + 1) * n) + later) * n, n);
                var gain = weight * row[later];
                for (var i = 0; i < row.Length; i++)
                {
                    target[i] = source[i] - (gain * row[i]);
                }
            }

            if (j + 1 < n)
            {
                Extend(block, depth + 1, mask | (1 << j), j + 1);
            }
        }
    }
}
