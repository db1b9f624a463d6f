using System.Text.RegularExpressions;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Runs;

internal sealed record Input(TrackSet Tracks, SavedInput Saved);

/// <summary>Finds and loads the recordings of a run.</summary>
internal static partial class Inputs
{
    /// <summary>The built-in recordings: fixed traffic at the sizes of the paper's two files.</summary>
    private static readonly OrderedDictionary<string, (string Name, int Rows, ulong Seed)> BuiltIn = new()
    {
        ["simulated"] = ("simulated roundabout", RoundaboutSimulator.SwissRows, 1),
        ["simulated-2"] = ("second simulated roundabout", 475_486, 2),
    };

    /// <summary>The paper's files where they have been fetched, or else simulated traffic.</summary>
    public static string[] Defaults(int most)
    {
        var fetched = SwissDownload
            .Files.Select(file => Path.Combine(SwissDownload.Folder, file.Name))
            .Where(File.Exists)
            .ToArray();
        Notices.Say(
            fetched.Length > 0
                ? $"Using the paper's data in {SwissDownload.Folder}/."
                : "No data was given, so this runs on the simulated roundabout. Use --data FILE for your own tracks, or 'gtfep data fetch' for the paper's."
        );
        return [.. (fetched.Length > 0 ? fetched : BuiltIn.Keys.AsEnumerable()).Take(most)];
    }

    public static Input[] Load(IReadOnlyList<string> paths, TrackOptions options)
    {
        var inputs = paths.Select(path => Load(path, options)).ToArray();
        return
        [
            .. inputs.Select(
                (input, index) =>
                    inputs.Count(other => other.Saved.Name == input.Saved.Name) == 1
                        ? input
                        : input with
                        {
                            Saved = input.Saved with { Name = $"{input.Saved.Name} ({index + 1})" },
                        }
            ),
        ];
    }

    /// <summary>A word as a POSIX shell needs it, so that a pasted command treats a user's text as text.</summary>
    public static string ShellWord(string word) =>
        PlainWord().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static Input Load(string path, TrackOptions options)
    {
        var builtIn = BuiltIn.TryGetValue(path, out var site) && !Path.Exists(path);
        var tracks = builtIn ? RoundaboutSimulator.Simulate(site.Rows, site.Seed) : DataCommands.Load(path, options);
        if (builtIn && options != new TrackOptions())
        {
            Notices.Warn(
                $"the flags for reading tracks have no effect on the {site.Name}. Name your file with --data."
            );
        }

        var name = builtIn
            ? site.Name
            : Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)))
                + (tracks.Summary.Simulated ? " (simulated)" : "");
        (string Flag, object? Value)[] flags =
        [
            ("data", path),
            ("id", options.Id),
            ("time", options.Time),
            ("x", options.X),
            ("y", options.Y),
            ("lon", options.Lon),
            ("lat", options.Lat),
            ("fps", options.Fps),
            ("time-unit", options.TimeUnit),
            ("scale", options.Scale),
            ("max-speed", options.MaxSpeed),
            ("encoding", options.Encoding),
        ];
        var arguments = string.Join(
            ' ',
            flags
                .Where(flag => flag.Value is not null)
                .Select(flag => $"--{flag.Flag} {ShellWord(Settings.Format(flag.Value!))}")
        );
        return new Input(
            tracks,
            new SavedInput(
                name,
                arguments + (options.SkipBadRows ? " --skip-bad-rows" : ""),
                tracks.Sha256,
                options,
                tracks.Summary,
                tracks.Skipped,
                Map(tracks)
            )
        );
    }

    private static double[][] Map(TrackSet tracks)
    {
        const int MostSegments = 200,
            MostPoints = 9000;
        var shown = tracks
            .Segments.Where((_, index) => index % (1 + (tracks.Segments.Count / MostSegments)) == 0)
            .ToArray();
        var stride = 1 + (shown.Sum(segment => segment.Positions.Length) / MostPoints);
        return
        [
            .. shown.Select(segment =>
                segment
                    .Positions.ToArray()
                    .Where((_, index) => index % stride == 0 || index == segment.Positions.Length - 1)
                    .SelectMany(point => new[] { Math.Round(point.X, 3), Math.Round(point.Y, 3) })
                    .ToArray()
            ),
        ];
    }

    [GeneratedRegex(@"^[A-Za-z0-9_./,:=+-]+\z")]
    private static partial Regex PlainWord();
}
