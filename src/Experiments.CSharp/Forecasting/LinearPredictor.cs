using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Trajectories;
using MathNet.Numerics.LinearAlgebra;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// The paper's predictor: one linear map, without intercept, from 20 past coordinates to 10 future ones.
/// </summary>
internal sealed class LinearPredictor
{
    public const int Inputs = 2 * TrackSet.Past;
    public const int Outputs = 2 * TrackSet.Future;

    // For each input, its weights on the five future x and on the five future y.
    private readonly Vector512<double>[] onX = new Vector512<double>[Inputs];
    private readonly Vector512<double>[] onY = new Vector512<double>[Inputs];

    public LinearPredictor(Matrix<double> weights)
    {
        Weights = weights;
        Span<double> row = stackalloc double[Outputs];
        for (var input = 0; input < Inputs; input++)
        {
            for (var output = 0; output < Outputs; output++)
            {
                row[output] = weights[input, output];
            }

            onX[input] = EveryOther(row, 0);
            onY[input] = EveryOther(row, 1);
        }
    }

    /// <summary>A row for each input and a column for each output.</summary>
    public Matrix<double> Weights { get; }

    /// <summary>A window as x, y, x, y, ...: the inputs, then the targets.</summary>
    public static ReadOnlySpan<double> Numbers(Window window) => MemoryMarshal.Cast<Point, double>(window.AsWritten);

    /// <summary>The mean distance from forecast to truth.</summary>
    /// <param name="window">The past to forecast from, and the true future.</param>
    /// <param name="noise">Standard normal draws, one per input.</param>
    /// <param name="spreads">The noise's standard deviation at each past position.</param>
    /// <param name="present">Bit j is past position j; absent ones are zeroed.</param>
    public double Error(
        Window window,
        ReadOnlySpan<double> noise,
        ReadOnlySpan<double> spreads,
        ulong present = ulong.MaxValue
    )
    {
        // The misses start as the truth, and each position takes off its part of the forecast.
        var numbers = Numbers(window);
        var missX = EveryOther(numbers, Inputs);
        var missY = EveryOther(numbers, Inputs + 1);
        for (var position = 0; position < TrackSet.Past; position++)
        {
            var isPresent = ((present >> position) & 1) != 0;
            if (isPresent)
            {
                var input = 2 * position;
                var east = numbers[input] + (spreads[position] * noise[input]);
                var north = numbers[input + 1] + (spreads[position] * noise[input + 1]);
                missX -= (onX[input] * east) + (onX[input + 1] * north);
                missY -= (onY[input] * east) + (onY[input + 1] * north);
            }
        }

        var distance = Vector512.Sqrt((missX * missX) + (missY * missY));
        return (distance[0] + distance[1] + distance[2] + distance[3] + distance[4]) / TrackSet.Future;
    }

    /// <summary>One axis of five interleaved points, padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> EveryOther(ReadOnlySpan<double> xy, int first) =>
        Vector512.Create(xy[first], xy[first + 2], xy[first + 4], xy[first + 6], xy[first + 8], 0, 0, 0);
}
