using System.Numerics;
using System.Numerics.Tensors;

namespace GtFep.Experiments.Learning;

/// <summary>Kingma and Ba's optimiser, in element-wise operations that do not depend on the vector width.</summary>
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

    /// <summary>Steps against mean / (√meanSquare + ε), and overwrites the gradient on the way.</summary>
    public void Step(T[] parameters, T[] gradient, double rate)
    {
        steps++;
        TensorPrimitives.Add(gradient, T.CreateChecked(GradientOffset), gradient);
        Blend(mean, gradient, MeanDecay);
        TensorPrimitives.Multiply<T>(gradient, gradient, gradient);
        Blend(meanSquare, gradient, SquareDecay);

        var direction = gradient;
        TensorPrimitives.Sqrt<T>(meanSquare, direction);
        TensorPrimitives.Add(direction, T.CreateChecked(Epsilon), direction);
        TensorPrimitives.Divide<T>(mean, direction, direction);

        var meanCorrection = 1 - Math.Pow(MeanDecay, steps);
        var squareCorrection = 1 - Math.Pow(SquareDecay, steps);
        AddScaled(direction, -rate * Math.Sqrt(squareCorrection) / meanCorrection, parameters);
    }

    private static void Blend(T[] average, T[] fresh, double keep)
    {
        TensorPrimitives.Multiply(average, T.CreateChecked(keep), average);
        AddScaled(fresh, 1 - keep, average);
    }

    private static void AddScaled(T[] values, double scale, T[] onto) =>
        TensorPrimitives.MultiplyAdd<T>(values, T.CreateChecked(scale), onto, onto);
}
