using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Runs;

/// <summary>Tracks for an experiment, with the name under which a report shows them.</summary>
public sealed class Recording
{
    /// <summary>The words that stand for the built-in recordings after --data.</summary>
    internal const string FirstSite = "simulated";
    internal const string SecondSite = "simulated-2";

    /// <summary>The size of the paper's second file.</summary>
    private const int SecondSiteRows = 475_486;

    /// <summary>Names tracks that you have made or changed yourself.</summary>
    public Recording(string name, TrackSet tracks)
        : this(name, tracks, source: null, new TrackOptions()) { }

    private Recording(string name, TrackSet tracks, string? source, TrackOptions options)
    {
        var isUnlabelled = tracks.Summary.Simulated && !name.Contains("simulated", StringComparison.Ordinal);
        Name = isUnlabelled ? $"{name} (simulated)" : name;
        Tracks = tracks;
        Source = source;
        Options = options;
    }

    /// <summary>Its name in reports. That of simulated traffic says so.</summary>
    public string Name { get; }

    /// <summary>The tracks.</summary>
    public TrackSet Tracks { get; }

    /// <summary>What follows --data to load it again; null for tracks that a program handed in.</summary>
    internal string? Source { get; }

    internal TrackOptions Options { get; }

    /// <summary>Reads a file of tracks, or a folder with one file for each individual.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="options">What the file does not say for itself.</param>
    /// <param name="progress">Hears of warnings and skipped rows.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">The input cannot be read as tracks.</exception>
    public static Recording Load(
        string path,
        TrackOptions? options = null,
        IProgress<Notice>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var tracks = TrackReader.Read(path, options, progress, cancellation);
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        return new Recording(name, tracks, path, options ?? new TrackOptions());
    }

    /// <summary>
    /// The simulated roundabout that the commands use without --data, at the size of the paper's first file.
    /// </summary>
    public static Recording Simulated() => Site("simulated roundabout", FirstSite, RoundaboutSimulator.SwissRows, 1);

    internal static Recording SecondSimulated() => Site("second simulated roundabout", SecondSite, SecondSiteRows, 2);

    private static Recording Site(string name, string word, int rows, ulong seed) =>
        new(name, RoundaboutSimulator.Simulate(rows, seed), word, new TrackOptions());
}
