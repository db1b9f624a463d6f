using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Lays recordings end to end, so that individuals who never met are never neighbours.</summary>
internal static class SeparateRecordings
{
    /// <param name="segments">Of all tracks.</param>
    /// <param name="recordings">For each track, its recording's label, if it has one.</param>
    /// <param name="rows">For messages.</param>
    public static List<Segment> InTurn(List<Segment> segments, string?[] recordings, TrackRows rows)
    {
        string RecordingOf(Segment segment) => recordings[segment.Track] ?? "";
        var spans = segments
            .GroupBy(RecordingOf)
            .Select(group => new Span(
                group.Key,
                group.Min(segment => segment.FirstStep),
                group.Max(segment => segment.EndStep)
            ))
            .ToArray();
        var byStart = spans.OrderBy(span => span.Start).ToArray();
        if (!byStart.Zip(byStart.Skip(1)).Any(pair => pair.Second.Start < pair.First.End))
        {
            return segments;
        }

        var shifts = new Dictionary<string, int>();
        var next = 0L;
        foreach (var span in spans)
        {
            shifts[span.Recording] = (int)next - span.Start;
            next += span.End - span.Start;
            if (next > StepClock.MaxSteps)
            {
                throw InputException.In(
                    rows.Name,
                    "end to end, its recordings last more than a billion steps. Split it."
                );
            }
        }

        var by = rows.Columns.TryGetValue("recording", out var column) ? $"column {Words.Quote(column)}" : "file";
        rows.Warn(
            $"it holds {spans.Length} recordings, by {by}, whose times overlap, so they are put one after "
                + $"another. If they were made together, add --recording {TrackColumns.NoRecording}."
        );
        return segments.ConvertAll(segment =>
            segment with
            {
                FirstStep = segment.FirstStep + shifts[RecordingOf(segment)],
            }
        );
    }

    private sealed record Span(string Recording, int Start, int End);
}
