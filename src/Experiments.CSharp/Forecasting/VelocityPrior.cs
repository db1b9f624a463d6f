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

    /// <summary>The prior of these training windows, fitted once however many callers ask.</summary>
    public static VelocityPrior Of(Window[] training) =>
        Known.GetValue(training, windows => new(() => VelocityPriorFit.To(windows))).Value;

    /// <summary>The slope of ten readings of precision τ each, drawn directly from its exact distribution.</summary>
    public static Point Read(Mover mover, double tau, RandomStream random)
    {
        var spread = 1 / Math.Sqrt(Mover.SlopePrecision * tau);
        var noise = new Point(random.NextGaussian(), random.NextGaussian());
        return mover.Velocity + (spread * noise);
    }

    public double Covariance(Mover a, Mover b) =>
        ReferenceEquals(a, b) ? Variance : Variance * Correlation * Math.Exp(-a.DistanceTo(b) / Reach);

    /// <summary>
    /// The plain forecast of some movers' onward velocities from their readings, each trusted with its β.
    /// </summary>
    public Point[] Forecast(Mover[] movers, Point[] readings, double[] betas)
    {
        var build = Matrix<double>.Build;
        var count = movers.Length;
        var prior = build.Dense(count, count, (i, j) => Covariance(movers[i], movers[j]));
        var noise = build.DenseDiagonal(count, count, i => 1 / (Mover.SlopePrecision * betas[i]));
        var seen = build.Dense(count, 2, (i, axis) => axis == 0 ? readings[i].X : readings[i].Y);
        var mean = prior * (prior + noise).Cholesky().Solve(seen);
        return [.. movers.Select((_, i) => Persistence * new Point(mean[i, 0], mean[i, 1]))];
    }

    /// <summary>The plain value of a coalition: the squared error that pooling saves its members.</summary>
    public double Value(Mover[] scene, Point[] readings, double[] betas, Coalition coalition)
    {
        var members = coalition.Members;
        if (members.Length == 0)
        {
            return 0;
        }

        T[] OfMembers<T>(T[] all) => Array.ConvertAll(members, member => all[member]);

        var movers = OfMembers(scene);
        var forecasts = Forecast(movers, OfMembers(readings), OfMembers(betas));
        return movers.Zip(forecasts, (mover, forecast) => mover.Saved(forecast)).Sum();
    }
}
