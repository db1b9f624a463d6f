using System.Runtime.CompilerServices;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using MathNet.Numerics.LinearAlgebra;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// A zero-mean Gaussian prior on a scene's velocities: each axis has <paramref name="Variance"/>, and two individuals
/// at distance d correlate by <paramref name="Correlation"/>·exp(−d/<paramref name="Reach"/>). The onward velocity is
/// <paramref name="Persistence"/> times the present one. Its posterior mean is the least-squares linear forecast.
/// </summary>
internal sealed record VelocityPrior(double Variance, double Correlation, double Reach, double Persistence)
{
    private static readonly ConditionalWeakTable<Window[], Lazy<VelocityPrior>> Known = [];

    /// <summary>Fitted by least squares on a fixed sample of training scenes, so that it belongs to the data and not to a run.</summary>
    public static VelocityPrior Of(Window[] training) =>
        Known.GetValue(training, key => new(() => Fit(new Scenes(key, 10).Draw(4000, new RandomStream(0))))).Value;

    public double Covariance(Mover a, Mover b) =>
        ReferenceEquals(a, b) ? Variance : Variance * Correlation * Math.Exp(-a.DistanceTo(b) / Reach);

    /// <summary>The plain forecast of some movers' onward velocities from their readings, each trusted with its β.</summary>
    public Point[] Forecast(Mover[] movers, Point[] readings, double[] betas)
    {
        var prior = Matrix<double>.Build.Dense(movers.Length, movers.Length, (i, j) =>
            Covariance(movers[i], movers[j])
        );
        var noise = Matrix<double>.Build.DenseDiagonal(movers.Length, movers.Length, i =>
            1 / (Mover.SlopePrecision * betas[i])
        );
        var seen = Matrix<double>.Build.Dense(movers.Length, 2, (i, axis) => axis == 0 ? readings[i].X : readings[i].Y);
        var mean = prior * (prior + noise).Cholesky().Solve(seen);
        return [.. movers.Select((_, i) => Persistence * new Point(mean[i, 0], mean[i, 1]))];
    }

    /// <summary>The plain value of a coalition: the squared error that pooling saves its members.</summary>
    public double Value(Mover[] scene, Point[] readings, double[] betas, Coalition coalition)
    {
        var members = coalition.Members;
        T[] Pick<T>(T[] all) => Array.ConvertAll(members, member => all[member]);
        return members.Length == 0
            ? 0
            : Pick(scene)
                .Zip(Forecast(Pick(scene), Pick(readings), Pick(betas)), (mover, forecast) => mover.Saved(forecast))
                .Sum();
    }

    /// <summary>The slope of ten readings of precision τ each, drawn directly from its exact distribution.</summary>
    public static Point Read(Mover mover, double tau, RandomStream random) =>
        mover.Velocity
        + (1 / Math.Sqrt(Mover.SlopePrecision * tau) * new Point(random.NextGaussian(), random.NextGaussian()));

    private static VelocityPrior Fit(Mover[][] scenes)
    {
        var energy = scenes.Average(scene => scene[0].Velocity.Dot(scene[0].Velocity));
        var pairs = scenes
            .SelectMany(scene =>
                scene
                    .Skip(1)
                    .Select(other =>
                        (
                            Distance: scene[0].DistanceTo(other),
                            Product: scene[0].Velocity.Dot(other.Velocity),
                            Energy: (scene[0].Velocity.Dot(scene[0].Velocity) + other.Velocity.Dot(other.Velocity)) / 2
                        )
                    )
            )
            .Where(pair => pair.Energy > 0)
            .ToArray();
        var persistence = energy > 0 ? scenes.Average(scene => scene[0].Onward.Dot(scene[0].Velocity)) / energy : 0;
        if (pairs.Length == 0)
        {
            return new VelocityPrior(energy / 2, 0, 1, persistence);
        }

        // Each pair's product is set against its own energy, because neighbours in a queue are both near and slow.
        var typical = Math.Max(pairs.Average(pair => pair.Distance), 1e-9);
        var best = Enumerable
            .Range(-10, 21)
            .Select(power => typical * Math.Pow(2, power / 2.0))
            .Select(reach =>
            {
                var along = pairs.Sum(pair => pair.Product * Math.Exp(-pair.Distance / reach));
                var size = pairs.Sum(pair => pair.Energy * Math.Exp(-2 * pair.Distance / reach));
                var correlation = size > 0 ? Math.Clamp(along / size, 0, 0.99) : 0;
                return (
                    Reach: reach,
                    Correlation: correlation,
                    Gain: (2 * correlation * along) - (correlation * correlation * size)
                );
            })
            .MaxBy(fit => fit.Gain);
        return new VelocityPrior(energy / 2, best.Correlation, best.Reach, persistence);
    }
}
