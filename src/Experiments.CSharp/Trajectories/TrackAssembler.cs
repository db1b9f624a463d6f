using System.Globalization;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>
/// Turns rows into tracks: in time order, on one clock, in metres, checked for duplicates and jumps, cut at gaps.
/// </summary>
internal sealed class TrackAssembler
{
    private const int StepSecondsDecimals = 9;

    private readonly TrackRows rows;
    private readonly string[] names;
    private readonly List<TrackRow>[] tracks;

    private TrackAssembler(TrackRows rows)
    {
        this.rows = rows;
        names = [.. rows.Tracks.Keys.OrderBy(NumbersFirst).ThenBy(name => name, StringComparer.Ordinal)];
        tracks = Array.ConvertAll(names, name => rows.Tracks[name]);
    }

    public static TrackSet Assemble(TrackRows rows, string sha256) => new TrackAssembler(rows).Assemble(sha256);

    private static double NumbersFirst(string name)
    {
        var isNumber = double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        return isNumber ? number : double.MaxValue;
    }

    private static int CountTracks(IEnumerable<Segment> segments) =>
        segments.DistinctBy(segment => segment.Track).Count();

    private static int CountWindows(Segment segment) =>
        Math.Max(0, segment.Positions.Length - TrackSet.Past - TrackSet.Future + 1);

    private static Extent ExtentOf(List<Segment> segments)
    {
        var low = segments[0].Positions.Span[0];
        var high = low;
        foreach (var segment in segments)
        {
            foreach (var point in segment.Positions.Span)
            {
                low = new Point(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y));
                high = new Point(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y));
            }
        }

        return new Extent(high.X - low.X, high.Y - low.Y);
    }

    private TrackSet Assemble(string sha256)
    {
        RequirePositions();
        RequireSharedIds();
        var simulated = IsSimulated();
        var time = TrackUnits.OfTime(rows, tracks);
        PutInTimeOrder();

        // Rows with blank positions still tell the clock its step, so they are removed only afterwards.
        var clock = new StepClock(rows.Name, tracks);
        var length = TrackUnits.OfSpace(rows, tracks);
        var blanks = tracks.Sum(track => track.RemoveAll(row => row.IsBlank));
        var segments = CutAtGapsAndJumps(clock, time, length);
        var summary = Summarise(segments, clock, time, length, blanks, simulated);
        return new TrackSet(names, segments, summary, sha256, rows.Skipped) { Warnings = rows.Notices.Warnings };
    }

    private void RequirePositions()
    {
        if (tracks.All(track => track.All(row => row.IsBlank)))
        {
            const string Remedy = "Check that the export finished and that the position columns are filled.";
            throw InputException.In(rows.Name, $"no row holds a position. {rows.Skipped.FirstOrDefault(Remedy)}");
        }
    }

    private void RequireSharedIds()
    {
        var hasIdPerRow = tracks.Length > 2 && tracks.All(track => track.Count == 1);
        if (hasIdPerRow && rows.Columns.TryGetValue("id", out var column))
        {
            throw InputException.In(
                rows.Name,
                $"every row has its own value in column {Words.Quote(column)}, so there are no tracks. "
                    + "Name the individuals' column with --id."
            );
        }
    }

    private bool IsSimulated() =>
        rows.Geographic && RoundaboutSimulator.IsSignature(tracks[0].MinBy(row => row.Time).Position);

    private void PutInTimeOrder()
    {
        TrackTimes.StartAtZero(tracks, rows.TimeForm);
        for (var i = 0; i < tracks.Length; i++)
        {
            TrackTimes.SortWithoutDuplicates(names[i], tracks[i], rows);
        }
    }

    private List<Segment> CutAtGapsAndJumps(StepClock clock, TimeScale time, LengthScale length)
    {
        var located = tracks.Select((track, i) => new LocatedTrack(i, names[i], track, length.ToLocal)).ToArray();
        var check = new JumpCheck(rows, located, time, length);
        var segments = new List<Segment>();
        foreach (var track in located)
        {
            var jumps = check.RejectJumps(track);
            segments.AddRange(track.Cut(clock, jumps));
        }

        return segments;
    }

    private TrackSummary Summarise(
        List<Segment> segments,
        StepClock clock,
        TimeScale time,
        LengthScale length,
        int blanks,
        bool simulated
    )
    {
        var positions = segments.Sum(segment => segment.Positions.Length);
        var steps = segments.Max(segment => segment.EndStep) - segments.Min(segment => segment.FirstStep);
        var usable = TrackSet.OfLongTracks(segments).ToArray();
        return new TrackSummary(
            Rows: positions + blanks,
            Tracks: names.Length,
            Windows: usable.Sum(CountWindows),
            Unit: length.Unit,
            Extent: ExtentOf(segments),
            Coordinates: rows.Geographic ? "lon/lat" : "x/y",
            Times: time.Name,
            StepSeconds: time.Seconds is { } seconds ? Math.Round(clock.Step * seconds, StepSecondsDecimals) : null,
            Steps: steps,
            MeanPresent: (double)positions / steps,
            Gaps: segments.Count - CountTracks(segments),
            BlankPositions: blanks,
            SkippedRows: rows.Skipped.Count,
            ShortTracks: names.Length - CountTracks(usable),
            Simulated: simulated,
            Columns: rows.Columns
        );
    }
}
