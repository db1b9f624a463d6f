using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Commands;

/// <summary>Finds and loads the recordings that --data names, or the default ones.</summary>
internal static class DataChoice
{
    /// <summary>Simulated traffic that was begun before the command line had been parsed. It serves once.</summary>
    private static Task<Recording>? begun;

    /// <summary>
    /// Begins the simulated traffic on another core, if <c>gtfep run</c> will probably need it. The words have not been
    /// parsed yet, and a wrong guess costs only time.
    /// </summary>
    public static void Anticipate(string[] words)
    {
        bool NeedsTracks(Experiment experiment) => experiment.Data == DataUse.Tracks && words.Contains(experiment.Name);
        if (!words.Contains("--data") && Catalogue.All.Any(NeedsTracks) && Fetched().Length == 0)
        {
            begun = Task.Run(Recording.Simulated);
        }
    }

    /// <summary>The paper's files where they have been fetched, or else simulated traffic.</summary>
    public static string[] Defaults()
    {
        var fetched = Fetched();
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

    private static RemoteFile[] Fetched() => [.. SwissDownload.Files.Where(file => File.Exists(PathOf(file)))];

    private static Recording FirstSite() =>
        Interlocked.Exchange(ref begun, null)?.GetAwaiter().GetResult() ?? Recording.Simulated();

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

        var site = word == Recording.FirstSite ? FirstSite() : Recording.SecondSimulated();
        if (options != new TrackOptions())
        {
            Terminal.Notices.Warn(
                $"the flags for reading tracks have no effect on the {site.Name}. Name your file with --data."
            );
        }

        return site;
    }
}
