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
    private const int BatchSize = 32;

    // Adam's settings.
    private const double Rate = 1e-3;
    private const double MeanDecay = 0.9;
    private const double SquareDecay = 0.999;
    private const double Epsilon = 1e-8;

    /// <summary>Far below Adam's ε, and keeps the moments of dead units from becoming slow subnormals.</summary>
    private const double GradientOffset = 1e-15;

    private readonly int inputs;

    // The hidden layers' outputs for the last sample, and the loss's slope in each.
    private readonly T[] first = new T[Hidden];
    private readonly T[] second = new T[Hidden];
    private readonly T[] firstDelta = new T[Hidden];
    private readonly T[] secondDelta = new T[Hidden];

    /// <summary>The second layer's weights, transposed so that the backward pass also adds whole rows.</summary>
    private readonly T[] transposed = new T[Hidden * Hidden];

    /// <summary>He's initialisation, with biases of zero.</summary>
    public ValueNetwork(int inputs, RandomStream random)
    {
        this.inputs = inputs;
        Parameters = new T[OutputStart + Hidden + 1];
        DrawWeights(Parameters.AsSpan(0, inputs * Hidden), fanIn: inputs, random);
        DrawWeights(Parameters.AsSpan(SecondStart, Hidden * Hidden), fanIn: Hidden, random);
        DrawWeights(Parameters.AsSpan(OutputStart, Hidden), fanIn: Hidden, random);
    }

    /// <summary>Layer after layer: a row of weights for each of its inputs, then a row of biases.</summary>
    public T[] Parameters { get; }

    private int SecondStart => (inputs + 1) * Hidden;

    private int OutputStart => SecondStart + ((Hidden + 1) * Hidden);

    public T Predict(T[] features)
    {
        Forward(features, Parameters, first);
        Forward(first, Parameters.AsSpan(SecondStart), second);
        var output = Parameters[^1];
        for (var unit = 0; unit < Hidden; unit++)
        {
            output += second[unit] * Parameters[OutputStart + unit];
        }

        return output;
    }

    /// <summary>Overwrites <paramref name="gradient"/> with that of the batch's mean squared error.</summary>
    public void Gradient(T[][] features, T[] targets, ReadOnlySpan<int> batch, T[] gradient)
    {
        Array.Clear(gradient);
        TransposeSecondLayer();
        var slopePerMiss = T.CreateChecked(2.0 / batch.Length);
        foreach (var sample in batch)
        {
            var miss = Predict(features[sample]) - targets[sample];
            Backpropagate(features[sample], miss * slopePerMiss, gradient);
        }
    }

    /// <summary>Adam on shuffled batches.</summary>
    public void Train(T[][] features, T[] targets, int epochs, RandomStream random)
    {
        var gradient = new T[Parameters.Length];
        var mean = new T[Parameters.Length];
        var meanSquare = new T[Parameters.Length];
        var step = 0;
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            var shuffled = random.Permutation(targets.Length);
            foreach (var batch in shuffled.Chunk(BatchSize))
            {
                step++;
                Gradient(features, targets, batch, gradient);
                UpdateMoments(gradient, mean, meanSquare);
                Descend(mean, meanSquare, step, scratch: gradient);
            }
        }
    }

    private static void DrawWeights(Span<T> weights, int fanIn, RandomStream random)
    {
        var spread = Math.Sqrt(2.0 / fanIn);
        foreach (ref var weight in weights)
        {
            weight = T.CreateChecked(random.NextGaussian() * spread);
        }
    }

    /// <summary>Takes the gradient into Adam's running averages, overwriting it on the way.</summary>
    private static void UpdateMoments(T[] gradient, T[] mean, T[] meanSquare)
    {
        TensorPrimitives.Add(gradient, T.CreateChecked(GradientOffset), gradient);
        Blend(mean, gradient, MeanDecay);
        TensorPrimitives.Multiply<T>(gradient, gradient, gradient);
        Blend(meanSquare, gradient, SquareDecay);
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

    private static void Forward(ReadOnlySpan<T> input, ReadOnlySpan<T> weights, Span<T> output)
    {
        var biases = weights.Slice(input.Length * Hidden, Hidden);
        biases.CopyTo(output);
        AddRows(input, weights, output);
        TensorPrimitives.Max(output, T.Zero, output);
    }

    /// <summary>Zeroes the delta of a layer's inactive units, and adds the layer's gradient.</summary>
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

        var biasGradient = gradient[(input.Length * Hidden)..];
        AddScaled(delta, T.One, biasGradient);
    }

    private void TransposeSecondLayer()
    {
        var weights = Parameters.AsSpan(SecondStart, Hidden * Hidden);
        for (var row = 0; row < Hidden; row++)
        {
            for (var column = 0; column < Hidden; column++)
            {
                transposed[(column * Hidden) + row] = weights[(row * Hidden) + column];
            }
        }
    }

    /// <summary>Adds the gradient of the sample last predicted, given the loss's slope in the output.</summary>
    private void Backpropagate(T[] features, T outputDelta, T[] gradient)
    {
        gradient[^1] += outputDelta;
        AddScaled(second, outputDelta, gradient.AsSpan(OutputStart));

        TensorPrimitives.Multiply(Parameters.AsSpan(OutputStart, Hidden), outputDelta, secondDelta);
        Backward(first, second, secondDelta, gradient.AsSpan(SecondStart));

        Array.Clear(firstDelta);
        AddRows(secondDelta, transposed, firstDelta);
        Backward(features, first, firstDelta, gradient);
    }

    /// <summary>Adam's step against mean / (√meanSquare + ε), with the bias correction folded into the rate.</summary>
    private void Descend(T[] mean, T[] meanSquare, int step, T[] scratch)
    {
        TensorPrimitives.Sqrt<T>(meanSquare, scratch);
        TensorPrimitives.Add(scratch, T.CreateChecked(Epsilon), scratch);
        TensorPrimitives.Divide<T>(mean, scratch, scratch);

        var meanCorrection = 1 - Math.Pow(MeanDecay, step);
        var squareCorrection = 1 - Math.Pow(SquareDecay, step);
        var rate = Rate * Math.Sqrt(squareCorrection) / meanCorrection;
        AddScaled(scratch, T.CreateChecked(-rate), Parameters);
    }
}
