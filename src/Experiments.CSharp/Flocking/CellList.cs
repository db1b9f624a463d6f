using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtFep.Experiments.Flocking;

/// <summary>
/// Finds neighbours within distance 1 in a periodic square, by sorting agents into cells at least that wide.
/// </summary>
internal sealed class CellList
{
    /// <summary>The room that a neighbour buffer needs beyond its neighbours.</summary>
    public const int Slack = Lanes;

    /// <summary>The agents that one vector holds.</summary>
    private const int Lanes = 8;

    /// <summary>The cells that a neighbourhood spans along each axis.</summary>
    private const int CellsInReach = 3;

    private readonly double box;
    private readonly double cellsPerUnit;

    /// <summary>The cells along each side of the box.</summary>
    private readonly int side;

    /// <summary>After a sort, cell c holds the places from starts[c] up to starts[c + 1].</summary>
    private readonly int[] starts;

    private readonly int[] cellOf;

    public CellList(int agents, double box)
    {
        // No more cells than agents, so that memory follows the flock and not the box.
        var fitting = (int)Math.Min(box, Math.Sqrt(agents));
        // With fewer across, a neighbourhood would wrap onto itself.
        side = fitting < CellsInReach ? 1 : fitting;
        this.box = box;
        cellsPerUnit = side / box;
        starts = new int[(side * side) + 2];
        cellOf = new int[agents];
        X = new double[agents + Slack];
        Y = new double[agents + Slack];
        Order = new int[agents];
    }

    /// <summary>Positions in cell order, padded for whole-vector reads.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    /// <summary>For each place in cell order, the index that the agent had before.</summary>
    public int[] Order { get; }

    /// <summary>For each byte, the numbers of its set bits, so that hits are stored without a branch apiece.</summary>
    private static Vector256<int>[] SetBits { get; } = [.. Enumerable.Range(0, 1 << Lanes).Select(SetBitsFirst)];

    /// <summary>The shortest way along one axis of a periodic box.</summary>
    public static double Shortest(double difference, double box) => difference - (box * Math.Round(difference / box));

    /// <summary>A counting sort of the agents by cell.</summary>
    public void Sort(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        // Counts go two slots up: summing leaves each cell's start one slot up, and filling brings it to its own.
        Array.Clear(starts);
        for (var agent = 0; agent < cellOf.Length; agent++)
        {
            cellOf[agent] = (Cell(y[agent]) * side) + Cell(x[agent]);
            starts[cellOf[agent] + 2]++;
        }

        var sum = 0;
        for (var slot = 2; slot < starts.Length; slot++)
        {
            sum += starts[slot];
            starts[slot] = sum;
        }

        for (var agent = 0; agent < cellOf.Length; agent++)
        {
            ref var nextFree = ref starts[cellOf[agent] + 1];
            var place = nextFree;
            nextFree = place + 1;
            X[place] = x[agent];
            Y[place] = y[agent];
            Order[place] = agent;
        }
    }

    /// <summary>
    /// Writes the places of the agents within distance 1 of the one at <paramref name="place"/>, itself included, and
    /// returns their number.
    /// </summary>
    public int Neighbours(int place, Span<int> found)
    {
        var x = X[place];
        var y = Y[place];
        if (side == 1)
        {
            return Scan(0, cellOf.Length, x, y, found, 0);
        }

        var column = Cell(x);
        var row = Cell(y);
        var firstColumn = Math.Max(column - 1, 0);
        var endColumn = Math.Min(column + 2, side);
        var count = 0;
        for (var step = -1; step <= 1; step++)
        {
            var rowStart = side * WrappedRow(row + step);
            // Cells that are side by side are one run of memory.
            count = Scan(starts[rowStart + firstColumn], starts[rowStart + endColumn], x, y, found, count);
            if (endColumn - firstColumn < CellsInReach)
            {
                var acrossEdge = rowStart + (column == 0 ? side - 1 : 0);
                count = Scan(starts[acrossEdge], starts[acrossEdge + 1], x, y, found, count);
            }
        }

        return count;
    }

    private static Vector256<int> SetBitsFirst(int bits)
    {
        bool IsSet(int bit) => ((bits >> bit) & 1) == 1;

        int[] numbers = [.. Enumerable.Range(0, Lanes).OrderByDescending(IsSet)];
        return Vector256.Create(numbers);
    }

    private int Cell(double coordinate) =>
        Math.Min(side - 1, double.ConvertToIntegerNative<int>(coordinate * cellsPerUnit));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WrappedRow(int row)
    {
        if (row < 0)
        {
            return side - 1;
        }

        return row == side ? 0 : row;
    }

    /// <summary>Appends the places in a range that are within distance 1 of (x, y). Returns the new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Scan(int from, int to, double x, double y, Span<int> found, int count)
    {
        var atX = Vector512.Create(x);
        var atY = Vector512.Create(y);
        var period = Vector512.Create(box);
        do
        {
            var dx = Vector512.Abs(Vector512.Create(X, from) - atX);
            var dy = Vector512.Abs(Vector512.Create(Y, from) - atY);
            dx = Vector512.MinNative(dx, period - dx);
            dy = Vector512.MinNative(dy, period - dy);
            var isNear = Vector512.LessThan((dx * dx) + (dy * dy), Vector512<double>.One);
            var nearLanes = (uint)isNear.ExtractMostSignificantBits();
            var lanesInRange = (1u << Math.Min(Lanes, to - from)) - 1;
            var hits = nearLanes & lanesInRange;

            var places = SetBits[hits] + Vector256.Create(from);
            places.CopyTo(found[count..]);
            count += BitOperations.PopCount(hits);
            from += Lanes;
        } while (from < to);

        return count;
    }
}
