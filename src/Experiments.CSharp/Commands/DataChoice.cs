using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Commands;

/// <summary>Finds and loads the recordings that --data names, or the default ones.</summary>
internal static class DataChoice
{
    /// <summary>The paper's files where they have been fetched, or else simulated traffic.</summary>
    public static string[] Defaults()
    {
        var fetched = SwissDownload.Files.Where(file => File.Exists(PathOf(file))).ToArray();
        if (fetched.Length > 0)
        {
            Array.ForEach(fetched, SayWhatItIs);
            return Array.ConvertAll(fetched, PathOf);
        }

        Terminal.Notices.Say(
            "No data was given, so this runs on the simulated roundabout. "
                + "Use --data FILE for your own tracks, or 'gtfep data fetch' for the paper's."
        );
        return [Recording.FirstSite];
    }

    public static Recording[] Load(IEnumerable<string> words, TrackOptions options) =>
        [.. words.Select(word => Load(word, options))];

    private static string PathOf(RemoteFile file) => Path.Combine(SwissDownload.Folder, file.Name);

    private static void SayWhatItIs(RemoteFile file)
    {
        var path = PathOf(file);
        if (SwissDownload.IsAt(file, path))
        {
            Terminal.Notices.Say($"Using the paper's data in {path}.");
            return;
        }

        Terminal.Notices.Warn(
            $"{path} is used, but it is not the paper's file of that name: its SHA-256 differs. "
                + "Move it away, and 'gtfep data fetch' gets the published one."
        );
    }

    private static Recording Load(string word, TrackOptions options)
    {
        if (word is not (Recording.FirstSite or Recording.SecondSite) || Path.Exists(word))
        {
            return Recording.Load(word, options, Terminal.Notices);
        }

        var site = word == Recording.FirstSite ? Recording.Simulated() : Recording.SecondSimulated();
        if (options != new TrackOptions())
        {
            Terminal.Notices.Warn(
                $"the flags for reading tracks have no effect on the {site.Name}. Name your file with --data."
            );
        }

        return site;
    }
}
