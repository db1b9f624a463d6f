using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>
/// Puts stretches of rows on a clock's steps. An even one keeps its positions, and an uneven one is interpolated at the
/// steps' real times.
/// </summary>
internal sealed class Timeline(TrackRows rows, StepClock clock, TimeScale time)
{
    private const int MostPositions = 50_000_000;

    // In steps: how far an even stretch's times may be from a steady beat, without and with rounding to explain it.
    private const double Jitter = 0.1;
    private const double Rounding = 0.5;

    /// <summary>In steps: times that are this close count as the same.</summary>
    private const double Tolerance = 0.01;

    /// <summary>The stretches are by track, and then by time.</summary>
    public List<Segment> Cut(IReadOnlyList<Stretch> stretches)
    {
        var isEven = stretches.Select(IsEven).ToArray();
        var uneven = stretches.Where((_, place) => !isEven[place]).ToArray();
        RequireRoom(uneven);
        var segments = new List<Segment>();
        foreach (var (stretch, even) in stretches.Zip(isEven))
        {
            var segment = even ? AsItIs(stretch, allAreEven: uneven.Length == 0) : Resampled(stretch);
            // Jitter must not let a segment start before the one before it has ended.
            var firstFree = segments is [.., var last] && last.Track == segment.Track ? last.EndStep : 0;
            if (!segment.Positions.IsEmpty)
            {
                segments.Add(segment with { FirstStep = Math.Max(firstFree, segment.FirstStep) });
            }
        }

        WarnOf(uneven);
        return segments;
    }

    /// <summary>Stamps that are rounded to a decimal give only two intervals, one unit of that decimal apart.</summary>
    private static bool ShowsRounding(Stretch stretch, double tolerance)
    {
        var intervals = new double[stretch.Count - 1];
        for (var i = 0; i < intervals.Length; i++)
        {
            intervals[i] = stretch.Track.TimeTo(stretch.First + i + 1);
        }

        var shortest = intervals.Min();
        var longest = intervals.Max();
        var decimals = Math.Log10(longest - shortest);
        return Math.Abs(decimals - Math.Round(decimals)) < Tolerance
            && Array.TrueForAll(intervals, interval =>
                interval - shortest < tolerance || longest - interval < tolerance
            );
    }

    private bool IsEven(Stretch stretch)
    {
        var track = stretch.Track;
        var start = track[stretch.First].Time;
        var beat = (track[stretch.Last].Time - start) / Math.Max(1, stretch.Count - 1);
        var wander = 0.0;
        for (var row = stretch.First; row <= stretch.Last; row++)
        {
            wander = Math.Max(wander, Math.Abs(track[row].Time - start - ((row - stretch.First) * beat)) / clock.Step);
        }

        var drift = Math.Abs((beat / clock.Step) - 1) * (stretch.Count - 1);
        if (drift >= Rounding || wander >= Rounding)
        {
            return false;
        }

        return wander <= Jitter || ShowsRounding(stretch, Tolerance * clock.Step);
    }

    private Segment AsItIs(Stretch stretch, bool allAreEven)
    {
        var (track, first, _) = stretch;
        var start = track[first].Time;
        var step = allAreEven ? clock.CountedStep(start) : (int)Math.Round(clock.StepsTo(start));
        return new Segment(
            track.Index,
            step,
            track.Local.AsMemory(first, stretch.Count),
            track.Written.AsMemory(first, stretch.Count)
        );
    }

    private int FirstStepIn(Stretch stretch) =>
        (int)Math.Ceiling(clock.StepsTo(stretch.Track[stretch.First].Time) - Tolerance);

    private int StepsIn(Stretch stretch) =>
        (int)Math.Floor(clock.StepsTo(stretch.Track[stretch.Last].Time) + Tolerance) + 1 - FirstStepIn(stretch);

    private Segment Resampled(Stretch stretch)
    {
        var track = stretch.Track;
        var firstStep = FirstStepIn(stretch);
        var local = new Point[StepsIn(stretch)];
        var written = new Point[local.Length];
        var next = stretch.First + 1;
        for (var i = 0; i < local.Length; i++)
        {
            var at = clock.TimeOf(firstStep + i);
            while (next < stretch.Last && track[next].Time < at)
            {
                next++;
            }

            var back = Math.Clamp((track[next].Time - at) / track.TimeTo(next), 0, 1);
            local[i] = track.Local[next] + (back * (track.Local[next - 1] - track.Local[next]));
            written[i] = track.Written[next] + (back * ShortWay(track.Written[next - 1] - track.Written[next]));
        }

        return new Segment(track.Index, firstStep, local, written);
    }

    /// <summary>A move across the antimeridian does not go round the world.</summary>
    private Point ShortWay(Point move) =>
        rows.Meaning.Geographic ? move with { X = Math.IEEERemainder(move.X, 360) } : move;

    private void RequireRoom(Stretch[] uneven)
    {
        if (uneven.Sum(stretch => (long)StepsIn(stretch)) > MostPositions)
        {
            throw InputException.In(
                rows.Name,
                $"steps of {time.InWords(clock.Step)} would give more than {Words.Count(MostPositions)} positions. "
                    + "Choose a longer --step."
            );
        }
    }

    private void WarnOf(Stretch[] uneven)
    {
        if (uneven.Length == 0)
        {
            return;
        }

        var tracks = uneven.GroupBy(stretch => stretch.Track).ToArray();
        var thinned = tracks.Count(track => track.Sum(StepsIn) < track.Sum(stretch => stretch.Count));
        rows.Warn(
            $"the times are uneven, or not those of the step, so {Words.Count(tracks.Length, "track")} "
                + $"{(tracks.Length == 1 ? "is" : "are")} interpolated at every {time.InWords(clock.Step)}: "
                + $"{Words.Count(uneven.Sum(stretch => stretch.Count), "row")} give "
                + $"{Words.Count(uneven.Sum(StepsIn), "position")}, "
                + $"and {thinned} of the tracks {(thinned == 1 ? "is" : "are")} thinned. No gap is bridged. "
                + "Set the step with --step."
        );
    }
}
