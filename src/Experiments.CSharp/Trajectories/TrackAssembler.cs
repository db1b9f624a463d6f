using System.Globalization;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>
/// Turns rows into tracks: in time order, on one clock, in metres, checked for duplicates and jumps, cut at gaps.
/// </summary>
internal sealed class TrackAssembler
{
    private const int StepSecondsDecimals = 9;

    /// <summary>With a gap after this share of the rows, the step is probably too short for part of them.</summary>
    private const double ManyGaps = 0.1;

    private readonly TrackRows rows;
    private readonly string[] names;
    private readonly List<TrackRow>[] tracks;

    private TrackAssembler(TrackRows rows)
    {
        this.rows = rows;
        names = [.. rows.Tracks.Keys.OrderBy(NumbersFirst).ThenBy(name => name, StringComparer.Ordinal)];
        tracks = Array.ConvertAll(names, name => rows.Tracks[name].Rows);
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

    private TrackSet Assemble(string sha256)
    {
        RequirePositions();
        RequireSharedIds();
        var simulated = IsSimulated();
        var time = TrackUnits.OfTime(rows, tracks);
        PutInTimeOrder();

        // Rows with blank positions still tell the clock its step, so they are removed only afterwards.
        var clock = new StepClock(rows.Name, tracks, rows.Options.Step / (time.Seconds ?? 1));
        var gaps = Enumerable.Range(0, tracks.Length).Select(clock.ShortestGap).ToArray();
        var blanks = tracks.Sum(track => track.RemoveAll(row => row.IsBlank));
        Array.ForEach(tracks, track => PlaceChecks.RejectNullIsland(track, rows));
        var length = TrackUnits.OfSpace(rows, tracks);
        var stretches = CutAtGapsAndJumps(gaps, time, length);
        var kept = blanks + stretches.Sum(stretch => stretch.Count);
        rows.Skipped.RequireFew(kept, rows.Options.SkipBadRows);

        var segments = OnOneClock(stretches, clock, time);
        var summary = Summarise(segments, time, clock.Step, length.Unit) with
        {
            Rows = kept,
            BlankPositions = blanks,
            Simulated = simulated,
        };
        Warn(summary, segments, time.InWords(clock.Step));
        return new TrackSet(names, segments, summary, sha256, rows.Skipped.Messages)
        {
            Warnings = rows.Notices.Warnings,
        };
    }

    private void RequirePositions()
    {
        if (tracks.All(track => track.All(row => row.IsBlank)))
        {
            const string Remedy =
                "no row holds a position. Check that the export finished and that the position columns are filled.";
            throw rows.Skipped.Messages is [var first, ..]
                ? new InputException(first)
                : InputException.In(rows.Name, Remedy);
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
        rows.Meaning.Geographic && RoundaboutSimulator.IsSignature(tracks[0].MinBy(row => row.Time).Position);

    private void PutInTimeOrder()
    {
        TrackTimes.StartAtZero(tracks, rows.TimeForm);
        for (var i = 0; i < tracks.Length; i++)
        {
            TrackTimes.SortWithoutDuplicates(names[i], tracks[i], rows);
        }
    }

    private List<Stretch> CutAtGapsAndJumps(double[] gaps, TimeScale time, LengthScale length)
    {
        var located = tracks.Select((track, i) => new LocatedTrack(i, names[i], track, length.ToLocal)).ToArray();
        var check = new JumpCheck(rows, located, time, length);
        List<Stretch> Cut(LocatedTrack track) =>
            track.Stretches(row => track.TimeTo(row) >= gaps[track.Index], check.RejectJumps(track));
        return [.. located.SelectMany(Cut)];
    }

    private List<Segment> OnOneClock(List<Stretch> stretches, StepClock clock, TimeScale time)
    {
        var segments = new Timeline(rows, clock, time).Cut(stretches);
        if (segments.Count == 0)
        {
            var cause =
                stretches.Count == 0
                    ? "no row has a fix. Check the export."
                    : "no track lasts until a step. Choose a shorter --step.";
            throw InputException.In(rows.Name, cause);
        }

        return SeparateRecordings.InTurn(segments, Array.ConvertAll(names, name => rows.Tracks[name].Recording), rows);
    }

    private void Warn(TrackSummary summary, List<Segment> segments, string step)
    {
        if (
            summary.Gaps - summary.BlankPositions - summary.SkippedRows
            > Math.Max(TrackSet.Future, ManyGaps * summary.Rows)
        )
        {
            rows.Warn(
                $"with steps of {step}, the tracks break off {Words.Count(summary.Gaps)} times. "
                    + "If part of them is sampled more slowly, choose a longer --step."
            );
        }

        PlaceChecks.Warn(rows, segments, summary.Extent, summary.Unit);
        foreach (var warning in rows.Doubts.Warnings.Concat(rows.Skipped.Warnings))
        {
            rows.Notices.Warn(warning);
        }
    }

    /// <summary>All that the segments tell; the counts of rows are added afterwards.</summary>
    private TrackSummary Summarise(List<Segment> segments, TimeScale time, double step, string unit)
    {
        var positions = segments.Sum(segment => segment.Positions.Length);
        var steps = segments.Max(segment => segment.EndStep) - segments.Min(segment => segment.FirstStep);
        var usable = TrackSet.OfLongTracks(segments).ToArray();
        return new TrackSummary(
            Rows: positions,
            Tracks: names.Length,
            Windows: usable.Sum(CountWindows),
            Unit: unit,
            Extent: Extent.Of(segments.Select(segment => segment.Positions)),
            Coordinates: rows.Meaning.Geographic ? "lon/lat" : "x/y",
            Times: time.Name,
            StepSeconds: time.Seconds is { } seconds ? Math.Round(step * seconds, StepSecondsDecimals) : null,
            Steps: steps,
            MeanPresent: (double)positions / steps,
            Gaps: segments.Count - CountTracks(segments),
            BlankPositions: 0,
            SkippedRows: rows.Skipped.Count,
            ShortTracks: names.Length - CountTracks(usable),
            Simulated: false,
            Columns: rows.Columns
        );
    }
}
