using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtFep.Experiments.Flocking;

/// <summary>Finds neighbours within distance 1 in a periodic square, by sorting agents into cells at least that wide.</summary>
internal sealed class CellList
{
    /// <summary>The room that a neighbour buffer needs beyond its neighbours.</summary>
    public const int Slack = 8;

    private readonly double box,
        cellsPerUnit;
    private readonly int side;
    private readonly int[] starts,
        cellOf;

    public CellList(int agents, double box)
    {
        // No more cells than agents, so that memory follows the flock and not the box. Three across are needed to wrap.
        var fitting = (int)Math.Min(box, Math.Sqrt(agents));
        (this.box, side) = (box, fitting < 3 ? 1 : fitting);
        (cellsPerUnit, starts, cellOf) = (side / box, new int[(side * side) + 2], new int[agents]);
        (X, Y, Order) = (new double[agents + Slack], new double[agents + Slack], new int[agents]);
    }

    /// <summary>Positions in cell order, padded for whole-vector reads.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    /// <summary>For each place in cell order, the index that the agent had before.</summary>
    public int[] Order { get; }

    /// <summary>The shortest way along one axis of a periodic box.</summary>
    public static double Shortest(double difference, double box) => difference - (box * Math.Round(difference / box));

    public void Sort(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Array.Clear(starts);
        for (var i = 0; i < cellOf.Length; i++)
        {
            cellOf[i] = (Cell(y[i]) * side) + Cell(x[i]);
            starts[cellOf[i] + 2]++;
        }

        for (var (cell, sum) = (2, 0); cell < starts.Length; cell++)
        {
            starts[cell] = sum += starts[cell];
        }

        for (var i = 0; i < cellOf.Length; i++)
        {
            var place = starts[cellOf[i] + 1]++;
            (X[place], Y[place], Order[place]) = (x[i], y[i], i);
        }
    }

    /// <summary>Writes the places of the agents within distance 1 of the one at <paramref name="place"/>, itself included, and returns their number.</summary>
    public int Neighbours(int place, Span<int> found)
    {
        var (x, y) = (X[place], Y[place]);
        var count = 0;
        if (side == 1)
        {
            return Scan(0, cellOf.Length, x, y, found, 0);
        }

        var (column, row) = (Cell(x), Cell(y));
        var (left, right) = (Math.Max(column - 1, 0), Math.Min(column + 2, side));
        for (var step = -1; step <= 1; step++)
        {
            var first =
                side
                * (
                    row + step < 0 ? side - 1
                    : row + step == side ? 0
                    : row + step
                );
            // Cells that are side by side are one run of memory.
            count = Scan(starts[first + left], starts[first + right], x, y, found, count);
            if (right - left < 3)
            {
                var across = first + (column == 0 ? side - 1 : 0);
                count = Scan(starts[across], starts[across + 1], x, y, found, count);
            }
        }

        return count;
    }

    private int Cell(double coordinate) =>
        Math.Min(side - 1, double.ConvertToIntegerNative<int>(coordinate * cellsPerUnit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Scan(int from, int to, double x, double y, Span<int> found, int count)
    {
        var (atX, atY, whole) = (Vector512.Create(x), Vector512.Create(y), Vector512.Create(box));
        do
        {
            var (dx, dy) = (
                Vector512.Abs(Vector512.Create(X, from) - atX),
                Vector512.Abs(Vector512.Create(Y, from) - atY)
            );
            (dx, dy) = (Vector512.MinNative(dx, whole - dx), Vector512.MinNative(dy, whole - dy));
            var near =
                (uint)Vector512.LessThan((dx * dx) + (dy * dy), Vector512<double>.One).ExtractMostSignificantBits()
                & ((1u << Math.Min(8, to - from)) - 1);
            (SetBits[near] + Vector256.Create(from)).CopyTo(found[count..]);
            count += BitOperations.PopCount(near);
            from += 8;
        } while (from < to);
        return count;
    }

    /// <summary>For each byte, the numbers of its set bits, so that hits are stored without a branch apiece.</summary>
    private static Vector256<int>[] SetBits { get; } =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(bits => Vector256.Create<int>([.. Enumerable.Range(0, 8).OrderBy(bit => 1 - ((bits >> bit) & 1))])),
    ];
}
