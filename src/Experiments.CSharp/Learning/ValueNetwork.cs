using System.Numerics;
using System.Numerics.Tensors;
using GtFep.Theory;

namespace GtFep.Experiments.Learning;

/// <summary>
/// The paper's value network: two hidden layers of 64 ReLU units, trained on mean squared error by Adam. It uses
/// only element-wise vector operations, whose results do not depend on the vector width. Generic, so that the
/// gradient that trains in single precision can be checked in double.
/// </summary>
internal sealed class ValueNetwork<T>
    where T : struct, IFloatingPointIeee754<T>
{
    private const int Hidden = 64;
    private readonly int inputs;
    private readonly T[] first = new T[Hidden],
        second = new T[Hidden],
        firstDelta = new T[Hidden],
        secondDelta = new T[Hidden],
        transposed = new T[Hidden * Hidden];

    public ValueNetwork(int inputs, RandomStream random)
    {
        this.inputs = inputs;
        Parameters = new T[OutputStart + Hidden + 1];
        for (var i = 0; i < Parameters.Length - 1; i++)
        {
            // He's initialisation; each layer's last row holds its biases, which start at zero.
            var isBias = i / Hidden == inputs || i / Hidden == inputs + 1 + Hidden;
            Parameters[i] = isBias
                ? T.Zero
                : T.CreateChecked(random.NextGaussian() * Math.Sqrt(2.0 / (i < SecondStart ? inputs : Hidden)));
        }
    }

    public T[] Parameters { get; }

    private int SecondStart => (inputs + 1) * Hidden;

    private int OutputStart => SecondStart + ((Hidden + 1) * Hidden);

    public T Predict(T[] features)
    {
        Layer(features, Parameters, first);
        Layer(first, Parameters.AsSpan(SecondStart), second);
        var output = Parameters[^1];
        for (var i = 0; i < Hidden; i++)
        {
            output += second[i] * Parameters[OutputStart + i];
        }

        return output;
    }

    /// <summary>Overwrites <paramref name="gradient"/> with that of the batch's mean squared error.</summary>
    public void Gradient(T[][] features, T[] targets, ReadOnlySpan<int> batch, T[] gradient)
    {
        Array.Clear(gradient);
        var middle = Parameters.AsSpan(SecondStart, Hidden * Hidden);
        for (var i = 0; i < middle.Length; i++)
        {
            transposed[(i % Hidden * Hidden) + (i / Hidden)] = middle[i];
        }

        foreach (var sample in batch)
        {
            var delta = (Predict(features[sample]) - targets[sample]) * T.CreateChecked(2.0 / batch.Length);
            gradient[^1] += delta;
            AddScaled(second, delta, gradient.AsSpan(OutputStart));
            TensorPrimitives.Multiply(Parameters.AsSpan(OutputStart, Hidden), delta, secondDelta);
            Backward(first, second, secondDelta, gradient.AsSpan(SecondStart));
            Array.Clear(firstDelta);
            AddRows(secondDelta, transposed, firstDelta);
            Backward(features[sample], first, firstDelta, gradient);
        }
    }

    /// <summary>Adam at rate 1e-3 on shuffled batches of 32.</summary>
    public void Train(T[][] features, T[] targets, int epochs, RandomStream random)
    {
        T[] gradient = new T[Parameters.Length],
            mean = new T[Parameters.Length],
            square = new T[Parameters.Length];
        var step = 0;
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            foreach (var batch in random.Permutation(targets.Length).Chunk(32))
            {
                Gradient(features, targets, batch, gradient);
                step++;
                // The offset is far below Adam's ε, and keeps the moments of dead units from becoming slow subnormals.
                TensorPrimitives.Add(gradient, T.CreateChecked(1e-15), gradient);
                Blend(mean, gradient, 0.9);
                TensorPrimitives.Multiply<T>(gradient, gradient, gradient);
                Blend(square, gradient, 0.999);
                TensorPrimitives.Sqrt<T>(square, gradient);
                TensorPrimitives.Add(gradient, T.CreateChecked(1e-8), gradient);
                TensorPrimitives.Divide<T>(mean, gradient, gradient);
                AddScaled(
                    gradient,
                    T.CreateChecked(-1e-3 * Math.Sqrt(1 - Math.Pow(0.999, step)) / (1 - Math.Pow(0.9, step))),
                    Parameters
                );
            }
        }
    }

    private static void Blend(T[] average, T[] fresh, double keep)
    {
        TensorPrimitives.Multiply(average, T.CreateChecked(keep), average);
        AddScaled(fresh, T.CreateChecked(1 - keep), average);
    }

    private static void AddScaled(ReadOnlySpan<T> values, T scale, Span<T> onto) =>
        TensorPrimitives.MultiplyAdd(values, scale, onto[..values.Length], onto);

    /// <summary>Adds each row of a matrix, times its weight. About half the weights are zero after a ReLU.</summary>
    private static void AddRows(ReadOnlySpan<T> weights, ReadOnlySpan<T> rows, Span<T> onto)
    {
        for (var i = 0; i < weights.Length; i++)
        {
            if (weights[i] != T.Zero)
            {
                AddScaled(rows.Slice(i * Hidden, Hidden), weights[i], onto);
            }
        }
    }

    private static void Layer(ReadOnlySpan<T> input, ReadOnlySpan<T> weights, Span<T> output)
    {
        weights.Slice(input.Length * Hidden, Hidden).CopyTo(output);
        AddRows(input, weights, output);
        TensorPrimitives.Max(output, T.Zero, output);
    }

    private static void Backward(ReadOnlySpan<T> input, ReadOnlySpan<T> output, Span<T> delta, Span<T> gradient)
    {
        for (var i = 0; i < Hidden; i++)
        {
            delta[i] = output[i] > T.Zero ? delta[i] : T.Zero;
        }

        for (var i = 0; i < input.Length; i++)
        {
            if (input[i] != T.Zero)
            {
                AddScaled(delta, input[i], gradient[(i * Hidden)..]);
            }
        }

        AddScaled(delta, T.One, gradient[(input.Length * Hidden)..]);
    }
}
