using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Trajectories;
using MathNet.Numerics.LinearAlgebra;

namespace GtFep.Experiments.Forecasting;

/// <summary>The paper's predictor: one linear map, without intercept, from 20 past coordinates to 10 future ones.</summary>
internal sealed class LinearPredictor
{
    public const int Inputs = 2 * TrackSet.Past;
    public const int Outputs = 2 * TrackSet.Future;

    /// <summary>For each input, its weights on the five future x and on the five future y.</summary>
    private readonly Vector512<double>[] onX = new Vector512<double>[Inputs],
        onY = new Vector512<double>[Inputs];

    public LinearPredictor(Matrix<double> weights)
    {
        Weights = weights;
        for (var input = 0; input < Inputs; input++)
        {
            onX[input] = Vector512.Create(
                weights[input, 0],
                weights[input, 2],
                weights[input, 4],
                weights[input, 6],
                weights[input, 8],
                0,
                0,
                0
            );
            onY[input] = Vector512.Create(
                weights[input, 1],
                weights[input, 3],
                weights[input, 5],
                weights[input, 7],
                weights[input, 9],
                0,
                0,
                0
            );
        }
    }

    public Matrix<double> Weights { get; }

    /// <summary>A window as x, y, x, y, ...: the inputs, then the targets.</summary>
    public static ReadOnlySpan<double> Numbers(Window window) => MemoryMarshal.Cast<Point, double>(window.AsWritten);

    /// <summary>The mean distance from forecast to truth. Bit j of <paramref name="present"/> is past position j; absent ones are zeroed.</summary>
    /// <param name="noise">Standard normal draws, one per input.</param>
    /// <param name="spreads">The noise's standard deviation at each past position.</param>
    public double Error(
        Window window,
        ReadOnlySpan<double> noise,
        ReadOnlySpan<double> spreads,
        ulong present = ulong.MaxValue
    )
    {
        var v = Numbers(window);
        var x = Vector512.Create(v[20], v[22], v[24], v[26], v[28], 0, 0, 0);
        var y = Vector512.Create(v[21], v[23], v[25], v[27], v[29], 0, 0, 0);
        for (var position = 0; position < TrackSet.Past; position++)
        {
            if (((present >> position) & 1) != 0)
            {
                var i = 2 * position;
                var (east, north) = (
                    v[i] + (spreads[position] * noise[i]),
                    v[i + 1] + (spreads[position] * noise[i + 1])
                );
                x -= (onX[i] * east) + (onX[i + 1] * north);
                y -= (onY[i] * east) + (onY[i + 1] * north);
            }
        }

        var distance = Vector512.Sqrt((x * x) + (y * y));
        return (distance[0] + distance[1] + distance[2] + distance[3] + distance[4]) / TrackSet.Future;
    }
}
