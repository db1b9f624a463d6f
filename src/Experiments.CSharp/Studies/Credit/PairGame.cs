using System.Numerics.Tensors;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Studies;

/// <summary>
/// The game of two individuals who pool their own readings, in a form fast enough to refit many times.
/// </summary>
internal static class PairGame
{
    private const double MostCorrelation = 0.99;
    private const double LeastTypicalDistance = 1e-9;
    private const int ReachSteps = 10;

    /// <summary>
    /// The least squares of <see cref="VelocityPriorFit"/> on these pairs. Variance and persistence belong to single
    /// tracks, so no shift changes them.
    /// </summary>
    public static VelocityPrior Refit(VelocityPrior prior, MoverPair[] pairs)
    {
        var distances = Array.ConvertAll(pairs, pair => pair.Distance);
        var products = Array.ConvertAll(pairs, Product);
        var energies = Array.ConvertAll(pairs, Energy);
        var typical = Math.Max(distances.DefaultIfEmpty().Average(), LeastTypicalDistance);
        var decay = new double[pairs.Length];

        ReachFit FitAt(int step)
        {
            var reach = typical * Math.Pow(2, step / 2.0);
            TensorPrimitives.Multiply<double>(distances, -1 / reach, decay);
            TensorPrimitives.Exp<double>(decay, decay);
            var along = 0.0;
            var size = 0.0;
            for (var pair = 0; pair < decay.Length; pair++)
            {
                along += products[pair] * decay[pair];
                size += energies[pair] * decay[pair] * decay[pair];
            }

            var correlation = size > 0 ? Math.Clamp(along / size, 0, MostCorrelation) : 0;
            return new ReachFit(reach, correlation, Gain: correlation * ((2 * along) - (correlation * size)));
        }

        var best = Enumerable.Range(-ReachSteps, (2 * ReachSteps) + 1).Select(FitAt).MaxBy(fit => fit.Gain);
        return prior with { Correlation = best.Correlation, Reach = best.Reach };
    }

    /// <summary>The one correlation that fits these pairs' velocities best, whatever their distance.</summary>
    public static double Likeness(MoverPair[] pairs)
    {
        var energy = pairs.Sum(Energy);
        return energy > 0 ? pairs.Sum(Product) / energy : 0;
    }

    /// <summary>The pair's Harsanyi dividend at β = τ, averaged exactly over the noise of its readings.</summary>
    public static double ExpectedDividend(MoverPair pair, VelocityPrior prior, double tau)
    {
        var shared = prior.Variance * prior.Correlation * Math.Exp(-pair.Distance / prior.Reach);
        var noise = 1 / (Mover.SlopePrecision * tau);
        double Gain(double variance) => prior.Persistence * variance / (variance + noise);

        // The sum and the difference of the two velocities are independent, so each is shrunk on its own.
        var ofSum = Gain(prior.Variance + shared);
        var ofDifference = Gain(prior.Variance - shared);
        var together = Value(pair, own: (ofSum + ofDifference) / 2, other: (ofSum - ofDifference) / 2, noise);
        return together - Value(pair, own: Gain(prior.Variance), other: 0, noise);
    }

    /// <summary>What both save when each weighs its own reading and the other's so.</summary>
    private static double Value(MoverPair pair, double own, double other, double noise)
    {
        const int NoisyAxes = 4;
        Point Forecast(Mover mover, Mover mate) => (own * mover.Velocity) + (other * mate.Velocity);
        var (first, second, _) = pair;
        var lostToNoise = NoisyAxes * Mover.HorizonSquare * noise * ((own * own) + (other * other));
        return first.Saved(Forecast(first, second)) + second.Saved(Forecast(second, first)) - lostToNoise;
    }

    private static double Product(MoverPair pair) => pair.First.Velocity.Dot(pair.Second.Velocity);

    private static double Energy(MoverPair pair) =>
        (pair.First.Velocity.Dot(pair.First.Velocity) + pair.Second.Velocity.Dot(pair.Second.Velocity)) / 2;

    private readonly record struct ReachFit(double Reach, double Correlation, double Gain);
}
