using System.Numerics;
using System.Runtime.InteropServices;

namespace GtFep.Experiments.Learning;

/// <summary>Kingma and Ba's optimiser, in element-wise operations that do not depend on the vector width.</summary>
/// <param name="size">A whole number of vectors, as the network's padding makes it.</param>
internal sealed class Adam<T>(int size)
    where T : struct, IFloatingPointIeee754<T>
{
    private const double MeanDecay = 0.9;
    private const double SquareDecay = 0.999;
    private const double Epsilon = 1e-8;

    /// <summary>Far below ε, and keeps the moments of dead units from becoming slow subnormals.</summary>
    private const double GradientOffset = 1e-15;

    private readonly T[] mean = new T[size];
    private readonly T[] meanSquare = new T[size];
    private long steps;

    /// <summary>Steps against mean / (√meanSquare + ε).</summary>
    public void Step(T[] parameters, T[] gradient, double rate)
    {
        steps++;
        var meanCorrection = 1 - Math.Pow(MeanDecay, steps);
        var squareCorrection = 1 - Math.Pow(SquareDecay, steps);
        var stride = All(-rate * Math.Sqrt(squareCorrection) / meanCorrection);
        var (keptMean, freshMean) = (All(MeanDecay), All(1 - MeanDecay));
        var (keptSquare, freshSquare) = (All(SquareDecay), All(1 - SquareDecay));
        var (offset, epsilon) = (All(GradientOffset), All(Epsilon));

        var values = Vectors(parameters);
        var slopes = Vectors(gradient);
        var means = Vectors(mean);
        var squares = Vectors(meanSquare);
        for (var i = 0; i < values.Length; i++)
        {
            var slope = slopes[i] + offset;
            means[i] = (slope * freshMean) + (means[i] * keptMean);
            squares[i] = (slope * slope * freshSquare) + (squares[i] * keptSquare);
            values[i] += means[i] / (Vector.SquareRoot(squares[i]) + epsilon) * stride;
        }
    }

    private static Vector<T> All(double value) => new(T.CreateChecked(value));

    private static Span<Vector<T>> Vectors(T[] values) =>
        values.Length % Vector<T>.Count == 0
            ? MemoryMarshal.Cast<T, Vector<T>>(values.AsSpan())
            : throw new ArgumentException("The parameters must be padded to whole vectors.", nameof(values));
}
