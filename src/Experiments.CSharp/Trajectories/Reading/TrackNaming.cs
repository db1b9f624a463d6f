using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>The tracks that one file holds.</summary>
internal sealed record FileTracks(string File, TrackLayout Layout, FileTrack[] Tracks);

/// <summary>
/// Gives each track of a recording's files its name, and each file that is a recording its own label.
/// </summary>
internal static class TrackNaming
{
    private const string OnlyId = "1";

    /// <param name="files">In the order in which they were read.</param>
    /// <param name="rows">Where the tracks go.</param>
    /// <param name="isFolder">Whether the files' names count, as they do in a folder or an archive of several.</param>
    public static void AddTo(TrackRows rows, List<FileTracks> files, bool isFolder)
    {
        var areRecordings = AreRecordings(files, rows);
        foreach (var (file, layout, tracks) in files)
        {
            var stem = StemOf(file, rows.Name);
            var video = areRecordings ? stem : VideoOf(stem, layout, rows);
            var hasSeveralRecordings = tracks.DistinctBy(track => track.Recording).Count() > 1;
            foreach (var track in tracks)
            {
                var isNamedByFile = isFolder && tracks.Length == 1;
                string?[] parts =
                [
                    isFolder ? stem : null,
                    hasSeveralRecordings ? track.Recording : null,
                    isNamedByFile ? null : track.Id,
                ];
                var name = string.Join('/', parts.OfType<string>().DefaultIfEmpty(OnlyId));
                var labelled = video is null ? track : track with { Recording = $"{video}/{track.Recording}" };
                if (!rows.Tracks.TryAdd(name, labelled))
                {
                    throw InputException.In(
                        file,
                        $"another file in the folder also names the individual {Words.Quote(name)}. "
                            + "Rename or remove one."
                    );
                }
            }
        }
    }

    /// <summary>Files that each hold a group, and number its members afresh, on clocks without a date.</summary>
    private static bool AreRecordings(List<FileTracks> files, TrackRows rows)
    {
        var groups = files
            .Where(file => file.Tracks.Length > 1)
            .Select(file => file.Tracks.Select(track => track.Id).ToHashSet())
            .ToArray();
        // Two teams of one match share only the ball.
        bool SharesMany(HashSet<string?> one, HashSet<string?> other) =>
            2 * one.Count(other.Contains) >= Math.Min(one.Count, other.Count);
        return groups.Zip(groups.Skip(1), SharesMany).Contains(true)
            && rows.Options.Recording is null
            && rows.TimeForm != TimeForm.DateAndClock;
    }

    private static string? VideoOf(string stem, TrackLayout layout, TrackRows rows) =>
        rows.Options.Recording is null && layout.VideoInName?.Match(stem) is { Success: true } match
            ? match.Groups[1].Value
            : null;

    /// <summary>A file's path within its folder or archive, without its extensions.</summary>
    private static string StemOf(string file, string whole)
    {
        var inside = file.StartsWith(whole, StringComparison.Ordinal)
            ? file[whole.Length..].TrimStart('/', '\\', ',', ' ')
            : file;
        var unpacked = inside.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? inside[..^".gz".Length] : inside;
        return Path.ChangeExtension(unpacked, null) ?? "";
    }
}
