namespace GtFep.Experiments.Trajectories;

/// <summary>A track's rows that have a position, in time order, with those positions in local coordinates.</summary>
internal sealed class LocatedTrack(int index, string name, List<TrackRow> rows, Func<Point, Point> toLocal)
{
    private readonly Point[] local = Positions(rows, toLocal);

    public string Name => name;

    public int Count => local.Length;

    public TrackRow this[int row] => rows[row];

    /// <summary>The length of the move from the row before.</summary>
    public double DistanceTo(int row) => (local[row] - local[row - 1]).Length;

    /// <summary>The speed of the move from the row before, per unit of the file's times.</summary>
    public double SpeedTo(int row) => DistanceTo(row) / TimeTo(row);

    /// <summary>The stretches between gaps in time and dropped rows.</summary>
    public IEnumerable<Segment> Cut(StepClock clock, HashSet<int> dropped)
    {
        var written = Positions(rows, point => point);
        var firstFreeStep = 0;
        foreach (var stretch in Stretches(clock, dropped))
        {
            // Jitter must not let a segment start before the one before it has ended.
            var firstStep = Math.Max(firstFreeStep, clock.FirstStep(rows[stretch.Start].Time));
            var segment = new Segment(index, firstStep, local.AsMemory(stretch), written.AsMemory(stretch));
            firstFreeStep = segment.EndStep;
            yield return segment;
        }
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

    private double TimeTo(int row) => rows[row].Time - rows[row - 1].Time;

    private List<Range> Stretches(StepClock clock, HashSet<int> dropped)
    {
        var stretches = new List<Range>();
        var start = 0;
        for (var row = 0; row < Count; row++)
        {
            var isDropped = dropped.Count > 0 && dropped.Contains(row);
            var endsStretch = row > start && (isDropped || clock.StepsIn(TimeTo(row)) > 1);
            if (endsStretch)
            {
                stretches.Add(start..row);
                start = row;
            }

            if (isDropped)
            {
                start = row + 1;
            }
        }

        if (start < Count)
        {
            stretches.Add(start..Count);
        }

        return stretches;
    }
}
