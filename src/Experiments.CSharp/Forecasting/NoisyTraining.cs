using System.Runtime.CompilerServices;
using GtFep.Theory;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using static GtFep.Experiments.Forecasting.LinearPredictor;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// Least squares on training windows with fresh Gaussian noise on every input, in a time that does not depend on
/// their number. Rotating the n windows onto the triangle R of their QR factorisation leaves Gaussian noise Gaussian;
/// the n − 30 rows below R are then pure noise, and Bartlett's 20 × 20 triangle has the same Gram matrix in
/// distribution. So a fit on 50 rows has exactly the distribution of a fit on all n.
/// </summary>
internal sealed class NoisyTraining
{
    private const int Width = Inputs + Outputs,
        Block = 512,
        Part = 16 * Block;
    private static readonly ConditionalWeakTable<Window[], SharedWork<Matrix<double>, NoisyTraining>> Known = [];
    private readonly Matrix<double> signal,
        targets;
    private readonly int count;

    private NoisyTraining(Matrix<double> triangle, int count)
    {
        this.count = count;
        var padded = triangle.Stack(Matrix<double>.Build.Dense(Inputs, Width));
        (signal, targets) = (
            padded.SubMatrix(0, padded.RowCount, 0, Inputs),
            padded.SubMatrix(0, padded.RowCount, Inputs, Outputs)
        );
    }

    public static NoisyTraining Of(Window[] windows) =>
        Known
            .GetValue(windows, key =>
                new(
                    (key.Length + Part - 1) / Part,
                    part => Triangle(key.Skip(part * Part).Take(Part).Chunk(Block).Select(Rows)),
                    triangles => new NoisyTraining(Triangle(triangles), key.Length)
                )
            )
            .Value;

    /// <summary>The plain version, and the tests' reference: noise on every window, then one large QR.</summary>
    public static LinearPredictor FitPlainly(Window[] windows, double[] spreads, RandomStream random)
    {
        var inputs = Matrix<double>.Build.Dense(windows.Length, Inputs, (row, column) =>
            Numbers(windows[row])[column] + (spreads[column / 2] * random.NextGaussian())
        );
        return new LinearPredictor(
            inputs
                .QR()
                .Solve(
                    Matrix<double>.Build.Dense(windows.Length, Outputs, (row, column) =>
                        Numbers(windows[row])[Inputs + column]
                    )
                )
        );
    }

    /// <summary>Fits for the given noise at each past position. Equal streams give common random numbers.</summary>
    public LinearPredictor Fit(double[] spreads, RandomStream random)
    {
        var inputs = signal.Clone();
        var source = new StreamAsRandom(random.Split("diagonal"));
        for (var column = 0; column < Inputs; column++)
        {
            for (var row = 0; row < Width + column; row++)
            {
                inputs.At(row, column, inputs.At(row, column) + (spreads[column / 2] * random.NextGaussian()));
            }

            inputs.At(
                Width + column,
                column,
                spreads[column / 2] * Math.Sqrt(Gamma.Sample(source, 0.5 * (count - Width - column), 0.5))
            );
        }

        return new LinearPredictor(inputs.QR().Solve(targets));
    }

    private static Matrix<double> Rows(Window[] windows) =>
        Matrix<double>.Build.Dense(windows.Length, Width, (row, column) => Numbers(windows[row])[column]);

    /// <summary>The R of the QR factorisation of these blocks, stacked.</summary>
    private static Matrix<double> Triangle(IEnumerable<Matrix<double>> blocks) =>
        blocks.Aggregate(Matrix<double>.Build.Dense(Width, Width), (triangle, block) => triangle.Stack(block).QR().R);

    /// <summary>Lets MathNet's samplers draw from our stream; they ask only for uniform doubles.</summary>
    private sealed class StreamAsRandom(RandomStream stream) : Random(0)
    {
        public override double NextDouble() => stream.NextDouble();

        protected override double Sample() => stream.NextDouble();
    }
}
