using System.Globalization;
using System.Runtime.InteropServices;
using GtFep.Experiments.Formats;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Trajectories;

/// <summary>Turns rows into tracks: in time order, on one clock, in metres, checked for duplicates and jumps, cut at gaps.</summary>
internal static class TrackAssembler
{
    public static TrackSet Assemble(TrackRows rows, string sha256)
    {
        var names = rows.Tracks.Keys.OrderBy(NumberOf).ThenBy(name => name, StringComparer.Ordinal).ToArray();
        var tracks = Array.ConvertAll(names, name => rows.Tracks[name]);
        if (!tracks.Any(track => track.Any(row => !double.IsNaN(row.Position.X))))
        {
            throw InputException.In(
                rows.Name,
                "no row holds a position. "
                    + (
                        rows.Skipped.FirstOrDefault()
                        ?? "Check that the export finished and that the position columns are filled."
                    )
            );
        }

        if (rows.Columns.TryGetValue("id", out var id) && tracks.Length > 2 && tracks.All(track => track.Count == 1))
        {
            throw InputException.In(
                rows.Name,
                $"every row has its own value in column {Words.Quote(id)}, so there are no tracks. Name the individuals' column with --id."
            );
        }

        var simulated = rows.Geographic && RoundaboutSimulator.IsSignature(tracks[0].MinBy(row => row.Time).Position);
        var (times, seconds) = TrackUnits.OfTime(rows, tracks);
        StartAtZero(tracks, rows.Times.Kind!);
        for (var i = 0; i < tracks.Length; i++)
        {
            SortWithoutDuplicates(names[i], tracks[i], rows);
        }

        var clock = new StepClock(rows.Name, tracks);
        var (unit, toLocal) = TrackUnits.OfSpace(rows, tracks);
        var blanks = tracks.Sum(track => track.RemoveAll(row => double.IsNaN(row.Position.X)));
        var positions = Array.ConvertAll(tracks, track => Positions(track, toLocal));
        var limit =
            rows.Options.MaxSpeed * (seconds ?? 1) ?? JumpLimit(tracks, positions, unit == "m" ? seconds : null);
        var segments = new List<Segment>();
        for (var i = 0; i < tracks.Length; i++)
        {
            var jumps = Jumps(tracks[i], positions[i], limit, (row, from, distance) =>
                rows.Reject(
                    row,
                    $"track {Words.Quote(names[i])} jumps {Words.Number(distance)} {unit} from its position on line {from.Line}, faster than "
                        + $"{Words.Number(limit / (seconds ?? 1))} {unit} per {(seconds is null ? "frame" : "second")}. Correct the row, or raise --max-speed."
                )
            );
            Cut(i, tracks[i], positions[i], jumps, clock, segments);
        }

        var kept = segments.Sum(segment => segment.Positions.Length);
        var steps = segments.Max(segment => segment.EndStep) - segments.Min(segment => segment.FirstStep);
        var usable = TrackSet.OfLongTracks(segments).ToArray();
        var (low, high) = Bounds(segments);
        var summary = new TrackSummary(
            kept + blanks,
            names.Length,
            usable.Sum(segment => Math.Max(0, segment.Positions.Length - TrackSet.Past - TrackSet.Future + 1)),
            unit,
            new Extent(high.X - low.X, high.Y - low.Y),
            rows.Geographic ? "lon/lat" : "x/y",
            times,
            seconds is null ? null : Math.Round(clock.Step * seconds.Value, 9),
            steps,
            (double)kept / steps,
            segments.Count - segments.DistinctBy(segment => segment.Track).Count(),
            blanks,
            rows.Skipped.Count,
            names.Length - usable.DistinctBy(segment => segment.Track).Count(),
            simulated,
            rows.Columns
        );
        return new TrackSet(names, segments, summary, sha256, rows.Skipped) { Warnings = rows.Notices.Warnings };
    }

    private static double NumberOf(string name) =>
        double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : double.MaxValue;

    private static void StartAtZero(List<TrackRow>[] tracks, string kind)
    {
        const double Noon = TimeParser.Day / 2;
        var all = tracks.SelectMany(track => track).Select(row => row.Time);
        var overnight =
            kind == "clock" && !all.Any(time => Math.Abs(time - Noon) < Noon / 2) && all.Any(time => time > Noon);
        double Unwrapped(double time) => overnight && time < Noon ? time + TimeParser.Day : time;
        var start = tracks.Min(track => track.Min(row => Unwrapped(row.Time)));
        foreach (var track in tracks)
        {
            foreach (ref var row in CollectionsMarshal.AsSpan(track))
            {
                // Whole microseconds, so that the date on which a recording starts cannot show in the rounding.
                var time = Unwrapped(row.Time) - start;
                row = row with { Time = kind == "number" ? time : Math.Round(time * 1e6) / 1e6 };
            }
        }
    }

    private static void SortWithoutDuplicates(string name, List<TrackRow> track, TrackRows rows)
    {
        var ordered = true;
        for (var i = 1; i < track.Count && ordered; i++)
        {
            ordered = track[i - 1].Time < track[i].Time;
        }

        if (ordered)
        {
            return;
        }

        track.Sort((a, b) => a.Time != b.Time ? a.Time.CompareTo(b.Time) : a.Line.CompareTo(b.Line));
        var remedy = rows.Columns.ContainsKey("id")
            ? "Remove one of the rows, or name a finer time column with --time."
            : "If the file holds several individuals, name their column with --id.";
        var kept = 1;
        for (var i = 1; i < track.Count; i++)
        {
            if (track[i].Time == track[kept - 1].Time)
            {
                rows.Reject(
                    track[i],
                    $"duplicate time: track {Words.Quote(name)} has this time on line {track[kept - 1].Line} already. {remedy}"
                );
            }
            else
            {
                track[kept++] = track[i];
            }
        }

        track.RemoveRange(kept, track.Count - kept);
    }

    private static Point[] Positions(List<TrackRow> track, Func<Point, Point> convert)
    {
        var points = new Point[track.Count];
        for (var i = 0; i < points.Length; i++)
        {
            points[i] = convert(track[i].Position);
        }

        return points;
    }

    private static double Speed(List<TrackRow> track, Point[] points, int to) =>
        (points[to] - points[to - 1]).Length / (track[to].Time - track[to - 1].Time);

    /// <summary>Twenty times the speed that nine in ten moves stay under; with real units, from 30 to 400 m/s.</summary>
    private static double JumpLimit(List<TrackRow>[] tracks, Point[][] positions, double? seconds)
    {
        var speeds = new List<double>();
        var stride = 1 + (positions.Sum(points => points.Length) / 50_000);
        for (var t = 0; t < tracks.Length; t++)
        {
            for (var i = 1; i < positions[t].Length; i += stride)
            {
                speeds.Add(Speed(tracks[t], positions[t], i));
            }
        }

        speeds.RemoveAll(speed => speed == 0);
        var limit =
            speeds.Count == 0
                ? double.MaxValue
                : 20 * ArrayStatistics.OrderStatisticInplace([.. speeds], Math.Max(1, speeds.Count * 9 / 10));
        return seconds is { } unit ? Math.Clamp(limit, 30 * unit, 400 * unit) : limit;
    }

    /// <summary>The rows to leave out. Each leaves a gap, so a track that stays where it jumped to loses only one.</summary>
    private static HashSet<int> Jumps(
        List<TrackRow> track,
        Point[] points,
        double limit,
        Action<TrackRow, TrackRow, double> reject
    )
    {
        var jumps = new HashSet<int>();
        for (var i = 1; i < points.Length; i++)
        {
            if (Speed(track, points, i) > limit && !jumps.Contains(i - 1))
            {
                var (wrong, other) =
                    i == 1 && points.Length > 2 && Speed(track, points, 2) <= limit ? (0, 1) : (i, i - 1);
                reject(track[wrong], track[other], (points[i] - points[i - 1]).Length);
                jumps.Add(wrong);
            }
        }

        return jumps;
    }

    private static void Cut(
        int index,
        List<TrackRow> track,
        Point[] points,
        HashSet<int> jumps,
        StepClock clock,
        List<Segment> segments
    )
    {
        var written = Positions(track, point => point);
        var (start, free) = (0, 0);
        for (var i = 0; i <= points.Length; i++)
        {
            var dropped = jumps.Count > 0 && jumps.Contains(i);
            if (i == points.Length || dropped || (i > start && clock.StepsIn(track[i].Time - track[i - 1].Time) > 1))
            {
                if (i > start)
                {
                    segments.Add(
                        new Segment(
                            index,
                            Math.Max(free, clock.FirstStep(track[start].Time)),
                            points.AsMemory(start..i),
                            written.AsMemory(start..i)
                        )
                    );
                    free = segments[^1].EndStep;
                }

                start = dropped ? i + 1 : i;
            }
        }
    }

    private static (Point Low, Point High) Bounds(List<Segment> segments)
    {
        var (low, high) = (segments[0].Positions.Span[0], segments[0].Positions.Span[0]);
        foreach (var segment in segments)
        {
            foreach (var point in segment.Positions.Span)
            {
                (low, high) = (
                    new(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y)),
                    new(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y))
                );
            }
        }

        return (low, high);
    }
}
