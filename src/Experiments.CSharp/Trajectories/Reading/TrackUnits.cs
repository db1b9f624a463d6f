using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>What a recording's times count, and the seconds in one of them; null for frames without a rate.</summary>
internal sealed record TimeScale(string Name, double? Seconds)
{
    public string InWords(double duration) =>
        Seconds is { } seconds ? $"{Words.Number(duration * seconds)} s" : $"{Words.Number(duration)} {Name}";
}

/// <summary>A recording's unit of length, and the way to it from positions as written.</summary>
internal sealed record LengthScale(string Unit, Func<Point, Point> ToLocal);

/// <summary>A recording's units of time and length, from its column names and the user's flags.</summary>
internal static class TrackUnits
{
    public const string Metres = "m";

    public const string Frames = "frames";
    private const int OriginCandidatesPerTrack = 5;
    private const double LongestFrameInSeconds = 1.5;

    /// <summary>Counted from zero, steps this long are more often microseconds or nanoseconds.</summary>
    private const double DoubtfulStepInSeconds = 10_000;

    // A spreadsheet counts days from 1900: these are the years 1954 and 2119, and a step of about three minutes.
    private const double EarliestDayNumber = 20_000;
    private const double LatestDayNumber = 80_000;
    private const double LongestStepInDays = 0.002;

    /// <summary>As seconds since 1970, this lies beyond the year 5000.</summary>
    private const double LatestUnixSeconds = 1e11;

    private static readonly Dictionary<string, double> MetresPer = new()
    {
        ["m"] = 1,
        ["cm"] = 0.01,
        ["mm"] = 0.001,
        ["km"] = 1000,
        ["ft"] = 0.3048,
        ["feet"] = 0.3048,
        ["meter"] = 1,
        ["meters"] = 1,
        ["metre"] = 1,
        ["metres"] = 1,
        ["um"] = 1e-6,
        ["µm"] = 1e-6,
        ["μm"] = 1e-6,
        ["micron"] = 1e-6,
        ["microns"] = 1e-6,
    };

    private static readonly Duration[] Durations =
    [
        new("seconds", "s", 1),
        new("milliseconds", "ms", 1e-3),
        new("microseconds", "us", 1e-6),
        new("nanoseconds", "ns", 1e-9),
        new("minutes", "min", ClockText.Minute),
        new("hours", "h", ClockText.Hour),
        new("days", "days", ClockText.Day),
    ];

    public static string[] TimeNames => [.. Durations.Select(duration => duration.Name), Frames];

    public static TimeScale OfTime(TrackRows rows, List<TrackRow>[] tracks) =>
        rows.TimeForm == TimeForm.Number ? OfNumbers(rows, tracks) : OfClockTimes(rows);

    public static LengthScale OfSpace(TrackRows rows, List<TrackRow>[] tracks) =>
        rows.Meaning.Geographic ? OfDegrees(rows, tracks) : OfPlane(rows);

    private static TimeScale OfNumbers(TrackRows rows, List<TrackRow>[] tracks)
    {
        var unit = rows.Options.TimeUnit ?? GuessTime(rows, tracks);
        if (unit == Frames)
        {
            var rate = rows.Options.Fps ?? rows.Meaning.FrameRate;
            return new TimeScale(Frames, 1 / rate);
        }

        WarnOfUnusedRate(rows, unit, advice: " If it counts frames, add --time-unit frames.");
        return new TimeScale(unit, Durations.Single(duration => duration.Name == unit).Seconds);
    }

    private static TimeScale OfClockTimes(TrackRows rows)
    {
        var form = TimeParser.NameOf(rows.TimeForm);
        if (rows.Options.TimeUnit is not null)
        {
            var column = Words.Quote(rows.Columns["time"]);
            rows.Warn($"--time-unit has no effect, because column {column} holds a {form}.");
        }

        WarnOfUnusedRate(rows, form, advice: "");
        return new TimeScale(form, Seconds: 1);
    }

    private static void WarnOfUnusedRate(TrackRows rows, string unit, string advice)
    {
        if (rows.Options.Fps is not null)
        {
            var column = Words.Quote(rows.Columns["time"]);
            rows.Warn($"--fps has no effect, because column {column} is read as {unit}.{advice}");
        }
    }

    private static string GuessTime(TrackRows rows, List<TrackRow>[] tracks)
    {
        var column = Words.Quote(rows.Columns["time"]);
        var suffix = rows.Meaning.TimeUnit == "sec" ? "s" : rows.Meaning.TimeUnit;
        var countsFrames = rows.Meaning.CountsFrames || suffix == Frames;
        // Some files keep seconds in a column called "frame"; fractions give that away.
        if (countsFrames && tracks.All(track => track.All(row => double.IsInteger(row.Time))))
        {
            return Frames;
        }

        var stated = Array.Find(Durations, duration => duration.Name == suffix || duration.Suffix == suffix);
        if (stated is not null)
        {
            return stated.Name;
        }

        var sample = Array.Find(tracks, track => track.Count > 1) ?? tracks[0];
        var doubt = DoubtAboutSeconds(sample);
        if (doubt is not null)
        {
            throw InputException.At(rows.Name, sample[0].Line, $"the times in column {column} {doubt}");
        }

        if (rows.Doubts.TimePerFrame is > LongestFrameInSeconds and var perFrame)
        {
            rows.Warn(
                $"column {column} is read as seconds, which is doubtful, as it grows by {Words.Number(perFrame)} "
                    + "a frame. If it is not, add --time-unit milliseconds or another unit."
            );
        }

        var step = sample is [var first, var second, ..] ? second.Time - first.Time : 0;
        if (step >= DoubtfulStepInSeconds && step % ClockText.Hour != 0 && sample[0].Time < step * sample.Count)
        {
            rows.Warn(
                $"column {column} is read as seconds, which makes a step of {Words.Number(step)} s. If it is not, "
                    + "add --time-unit."
            );
        }

        if (ResemblesClock(sample))
        {
            rows.Warn(
                $"column {column} is read as seconds, but looks like a clock without colons. If so, "
                    + "write 100530 as 10:05:30."
            );
        }

        return "seconds";
    }

    private static string? DoubtAboutSeconds(List<TrackRow> track)
    {
        if (ResemblesDayNumbers(track))
        {
            return "look like a spreadsheet's day numbers. "
                + "Say what they are with --time-unit days or --time-unit seconds.";
        }

        if (track[0].Time > LatestUnixSeconds)
        {
            return "are too large for seconds since 1970. "
                + "Say what they are with --time-unit milliseconds, microseconds, nanoseconds or seconds.";
        }

        return null;
    }

    /// <summary>Whole numbers whose last two digits vary and never reach 60, through several hundreds.</summary>
    private static bool ResemblesClock(List<TrackRow> track) =>
        track.All(row => double.IsInteger(row.Time) && row.Time is >= 0 and < 240_000 && row.Time % 100 < 60)
        && track.DistinctBy(row => row.Time % 100).Count() > 2
        && track.DistinctBy(row => Math.Floor(row.Time / 100)).Count() > 2;

    private static bool ResemblesDayNumbers(List<TrackRow> track)
    {
        if (track.Count < 2 || !track.All(row => row.Time is > EarliestDayNumber and < LatestDayNumber))
        {
            return false;
        }

        var span = track.Max(row => row.Time) - track.Min(row => row.Time);
        return span < LongestStepInDays * track.Count;
    }

    private static LengthScale OfDegrees(TrackRows rows, List<TrackRow>[] tracks)
    {
        if (rows.Options.Scale is not null)
        {
            rows.Warn("--scale has no effect, because the positions are longitudes and latitudes.");
        }

        return new LengthScale(Metres, new LocalProjection(Origin(tracks)).ToMetres);
    }

    /// <summary>Chosen by median, so that no stray fix becomes the origin.</summary>
    private static Point Origin(List<TrackRow>[] tracks)
    {
        var candidates = tracks
            .SelectMany(track => track.Where(row => !row.IsBlank).Take(OriginCandidatesPerTrack))
            .Select(row => row.Position)
            .OrderBy(point => point.Y)
            .ToArray();
        return candidates.Length > 0 ? candidates[candidates.Length / 2] : default;
    }

    private static LengthScale OfPlane(TrackRows rows)
    {
        var stated = StatedLengthUnit(rows);
        var scale = rows.Options.Scale ?? MetresPer.GetValueOrDefault(stated);
        if (scale > 0)
        {
            return new LengthScale(Metres, point => scale * point);
        }

        return new LengthScale(stated is "px" or "pixel" or "pixels" ? "px" : "file units", point => point);
    }

    /// <summary>The unit that either of the two column names gives; empty without one.</summary>
    private static string StatedLengthUnit(TrackRows rows)
    {
        var x = rows.Columns["x"];
        var y = rows.Columns["y"];
        string[] units = [rows.Meaning.XUnit, rows.Meaning.YUnit];
        var stated = units.Where(unit => unit.Length > 0).Distinct().ToArray();
        if (stated.Length > 1)
        {
            throw InputException.In(
                rows.Name,
                $"the columns {Words.Quote(x)} and {Words.Quote(y)} have different units. Convert one of them."
            );
        }

        return stated.FirstOrDefault("");
    }

    private sealed record Duration(string Name, string Suffix, double Seconds);
}
