namespace GtFep.Experiments.Trajectories;

/// <summary>A position or a velocity in the plane.</summary>
/// <param name="X">The first coordinate: east, for geographic data.</param>
/// <param name="Y">The second coordinate: north, for geographic data.</param>
public readonly record struct Point(double X, double Y)
{
    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The scalar product.</summary>
    public double Dot(Point other) => (X * other.X) + (Y * other.Y);

    /// <summary>The sum of two vectors.</summary>
    public static Point operator +(Point a, Point b) => new(a.X + b.X, a.Y + b.Y);

    /// <summary>The vector from <paramref name="b"/> to <paramref name="a"/>.</summary>
    public static Point operator -(Point a, Point b) => new(a.X - b.X, a.Y - b.Y);

    /// <summary>A multiple of a vector.</summary>
    public static Point operator *(double scale, Point a) => new(scale * a.X, scale * a.Y);
}

/// <summary>Consecutive steps of one track, with no gap.</summary>
/// <param name="Track">The track's index in <see cref="TrackSet.Names"/>.</param>
/// <param name="FirstStep">The first position's step on the recording's clock.</param>
/// <param name="Positions">In <see cref="TrackSummary.Unit"/>; local metres for lon/lat.</param>
/// <param name="AsWritten">In the file's own coordinates.</param>
public sealed record Segment(int Track, int FirstStep, ReadOnlyMemory<Point> Positions, ReadOnlyMemory<Point> AsWritten)
{
    /// <summary>One past the last step.</summary>
    public int EndStep => FirstStep + Positions.Length;

    /// <summary>The position at a step of the recording's clock, which must lie within the segment.</summary>
    public Point At(int step) => Positions.Span[step - FirstStep];
}

/// <summary>The size of the area that the tracks cover.</summary>
/// <param name="Width">Along x, in <see cref="TrackSummary.Unit"/>.</param>
/// <param name="Height">Along y, in <see cref="TrackSummary.Unit"/>.</param>
public sealed record Extent(double Width, double Height)
{
    internal static Extent Of(IEnumerable<ReadOnlyMemory<Point>> paths)
    {
        var low = new Point(double.PositiveInfinity, double.PositiveInfinity);
        var high = -1 * low;
        foreach (var path in paths)
        {
            foreach (var point in path.Span)
            {
                low = new Point(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y));
                high = new Point(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y));
            }
        }

        return new Extent(high.X - low.X, high.Y - low.Y);
    }
}

/// <summary>What was understood of a recording.</summary>
/// <param name="Rows">Data rows, those with blank positions included and skipped ones not.</param>
/// <param name="Tracks">The number of individuals.</param>
/// <param name="Windows">Gap-free runs of 15 steps in tracks of at least 20, before splitting.</param>
/// <param name="Unit">"m", "px" or "file units".</param>
/// <param name="Extent">The size of the area covered.</param>
/// <param name="Coordinates">"lon/lat" or "x/y".</param>
/// <param name="Times">"clock", "date-time", or one of the units of <see cref="TrackOptions.TimeUnit"/>.</param>
/// <param name="StepSeconds">Null for frames without a frame rate.</param>
/// <param name="Steps">The recording's length in steps, from its first position to its last.</param>
/// <param name="MeanPresent">The mean number of individuals with a position at a step.</param>
/// <param name="Gaps">How often a track breaks off and resumes.</param>
/// <param name="BlankPositions">Rows with a time but no position.</param>
/// <param name="SkippedRows">Bad rows that were left out on request.</param>
/// <param name="ShortTracks">Tracks with fewer than <see cref="TrackSet.ShortestTrack"/> positions.</param>
/// <param name="Simulated">Whether the recording comes from <see cref="RoundaboutSimulator"/>.</param>
/// <param name="Columns">Which column served as what.</param>
public sealed record TrackSummary(
    int Rows,
    int Tracks,
    int Windows,
    string Unit,
    Extent Extent,
    string Coordinates,
    string Times,
    double? StepSeconds,
    int Steps,
    double MeanPresent,
    int Gaps,
    int BlankPositions,
    int SkippedRows,
    int ShortTracks,
    bool Simulated,
    IReadOnlyDictionary<string, string> Columns
);

/// <summary>A recording: tracks on one clock, cut at their gaps.</summary>
/// <param name="Names">The tracks' ids, numbers first and in numeric order.</param>
/// <param name="Segments">By track, then by time.</param>
/// <param name="Summary">What was understood of the recording.</param>
/// <param name="Sha256">Of the file, or of a folder's names and files.</param>
/// <param name="Skipped">One message per row that was skipped on request.</param>
public sealed record TrackSet(
    IReadOnlyList<string> Names,
    IReadOnlyList<Segment> Segments,
    TrackSummary Summary,
    string Sha256,
    IReadOnlyList<string> Skipped
)
{
    /// <summary>A forecast sees this many positions.</summary>
    public const int Past = 10;

    /// <summary>A forecast predicts this many.</summary>
    public const int Future = 5;

    /// <summary>Shorter tracks give no windows.</summary>
    public const int ShortestTrack = 20;

    /// <summary>What was assumed or passed over in reading, with one line for each kind of skipped row.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The segments of tracks that have at least <see cref="ShortestTrack"/> positions.</summary>
    internal static IEnumerable<Segment> OfLongTracks(IEnumerable<Segment> segments) =>
        segments
            .GroupBy(segment => segment.Track)
            .Where(track => track.Sum(segment => segment.Positions.Length) >= ShortestTrack)
            .SelectMany(track => track);
}
