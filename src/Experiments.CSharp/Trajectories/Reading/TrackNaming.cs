using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>The tracks that one file holds.</summary>
internal sealed record FileTracks(string File, FileTrack[] Tracks);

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
        foreach (var (file, tracks) in files)
        {
            var stem = StemOf(file, rows.Name);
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
                var labelled = areRecordings ? track with { Recording = $"{stem}/{track.Recording}" } : track;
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
        var ids = files
            .Where(file => file.Tracks.Length > 1)
            .SelectMany(file => file.Tracks.Select(track => track.Id).Distinct())
            .ToArray();
        return ids.Distinct().Count() < ids.Length
            && rows.Options.Recording is null
            && rows.TimeForm != TimeForm.DateAndClock;
    }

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
