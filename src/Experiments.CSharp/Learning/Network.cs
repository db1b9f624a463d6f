using System.Numerics;
using GtFep.Theory;

namespace GtFep.Experiments.Learning;

/// <summary>
/// Dense layers with ReLUs between them, on a whole batch at a time. Generic, so that the gradient that trains in
/// single precision can be checked in double.
/// </summary>
internal sealed class Network<T>
    where T : struct, IFloatingPointIeee754<T>
{
    private readonly Layer[] layers;
    private readonly Adam<T> adam;
    private Matrix<T> lastInput = new(0);

    /// <summary>He's initialisation, with biases of zero.</summary>
    /// <param name="sizes">The number of inputs, and then of each layer's outputs.</param>
    /// <param name="random">Draws the weights.</param>
    /// <param name="outputGain">Scales the last layer's first weights.</param>
    public Network(int[] sizes, RandomStream random, double outputGain = 1)
    {
        layers = new Layer[sizes.Length - 1];
        for (var i = 0; i < layers.Length; i++)
        {
            layers[i] = new Layer(sizes[i], sizes[i + 1], i == 0 ? 0 : layers[i - 1].End);
        }

        Parameters = new T[layers[^1].End];
        Gradient = new T[Parameters.Length];
        adam = new Adam<T>(Parameters.Length);
        foreach (var layer in layers)
        {
            layer.Draw(Parameters, layer == layers[^1] ? outputGain : 1, random);
        }
    }

    /// <summary>Layer after layer: a padded row of weights for each of its inputs, then a row of biases.</summary>
    public T[] Parameters { get; }

    /// <summary>What <see cref="Backward"/> found, in the order of the parameters.</summary>
    public T[] Gradient { get; }

    /// <summary>The outputs, which are valid until the next call.</summary>
    public Matrix<T> Forward(Matrix<T> input)
    {
        lastInput = input;
        for (var i = 0; i < layers.Length; i++)
        {
            var output = layers[i].Forward(Parameters, InputOf(i));
            if (i < layers.Length - 1)
            {
                Tiles.Gate<T>(output.Padded, output.Padded);
            }
        }

        return layers[^1].Output;
    }

    /// <summary>Finds the gradient of a loss from its slope in each output of the last batch.</summary>
    public void Backward(Matrix<T> slopes)
    {
        Array.Clear(Gradient);
        for (var i = layers.Length - 1; i >= 0; i--)
        {
            layers[i].AddGradient(InputOf(i), slopes, Gradient);
            if (i > 0)
            {
                slopes = layers[i].SlopesOfInput(Parameters, slopes);
                Tiles.Gate<T>(slopes.Padded, InputOf(i).Padded);
            }
        }
    }

    /// <summary>One step of Adam, against the gradient.</summary>
    public void Descend(double rate) => adam.Step(Parameters, Gradient, rate);

    public void CopyFrom(Network<T> twin) => twin.Parameters.CopyTo(Parameters, 0);

    private Matrix<T> InputOf(int layer) => layer == 0 ? lastInput : layers[layer - 1].Output;

    private sealed class Layer(int inputs, int outputs, int start)
    {
        private readonly Matrix<T> transposed = new(inputs);
        private readonly Matrix<T> inputSlopes = new(inputs);

        public Matrix<T> Output { get; } = new(outputs);

        public int End => BiasStart + Stride;

        private int Stride => Output.Stride;

        private int BiasStart => start + (Tiles.PaddedRows(inputs) * Stride);

        public void Draw(T[] parameters, double gain, RandomStream random)
        {
            var spread = gain * Math.Sqrt(2.0 / inputs);
            for (var input = 0; input < inputs; input++)
            {
                foreach (ref var weight in parameters.AsSpan(start + (input * Stride), outputs))
                {
                    weight = T.CreateChecked(random.NextGaussian() * spread);
                }
            }
        }

        public Matrix<T> Forward(T[] parameters, Matrix<T> input)
        {
            Output.Resize(input.Rows);
            Tiles.FillRows<T>(Output.Padded, parameters.AsSpan(BiasStart, Stride));
            var weights = parameters.AsSpan(start, inputs * Stride);
            Tiles.AddProduct<T>(input.Padded, new Layout(input.Stride, 1), weights, Output.Padded, Stride);
            return Output;
        }

        public void AddGradient(Matrix<T> input, Matrix<T> slopes, T[] gradient)
        {
            var ofSamples = slopes.Padded[..(slopes.Rows * Stride)];
            var ofWeights = gradient.AsSpan(start..BiasStart);
            Tiles.AddProduct<T>(input.Padded, new Layout(1, input.Stride), ofSamples, ofWeights, Stride);
            Tiles.AddRows<T>(ofSamples, gradient.AsSpan(BiasStart, Stride));
        }

        public Matrix<T> SlopesOfInput(T[] parameters, Matrix<T> slopes)
        {
            transposed.Resize(outputs);
            var down = Stride;
            for (var output = 0; output < outputs; output++)
            {
                var row = transposed[output];
                var weights = parameters.AsSpan(start + output);
                for (var input = 0; input < row.Length; input++)
                {
                    row[input] = weights[input * down];
                }
            }

            inputSlopes.Zero(slopes.Rows);
            var stride = transposed.Stride;
            var right = transposed.Padded[..(outputs * stride)];
            Tiles.AddProduct<T>(slopes.Padded, new Layout(slopes.Stride, 1), right, inputSlopes.Padded, stride);
            return inputSlopes;
        }
    }
}
