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
        var files = SwissDownload.Files.Select(file => Path.Combine(SwissDownload.Folder, file.Name));
        var fetched = files.Where(File.Exists).ToArray();
        if (fetched.Length > 0)
        {
            Terminal.Notices.Say($"Using the paper's data in {SwissDownload.Folder}/.");
            return fetched;
        }

        Terminal.Notices.Say(
            "No data was given, so this runs on the simulated roundabout. "
                + "Use --data FILE for your own tracks, or 'gtfep data fetch' for the paper's."
        );
        return [Recording.FirstSite];
    }

    public static Recording[] Load(IEnumerable<string> words, TrackOptions options) =>
        [.. words.Select(word => Load(word, options))];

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
