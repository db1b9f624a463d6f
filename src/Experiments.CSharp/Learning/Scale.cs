using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Learning;

/// <summary>A change of units that brings numbers near zero and their spread near one.</summary>
internal readonly record struct Scale(double Centre, double Spread)
{
    /// <summary>Numbers that do not vary keep their unit.</summary>
    public static Scale Of(IEnumerable<double> values)
    {
        var (mean, spread) = values.MeanStandardDeviation();
        return new Scale(mean, spread > 0 ? spread : 1);
    }

    public float Standard(double value) => (float)((value - Centre) / Spread);

    public double Original(float standard) => Centre + (Spread * standard);
}
