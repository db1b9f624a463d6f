using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Runs;

/// <summary>A recording as the report needs it.</summary>
/// <param name="Name">Its name, unique within the run.</param>
/// <param name="Arguments">The flags that read it again; empty for tracks that a program handed in.</param>
/// <param name="Sha256">Of the file, or of such tracks' positions.</param>
/// <param name="Options">How it was read.</param>
/// <param name="Summary">What was understood of it.</param>
/// <param name="Skipped">The rows that were left out.</param>
/// <param name="Map">Thinned tracks, each as x, y, x, y, ...</param>
internal sealed record SavedInput(
    string Name,
    string Arguments,
    string Sha256,
    TrackOptions Options,
    TrackSummary Summary,
    IReadOnlyList<string> Skipped,
    IReadOnlyList<double[]> Map
)
{
    private const int MostSegments = 200;
    private const int MostPoints = 9000;
    private const int MapDigits = 3;
    private const int MostDecimals = 15;

    /// <summary>What was assumed in reading it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static SavedInput Of(Recording recording, string name)
    {
        var tracks = recording.Tracks;
        var arguments = recording.Source is { } source ? Flags(source, recording.Options) : "";
        // A program may have changed tracks since it read them, so their file's hash would not do.
        var hash = recording.Source is null ? HashOf(tracks) : tracks.Sha256;
        return new SavedInput(name, arguments, hash, recording.Options, tracks.Summary, tracks.Skipped, Thinned(tracks))
        {
            Warnings =
            [
                .. tracks.Warnings.Select(warning =>
                    warning.Replace(recording.Source ?? name, name, StringComparison.Ordinal)
                ),
            ],
        };
    }

    /// <summary>The figure as a map, over these tracks.</summary>
    public Figure Underlay(Figure figure)
    {
        var colour = figure.Series.Count == 0 ? "rgba(0,114,178,0.55)" : "#d5d9e0";
        return figure with
        {
            Series = [Series.OfPaths("tracks", Map, SeriesStyle.Thin, colour), .. figure.Series],
            XLabel = $"x ({Summary.Unit})",
            YLabel = $"y ({Summary.Unit})",
            EqualAxes = true,
        };
    }

    private static string Flags(string source, TrackOptions options)
    {
        var values = new OrderedDictionary<string, object?>
        {
            ["--data"] = source,
            ["--id"] = options.Id,
            ["--time"] = options.Time,
            ["--x"] = options.X,
            ["--y"] = options.Y,
            ["--lon"] = options.Lon,
            ["--lat"] = options.Lat,
            ["--recording"] = options.Recording,
            ["--part"] = options.Part,
            ["--step"] = options.Step,
            ["--fps"] = options.Fps,
            ["--time-unit"] = options.TimeUnit,
            ["--scale"] = options.Scale,
            ["--max-speed"] = options.MaxSpeed,
            ["--encoding"] = options.Encoding,
        };
        var given = values.Where(flag => flag.Value is not null);
        var words = given.SelectMany(flag => new[] { flag.Key, Setting.Format(flag.Value) });
        return Shell.Line(options.SkipBadRows ? words.Append("--skip-bad-rows") : words);
    }

    private static string HashOf(TrackSet tracks)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(JsonOutput.Line(new { tracks.Names, tracks.Summary })));
        foreach (var segment in tracks.Segments)
        {
            hash.AppendData(MemoryMarshal.AsBytes<int>([segment.Track, segment.FirstStep]));
            hash.AppendData(MemoryMarshal.AsBytes(segment.Positions.Span));
            hash.AppendData(MemoryMarshal.AsBytes(segment.AsWritten.Span));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static double[][] Thinned(TrackSet tracks)
    {
        var segmentStride = 1 + (tracks.Segments.Count / MostSegments);
        var shown = tracks.Segments.Where((_, index) => index % segmentStride == 0).ToArray();
        var pointStride = 1 + (shown.Sum(segment => segment.Positions.Length) / MostPoints);
        var side = Math.Max(tracks.Summary.Extent.Width, tracks.Summary.Extent.Height);
        var decimals = (int)Math.Clamp(MapDigits - Math.Floor(Math.Log10(side)), MapDigits, MostDecimals);
        return Array.ConvertAll(shown, segment => Thinned(segment.Positions.ToArray(), pointStride, decimals));
    }

    private static double[] Thinned(Point[] points, int stride, int decimals)
    {
        var kept = points.Where((_, index) => index % stride == 0 || index == points.Length - 1);
        return [.. kept.SelectMany(point => new[] { Math.Round(point.X, decimals), Math.Round(point.Y, decimals) })];
    }
}
