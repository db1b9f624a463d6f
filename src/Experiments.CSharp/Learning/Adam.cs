using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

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
            var newMean = (slope * freshMean) + (means[i] * keptMean);
            var newSquare = (slope * slope * freshSquare) + (squares[i] * keptSquare);
            means[i] = newMean;
            squares[i] = newSquare;
            values[i] += newMean / (Vector512.Sqrt(newSquare) + epsilon) * stride;
        }
    }

    private static Vector512<T> All(double value) => Vector512.Create(T.CreateChecked(value));

    private static Span<Vector512<T>> Vectors(T[] values) =>
        values.Length % Vector512<T>.Count == 0
            ? MemoryMarshal.Cast<T, Vector512<T>>(values.AsSpan())
            : throw new ArgumentException("The parameters must be padded to whole vectors.", nameof(values));
}
