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
    private const int Width = Inputs + Outputs;

    /// <summary>The windows that one QR factorisation takes in.</summary>
    private const int BlockSize = 512;

    /// <summary>The windows that one thread takes on at a time.</summary>
    private const int PartSize = 16 * BlockSize;

    private static readonly ConditionalWeakTable<Window[], SharedWork<Matrix<double>, NoisyTraining>> Known = [];

    /// <summary>A fit is so quick that allocating its matrix would be much of its cost.</summary>
    private static readonly ThreadLocal<SmallLeastSquares> Scratch = new(EmptyProblem);

    /// <summary>R, with empty rows below it for Bartlett's triangle.</summary>
    private readonly SmallLeastSquares signal = EmptyProblem();

    private readonly int windowCount;

    private NoisyTraining(Matrix<double> triangle, int windowCount)
    {
        this.windowCount = windowCount;
        foreach (var (row, column, value) in triangle.EnumerateIndexed())
        {
            signal[row, column] = value;
        }
    }

    /// <summary>The windows are factorised once, however many callers ask.</summary>
    public static NoisyTraining Of(Window[] windows) => Known.GetValue(windows, Factorisation).Value;

    /// <summary>The plain version, and the tests' reference: noise on every window, then one large QR.</summary>
    public static LinearPredictor FitPlainly(Window[] windows, double[] spreads, RandomStream random)
    {
        double NoisyInput(int row, int column) =>
            Numbers(windows[row])[column] + (spreads[column / 2] * random.NextGaussian());

        double Target(int row, int column) => Numbers(windows[row])[Inputs + column];

        var inputs = Matrix<double>.Build.Dense(windows.Length, Inputs, NoisyInput);
        var targets = Matrix<double>.Build.Dense(windows.Length, Outputs, Target);
        return new LinearPredictor(inputs.QR().Solve(targets).ToArray());
    }

    /// <summary>Fits for the given noise at each past position. Equal streams give common random numbers.</summary>
    public LinearPredictor Fit(double[] spreads, RandomStream random)
    {
        var problem = Scratch.Value!;
        problem.CopyFrom(signal);
        var diagonalSource = new StreamAsRandom(random.Split("diagonal"));
        for (var column = 0; column < Inputs; column++)
        {
            // Bartlett's triangle starts below R. It is Gaussian above its diagonal, and chi-distributed on it.
            var spread = spreads[column / 2];
            var diagonalRow = Width + column;
            for (var row = 0; row < diagonalRow; row++)
            {
                problem[row, column] += spread * random.NextGaussian();
            }

            var chi = SampleChi(diagonalSource, degreesOfFreedom: windowCount - diagonalRow);
            problem[diagonalRow, column] = spread * chi;
        }

        return new LinearPredictor(problem.Solve());
    }

    private static SmallLeastSquares EmptyProblem() => new(rows: Width + Inputs, Inputs, Outputs);

    private static double SampleChi(Random source, int degreesOfFreedom) =>
        Math.Sqrt(Gamma.Sample(source, shape: 0.5 * degreesOfFreedom, rate: 0.5));

    private static SharedWork<Matrix<double>, NoisyTraining> Factorisation(Window[] windows)
    {
        Matrix<double> TriangleOfPart(int part)
        {
            var blocks = windows.Skip(part * PartSize).Take(PartSize).Chunk(BlockSize);
            return Triangle(blocks.Select(Rows));
        }

        NoisyTraining Join(Matrix<double>[] triangles) => new(Triangle(triangles), windows.Length);

        var parts = (windows.Length + PartSize - 1) / PartSize;
        return new(parts, TriangleOfPart, Join);
    }

    private static Matrix<double> Rows(Window[] windows) =>
        Matrix<double>.Build.Dense(windows.Length, Width, (row, column) => Numbers(windows[row])[column]);

    /// <summary>The R of the QR factorisation of these blocks, stacked.</summary>
    private static Matrix<double> Triangle(IEnumerable<Matrix<double>> blocks)
    {
        var triangle = Matrix<double>.Build.Dense(Width, Width);
        foreach (var block in blocks)
        {
            triangle = triangle.Stack(block).QR().R;
        }

        return triangle;
    }

    /// <summary>Lets MathNet's samplers draw from our stream; they ask only for uniform doubles.</summary>
    private sealed class StreamAsRandom(RandomStream stream) : Random(0)
    {
        public override double NextDouble() => stream.NextDouble();

        protected override double Sample() => stream.NextDouble();
    }
}
