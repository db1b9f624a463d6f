using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GtFep.Experiments.Flocking;

/// <summary>
/// Finds neighbours within distance 1 in a periodic square, by sorting agents into cells at least that wide.
/// </summary>
internal sealed class CellList
{
    /// <summary>The padding that lets an array of agents be read and written in whole vectors.</summary>
    public const int Slack = 8;

    /// <summary>With fewer cells across, a neighbourhood would wrap onto itself.</summary>
    private const int FewestAcross = 3;

    private readonly double box;
    private readonly double cellsPerUnit;

    /// <summary>The cells along each side of the box.</summary>
    private readonly int side;

    /// <summary>After a sort, cell c holds the places from starts[c] up to starts[c + 1].</summary>
    private readonly int[] starts;

    /// <summary>By agent, as they were before the sort.</summary>
    private readonly int[] cellOf;

    /// <summary>The rows of cells, from one below the box to two above it.</summary>
    private readonly Row[] rows;

    public CellList(int agents, double box)
    {
        // No more cells than agents, so that memory follows the flock and not the box.
        var fitting = (int)Math.Min(box, Math.Sqrt(agents));
        side = fitting < FewestAcross ? 1 : fitting;
        this.box = box;
        cellsPerUnit = side / box;
        starts = new int[(side * side) + 2];
        cellOf = new int[agents + Slack];
        rows = [.. Enumerable.Range(-1, side + 3).Select(RowAt)];
        X = new double[agents + Slack];
        Y = new double[agents + Slack];
        Order = new int[agents];
    }

    /// <summary>Positions in cell order, padded by <see cref="Slack"/>.</summary>
    public double[] X { get; }

    public double[] Y { get; }

    /// <summary>For each place in cell order, the index that the agent had before.</summary>
    public int[] Order { get; }

    /// <summary>The shortest way along one axis of a periodic box.</summary>
    public static double Shortest(double difference, double box) => difference - (box * Math.Round(difference / box));

    /// <summary>A counting sort of the agents by cell. Both arrays are padded by <see cref="Slack"/>.</summary>
    public void Sort(double[] x, double[] y)
    {
        var (cells, slots, order) = (cellOf, starts, Order);
        var (sortedX, sortedY) = (X, Y);
        for (var agent = 0; agent < order.Length; agent += Vector512<double>.Count)
        {
            var cell = (CellsAlong(Vector512.Create(y, agent)) * side) + CellsAlong(Vector512.Create(x, agent));
            var whole = Vector512.ConvertToInt64Native(cell);
            Vector256.Narrow(whole.GetLower(), whole.GetUpper()).CopyTo(cells, agent);
        }

        // Counts go two slots up: summing leaves each cell's start one slot up, and filling brings it to its own.
        Array.Clear(slots);
        foreach (var cell in cells.AsSpan(0, order.Length))
        {
            slots[cell + 2]++;
        }

        var sum = 0;
        for (var slot = 0; slot < slots.Length; slot++)
        {
            sum += slots[slot];
            slots[slot] = sum;
        }

        for (var agent = 0; agent < order.Length; agent++)
        {
            var place = slots[cells[agent] + 1]++;
            sortedX[place] = x[agent];
            sortedY[place] = y[agent];
            order[place] = agent;
        }
    }

    /// <summary>
    /// Lists the places within distance 1 of one agent after another, itself included, from the place
    /// <paramref name="first"/> on, until the batch is full. Returns the number of agents.
    /// </summary>
    public int List(int first, PairBatch batch) => side == 1 ? ListAmongAll(first, batch) : ListByCells(first, batch);

    private int ListAmongAll(int first, PairBatch batch)
    {
        var scan = new NeighbourScan(X, Y, batch);
        var agent = 0;
        for (; first + agent < Order.Length && scan.Count < PairBatch.Size; agent++)
        {
            scan.AddAcrossEdges(Order.Length, X[first + agent], Y[first + agent], agent, box);
            batch.Ends[agent] = scan.Count;
        }

        return agent;
    }

    private int ListByCells(int first, PairBatch batch)
    {
        var scan = new NeighbourScan(X, Y, batch);
        var slots = starts;
        var rowsInReach = cellsPerUnit <= 0.5 ? 2 : 3;
        var ownX = X.AsSpan(first..Order.Length);
        var ownY = Y.AsSpan(first, ownX.Length);
        var ends = batch.Ends;
        var agent = 0;
        for (; agent < ownX.Length && scan.Count < PairBatch.Size; agent++)
        {
            var x = ownX[agent];
            var y = ownY[agent];
            var firstColumn = CellFromOne(x - 1) - 1;
            var endColumn = CellFromOne(x + 1);
            var inReach = rows.AsSpan(CellFromOne(y - 1), rowsInReach);
            if (firstColumn >= 0 && endColumn <= side)
            {
                foreach (var row in inReach)
                {
                    // Cells that are side by side are one run of memory.
                    scan.Add(slots[row.Start + firstColumn], slots[row.Start + endColumn], x, y + row.Shift, agent);
                }
            }
            else
            {
                var (from, to) = firstColumn < 0 ? (0, endColumn) : (firstColumn, side);
                var (across, shift) = firstColumn < 0 ? (side - 1, box) : (0, -box);
                foreach (var row in inReach)
                {
                    scan.Add(slots[row.Start + from], slots[row.Start + to], x, y + row.Shift, agent);
                    scan.Add(slots[row.Start + across], slots[row.Start + across + 1], x + shift, y + row.Shift, agent);
                }
            }

            ends[agent] = scan.Count;
        }

        return agent;
    }

    /// <summary>The cell along one axis, counted from 1, so that the one before the box is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellFromOne(double coordinate) => double.ConvertToIntegerNative<int>((coordinate * cellsPerUnit) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector512<double> CellsAlong(Vector512<double> coordinates) =>
        Vector512.Floor(Vector512.MinNative(coordinates * cellsPerUnit, Vector512.Create(side - 1.0)));

    private Row RowAt(int row)
    {
        var laps = Math.Floor((double)row / side);
        return new Row(Start: (row + side) % side * side, Shift: -laps * box);
    }

    /// <summary>A row's first cell, and what to add to an observer's y if the row lies across an edge.</summary>
    private readonly record struct Row(int Start, double Shift);
}
