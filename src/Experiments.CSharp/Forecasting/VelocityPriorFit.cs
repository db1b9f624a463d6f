using GtFep.Theory;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// Fits a <see cref="VelocityPrior"/> by least squares on a fixed sample of training scenes, so that it belongs to
/// the data and not to a run.
/// </summary>
internal static class VelocityPriorFit
{
    private const int SampleScenes = 4000;
    private const int SceneSize = 10;
    private const double MostCorrelation = 0.99;
    private const double LeastTypicalDistance = 1e-9;

    /// <summary>Reaches are tried this many factors of √2 either side of the typical distance.</summary>
    private const int ReachSteps = 10;

    public static VelocityPrior To(Window[] training)
    {
        var scenes = Sample(training);
        var focals = Array.ConvertAll(scenes, scene => scene[0]);
        var energy = focals.Average(Energy);
        var axisVariance = energy / 2;
        var persistence = energy > 0 ? focals.Average(focal => focal.Onward.Dot(focal.Velocity)) / energy : 0;

        var pairs = scenes.SelectMany(PairsWithFocal).Where(pair => pair.Energy > 0).ToArray();
        if (pairs.Length == 0)
        {
            return new VelocityPrior(axisVariance, Correlation: 0, Reach: 1, persistence);
        }

        var best = Reaches(pairs).Select(reach => FitAt(reach, pairs)).MaxBy(fit => fit.Gain);
        return new VelocityPrior(axisVariance, best.Correlation, best.Reach, persistence);
    }

    /// <summary>The fit's variance, without the rest.</summary>
    public static double VarianceOf(Window[] windows) => Sample(windows).Average(scene => Energy(scene[0])) / 2;

    private static Mover[][] Sample(Window[] windows) =>
        new Scenes(windows, SceneSize).Draw(SampleScenes, new RandomStream(0));

    private static double Energy(Mover mover) => mover.Velocity.Dot(mover.Velocity);

    private static IEnumerable<Pair> PairsWithFocal(Mover[] scene)
    {
        var focal = scene[0];
        foreach (var other in scene.Skip(1))
        {
            var product = focal.Velocity.Dot(other.Velocity);
            var energy = (Energy(focal) + Energy(other)) / 2;
            yield return new Pair(focal.DistanceTo(other), product, energy);
        }
    }

    private static IEnumerable<double> Reaches(Pair[] pairs)
    {
        var typical = Math.Max(pairs.Average(pair => pair.Distance), LeastTypicalDistance);
        for (var step = -ReachSteps; step <= ReachSteps; step++)
        {
            yield return typical * Math.Pow(2, step / 2.0);
        }
    }

    private static ReachFit FitAt(double reach, Pair[] pairs)
    {
        // Each pair's product is set against its own energy, because neighbours in a queue are both near and slow.
        var along = 0.0;
        var size = 0.0;
        foreach (var pair in pairs)
        {
            along += pair.Product * Math.Exp(-pair.Distance / reach);
            size += pair.Energy * Math.Exp(-2 * pair.Distance / reach);
        }

        var correlation = size > 0 ? Math.Clamp(along / size, 0, MostCorrelation) : 0;
        var gain = (2 * correlation * along) - (correlation * correlation * size);
        return new ReachFit(reach, correlation, gain);
    }

    /// <summary>Two movers: their distance, their velocities' dot product, and their mean squared speed.</summary>
    private readonly record struct Pair(double Distance, double Product, double Energy);

    /// <summary>The best correlation at one reach, and the squared error that it saves.</summary>
    private readonly record struct ReachFit(double Reach, double Correlation, double Gain);
}
