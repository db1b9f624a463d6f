using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>A recording's units of time and length, from its column names and the user's flags.</summary>
internal static class TrackUnits
{
    private static readonly Dictionary<string, double> MetresPer = new()
    {
        ["m"] = 1,
        ["cm"] = 0.01,
        ["mm"] = 0.001,
        ["km"] = 1000,
        ["ft"] = 0.3048,
    };

    private static readonly OrderedDictionary<string, (string Suffix, double Seconds)> Durations = new()
    {
        ["seconds"] = ("s", 1),
        ["milliseconds"] = ("ms", 1e-3),
        ["microseconds"] = ("us", 1e-6),
        ["nanoseconds"] = ("ns", 1e-9),
        ["minutes"] = ("min", 60),
        ["hours"] = ("h", 3600),
        ["days"] = ("days", TimeParser.Day),
    };

    public static string[] TimeNames => [.. Durations.Keys, "frames"];

    /// <summary>What the times count, and the seconds in one of them; null for frames without a rate.</summary>
    public static (string Name, double? Seconds) OfTime(TrackRows rows, List<TrackRow>[] tracks)
    {
        var (column, numbers) = (rows.Columns["time"], rows.Times.Kind == "number");
        var unit = !numbers ? rows.Times.Kind! : rows.Options.TimeUnit ?? GuessTime(rows.Name, column, tracks);
        if (!numbers && rows.Options.TimeUnit is not null)
        {
            rows.Notices.Warn(
                $"{rows.Name}: --time-unit has no effect, because column {Words.Quote(column)} holds a {unit}."
            );
        }

        if (unit != "frames" && rows.Options.Fps is not null)
        {
            rows.Notices.Warn(
                $"{rows.Name}: --fps has no effect, because column {Words.Quote(column)} is read as {unit}.{(numbers ? " If it counts frames, add --time-unit frames." : "")}"
            );
        }

        return (
            unit,
            !numbers ? 1
            : unit == "frames" ? 1 / (rows.Options.Fps ?? rows.StatedFrameRate)
            : Durations[unit].Seconds
        );
    }

    public static (string Unit, Func<Point, Point> ToLocal) OfSpace(TrackRows rows, List<TrackRow>[] tracks)
    {
        if (rows.Geographic)
        {
            if (rows.Options.Scale is not null)
            {
                rows.Notices.Warn(
                    $"{rows.Name}: --scale has no effect, because the positions are longitudes and latitudes."
                );
            }

            // Chosen by median, so that no stray fix becomes the origin.
            var sample = tracks
                .SelectMany(track => track.Where(row => !double.IsNaN(row.Position.X)).Take(5))
                .Select(row => row.Position)
                .OrderBy(point => point.Y)
                .ToArray();
            return ("m", new LocalProjection(sample.Length > 0 ? sample[sample.Length / 2] : default).ToMetres);
        }

        var stated = new[] { rows.Columns["x"], rows.Columns["y"] }
            .Select(TrackColumns.UnitOf)
            .Where(unit => unit.Length > 0)
            .Distinct()
            .ToArray();
        if (stated.Length > 1)
        {
            throw InputException.In(
                rows.Name,
                $"the columns {Words.Quote(rows.Columns["x"])} and {Words.Quote(rows.Columns["y"])} have different units. Convert one of them."
            );
        }

        return (rows.Options.Scale ?? MetresPer.GetValueOrDefault(stated.FirstOrDefault(""))) is > 0 and var scale
            ? ("m", point => scale * point)
            : (stated is ["px" or "pixels"] ? "px" : "file units", point => point);
    }

    private static string GuessTime(string file, string column, List<TrackRow>[] tracks)
    {
        // Some files keep seconds in a column called "frame"; fractions give that away.
        if (TrackColumns.IsFrame(column) && tracks.All(track => track.All(row => double.IsInteger(row.Time))))
        {
            return "frames";
        }

        var suffix = TrackColumns.UnitOf(column);
        if (Durations.FirstOrDefault(unit => unit.Key == suffix || unit.Value.Suffix == suffix).Key is { } stated)
        {
            return stated;
        }

        var first = Array.Find(tracks, track => track.Count > 1) ?? tracks[0];
        var doubt =
            first.Count > 1
            && first.All(row => row.Time is > 20_000 and < 80_000)
            && first.Max(row => row.Time) - first.Min(row => row.Time) < 0.002 * first.Count
                ? "look like a spreadsheet's day numbers. Say what they are with --time-unit days or --time-unit seconds."
            : first[0].Time > 1e11
                ? "are too large for seconds since 1970. Say what they are with --time-unit milliseconds, microseconds, nanoseconds or seconds."
            : null;
        return doubt is null
            ? "seconds"
            : throw InputException.At(file, first[0].Line, $"the times in column {Words.Quote(column)} {doubt}");
    }
}
