using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>How a reading scatters around the true credit.</summary>
internal enum Scatter
{
    Gaussian,

    /// <summary>Student's t with two degrees of freedom, which has no variance.</summary>
    HeavyTailed,

    /// <summary>The reading is 1 or 0, with a chance of 1 from 0.1 at the foot of the hill to 0.9 at its top.</summary>
    Binary,
}

/// <summary>A credit curve whose peak is known. Places are in ln β, and amounts in heights of the hill.</summary>
/// <param name="Epochs">How many readings a controller gets.</param>
/// <param name="Start">Where it starts.</param>
/// <param name="Peak">The best place in each epoch.</param>
/// <param name="Drop">How far credit lies below the peak, by the signed distance from it.</param>
/// <param name="Noise">The scale of a reading's error.</param>
internal sealed record CreditProblem(
    int Epochs,
    double Start,
    Func<int, double> Peak,
    Func<double, double> Drop,
    double Noise
)
{
    public static double Lowest { get; } = Math.Log(PrecisionRange.Default.Lowest);

    public static double Highest { get; } = Math.Log(PrecisionRange.Default.Highest);

    public Scatter Scatter { get; init; }

    /// <summary>The credit at the peak in each epoch.</summary>
    public Func<int, double> Level { get; init; } = _ => 0;

    /// <summary>What one height is in the units of the readings.</summary>
    public double Unit { get; init; } = 1;

    /// <summary>What is added to every reading.</summary>
    public double Zero { get; init; }

    public PrecisionRange Range
    {
        get
        {
            var bounds = PrecisionRange.Default;
            return new PrecisionRange(bounds.Clamp(Math.Exp(Start)), bounds.Lowest, bounds.Highest);
        }
    }

    public double Regret(int epoch, double beta) => Drop(Math.Log(beta) - Peak(epoch));

    public double Read(int epoch, double beta, RandomStream random)
    {
        var regret = Regret(epoch, beta);
        if (Scatter == Scatter.Binary)
        {
            return random.NextDouble() < 0.9 - (0.8 * regret) ? 1 : 0;
        }

        var error = random.NextGaussian();
        if (Scatter == Scatter.HeavyTailed)
        {
            error /= Math.Sqrt(-Math.Log(1 - random.NextDouble()));
        }

        return Zero + (Unit * (Level(epoch) - regret + (Noise * error)));
    }

    /// <summary>Whether an interval of β holds the peak of the last epoch, up to rounding.</summary>
    public bool IsPeakWithin(double low, double high) =>
        Peak(Epochs - 1) >= Math.Log(low) - 1e-9 && Peak(Epochs - 1) <= Math.Log(high) + 1e-9;
}
