namespace GtFep.Experiments.Trajectories;

/// <summary>What a track file does not say for itself. Everything is optional.</summary>
public sealed record TrackOptions
{
    /// <summary>The column that tells individuals apart. Each column here is a name, or a number from 1.</summary>
    public string? Id { get; init; }

    /// <summary>The column of times or frames.</summary>
    public string? Time { get; init; }

    /// <summary>The column of x coordinates in a plane.</summary>
    public string? X { get; init; }

    /// <summary>The column of y coordinates in a plane.</summary>
    public string? Y { get; init; }

    /// <summary>The column of longitudes, in WGS84 degrees.</summary>
    public string? Lon { get; init; }

    /// <summary>The column of latitudes, in WGS84 degrees.</summary>
    public string? Lat { get; init; }

    /// <summary>The column that tells separate recordings apart, or "none" to keep everything on one clock.</summary>
    public string? Recording { get; init; }

    /// <summary>The body part to follow, where the file has several.</summary>
    public string? Part { get; init; }

    /// <summary>The step of the clock that all tracks are put on: seconds, or frames without a frame rate.</summary>
    public double? Step { get; init; }

    /// <summary>Frames per second, for times given as frames.</summary>
    public double? Fps { get; init; }

    /// <summary>
    /// For numeric times: "frames", "seconds", "milliseconds", "microseconds", "nanoseconds", "minutes", "hours" or
    /// "days".
    /// </summary>
    public string? TimeUnit { get; init; }

    /// <summary>Metres per unit of x and y.</summary>
    public double? Scale { get; init; }

    /// <summary>Anything faster is an impossible jump: units per second, or per frame without a frame rate.</summary>
    public double? MaxSpeed { get; init; }

    /// <summary>The code page of a file that is not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>Report malformed rows, duplicate times and jumps, and go on without them.</summary>
    public bool SkipBadRows { get; init; }
}
