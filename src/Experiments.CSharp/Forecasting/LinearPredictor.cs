using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Trajectories;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Forecasting;

/// <summary>
/// The paper's predictor: one linear map, without intercept, from 20 past coordinates to 10 future ones.
/// </summary>
/// <param name="weights">A row for each input and a column for each output.</param>
internal sealed class LinearPredictor(double[,] weights)
{
    public const int Inputs = 2 * TrackSet.Past;
    public const int Outputs = 2 * TrackSet.Future;

    /// <summary>The mask in which every past position is present.</summary>
    public const ulong AllPresent = (1 << TrackSet.Past) - 1;

    /// <summary>By future position and then by past position.</summary>
    private readonly Pull[] pulls = PullsOf(weights);

    public double[,] Weights => weights;

    /// <summary>A window as x, y, x, y, ...: the inputs, then the targets.</summary>
    public static ReadOnlySpan<double> Numbers(Window window) => MemoryMarshal.Cast<Point, double>(window.AsWritten);

    /// <summary>The mean distance from forecast to truth.</summary>
    /// <param name="window">The past to forecast from, and the true future.</param>
    /// <param name="noise">Standard normal draws, one per input.</param>
    /// <param name="spreads">The noise's standard deviation at each past position.</param>
    /// <param name="present">Bit j is past position j; absent ones are zeroed.</param>
    public double Error(Window window, ReadOnlySpan<double> noise, ReadOnlySpan<double> spreads, ulong present)
    {
        var positions = window.AsWritten;
        var total = 0.0;
        for (var ahead = 0; ahead < TrackSet.Future; ahead++)
        {
            // The miss starts as the truth, and each position takes off its part of the forecast.
            var miss = positions[TrackSet.Past + ahead];
            for (var left = present; left != 0; left &= left - 1)
            {
                var past = BitOperations.TrailingZeroCount(left);
                var seen = positions[past] + (spreads[past] * new Point(noise[2 * past], noise[(2 * past) + 1]));
                var pull = pulls[(ahead * TrackSet.Past) + past];
                miss -= new Point(pull.OnX.Dot(seen), pull.OnY.Dot(seen));
            }

            total += miss.Length;
        }

        return total / TrackSet.Future;
    }

    /// <summary>
    /// The sum of <see cref="Error"/> over a batch, to the last bit, with the noise of all its blocks.
    /// </summary>
    public double TotalError(WindowBatch batch, PointLanes[] noise, double[] spreads, ulong present = AllPresent)
    {
        var total = 0.0;
        for (var block = 0; block < batch.Blocks; block++)
        {
            AddErrors(batch, block, noise.AsSpan(block * TrackSet.Past, TrackSet.Past), spreads, present, ref total);
        }

        return total;
    }

    /// <summary>Adds the <see cref="Error"/> of each window in one block.</summary>
    public void AddErrors(
        WindowBatch batch,
        int block,
        ReadOnlySpan<PointLanes> noise,
        double[] spreads,
        ulong present,
        ref double total
    )
    {
        var positions = batch.Block(block);
        Span<PointLanes> seen = stackalloc PointLanes[TrackSet.Past];
        for (var past = 0; past < seen.Length; past++)
        {
            seen[past].X = positions[past].X + (noise[past].X * spreads[past]);
            seen[past].Y = positions[past].Y + (noise[past].Y * spreads[past]);
        }

        var distances = Lanes.Zero;
        for (var ahead = 0; ahead < TrackSet.Future; ahead++)
        {
            var own = pulls.AsSpan(ahead * TrackSet.Past, TrackSet.Past);
            var missX = positions[TrackSet.Past + ahead].X;
            var missY = positions[TrackSet.Past + ahead].Y;
            for (var left = present; left != 0; left &= left - 1)
            {
                var past = BitOperations.TrailingZeroCount(left);
                ref readonly var pull = ref own[past];
                var (east, north) = (seen[past].X, seen[past].Y);
                missX -= (east * pull.OnX.X) + (north * pull.OnX.Y);
                missY -= (east * pull.OnY.X) + (north * pull.OnY.Y);
            }

            distances += Vector512.Sqrt((missX * missX) + (missY * missY));
        }

        var errors = distances / TrackSet.Future;
        var sum = total;
        for (var lane = 0; lane < batch.CountIn(block); lane++)
        {
            sum += PointLanes.Lane(ref errors, lane);
        }

        total = sum;
    }

    private static Pull[] PullsOf(double[,] weights)
    {
        var pulls = new Pull[TrackSet.Future * TrackSet.Past];
        for (var index = 0; index < pulls.Length; index++)
        {
            var (ahead, past) = Math.DivRem(index, TrackSet.Past);
            Point On(int output) => new(weights[2 * past, output], weights[(2 * past) + 1, output]);
            pulls[index] = new Pull(On(2 * ahead), On((2 * ahead) + 1));
        }

        return pulls;
    }

    /// <summary>The weights of one past position's x and y on one future x, and on its y.</summary>
    private readonly record struct Pull(Point OnX, Point OnY);
}
