using System.Runtime.CompilerServices;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// Least squares by Householder's reflections, applied to the targets along with the inputs and to eight columns at a
/// time. A contest fits a predictor in every epoch, and the library's QR, which forms Q, would take most of its time.
/// </summary>
internal sealed class SmallLeastSquares(int rows, int inputs, int outputs)
{
    private const int Width = PointLanes.Width;

    /// <summary>By block of eight columns, and then by row. The targets stand to the right of the inputs.</summary>
    private readonly Lanes[] blocks = new Lanes[rows * ((inputs + outputs + Width - 1) / Width)];

    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref PointLanes.Lane(ref blocks[((uint)column / Width * rows) + row], (int)((uint)column % Width));
    }

    public void CopyFrom(SmallLeastSquares twin) => twin.blocks.CopyTo(blocks, 0);

    /// <summary>The weights, with a row for each input and a column for each output. Uses the entries up.</summary>
    public double[,] Solve()
    {
        for (var column = 0; column < inputs; column++)
        {
            ClearBelow(column);
        }

        var weights = new double[inputs, outputs];
        Span<double> left = stackalloc double[outputs];
        for (var input = inputs - 1; input >= 0; input--)
        {
            for (var output = 0; output < outputs; output++)
            {
                left[output] = this[input, inputs + output];
            }

            for (var later = input + 1; later < inputs; later++)
            {
                var factor = this[input, later];
                for (var output = 0; output < outputs; output++)
                {
                    left[output] -= factor * weights[later, output];
                }
            }

            var pivot = this[input, input];
            for (var output = 0; output < outputs; output++)
            {
                weights[input, output] = left[output] / pivot;
            }
        }

        return weights;
    }

    /// <summary>Reflects the rows from the diagonal down, so that this column has zeros below it.</summary>
    private void ClearBelow(int column)
    {
        Span<double> mirror = stackalloc double[rows - column];
        var squares = 0.0;
        for (var row = 0; row < mirror.Length; row++)
        {
            mirror[row] = this[column + row, column];
            squares += mirror[row] * mirror[row];
        }

        // Away from the column's own sign, so that nothing cancels.
        var length = Math.CopySign(Math.Sqrt(squares), mirror[0]);
        mirror[0] += length;
        var scale = 1 / (length * mirror[0]);
        for (var start = column / Width * rows; start < blocks.Length; start += rows)
        {
            var block = blocks.AsSpan(start + column, mirror.Length);
            var along = Lanes.Zero;
            for (var row = 0; row < mirror.Length; row++)
            {
                along += block[row] * mirror[row];
            }

            along *= scale;
            for (var row = 0; row < mirror.Length; row++)
            {
                block[row] -= along * mirror[row];
            }
        }
    }
}
