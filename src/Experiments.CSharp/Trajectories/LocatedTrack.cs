namespace GtFep.Experiments.Trajectories;

/// <summary>A track's rows that have a position, in time order, with those positions in local coordinates.</summary>
internal sealed class LocatedTrack(int index, string name, List<TrackRow> rows, Func<Point, Point> toLocal)
{
    public int Index => index;

    public string Name => name;

    public Point[] Local { get; } = Positions(rows, toLocal);

    public Point[] Written { get; } = Positions(rows, point => point);

    public int Count => Local.Length;

    public TrackRow this[int row] => rows[row];

    public double Distance(int from, int to) => (Local[to] - Local[from]).Length;

    /// <summary>Per unit of the file's times.</summary>
    public double Speed(int from, int to) => Distance(from, to) / Math.Abs(rows[to].Time - rows[from].Time);

    /// <summary>The time since the row before.</summary>
    public double TimeTo(int row) => rows[row].Time - rows[row - 1].Time;

    /// <summary>
    /// The stretches between the dropped rows, and between the rows that <paramref name="startsAnew"/>.
    /// </summary>
    public List<Stretch> Stretches(Func<int, bool> startsAnew, HashSet<int> dropped)
    {
        var stretches = new List<Stretch>();
        var start = 0;
        for (var row = 0; row < Count; row++)
        {
            var isDropped = dropped.Count > 0 && dropped.Contains(row);
            if (row > start && (isDropped || startsAnew(row)))
            {
                stretches.Add(new Stretch(this, start, row - 1));
                start = row;
            }

            if (isDropped)
            {
                start = row + 1;
            }
        }

        if (start < Count)
        {
            stretches.Add(new Stretch(this, start, Count - 1));
        }

        return stretches;
    }

    private static Point[] Positions(List<TrackRow> rows, Func<Point, Point> convert)
    {
        var points = new Point[rows.Count];
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = convert(rows[i].Position);
        }

        return points;
    }
}

/// <summary>The rows of a track from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct Stretch(LocatedTrack Track, int First, int Last)
{
    public int Count => Last - First + 1;

    public IEnumerable<int> Rows => Enumerable.Range(First, Count);
}
