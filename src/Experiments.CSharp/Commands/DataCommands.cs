using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Strategic;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Commands;

/// <summary>What <c>gtfep data</c> does and prints.</summary>
internal static class DataCommands
{
    /// <summary>Reads tracks and tells the user of every row that was skipped.</summary>
    public static TrackSet Load(string path, TrackOptions options)
    {
        var tracks = TrackReader.Read(path, options);
        foreach (var message in tracks.Skipped)
        {
            Notices.Warn($"skipped {message}");
        }

        return tracks;
    }

    public static void Inspect(string path, TrackOptions options, bool json) =>
        Print(Load(path, options).Summary, json);

    public static void Simulate(string path, int rows, ulong seed, bool force, bool json)
    {
        if (Path.Exists(path) && !force)
        {
            throw InputException.In(path, "this exists already. Choose another --out, or add --force to replace it.");
        }

        AtomicFile.Write(path, stream => RoundaboutSimulator.Write(stream, rows, seed));
        Notices.Say($"Wrote simulated traffic to {path}");
        Print(TrackReader.Read(path).Summary, json);
    }

    public static void Fetch(string source, string folder, bool json)
    {
        var files = SwissDownload
            .Files.Select(file => new
            {
                file.Name,
                file.Bytes,
                file.Sha256,
                Downloaded = SwissDownload.Fetch(file, source, folder, TimeSpan.FromSeconds(60)),
            })
            .ToArray();
        if (json)
        {
            JsonOutput.Print(new { files });
            return;
        }

        foreach (var file in files)
        {
            Console.WriteLine(
                $"{Path.Combine(folder, file.Name)}: {(file.Downloaded ? "downloaded" : "already here")}, checksum correct"
            );
        }
    }

    public static IEnumerable<(string Label, string Text)> Describe(TrackSummary summary) =>
        [
            ("Origin", summary.Simulated ? "simulated" : "recorded"),
            ("Columns", string.Join(", ", summary.Columns.Select(column => $"{column.Key} = {column.Value}"))),
            ("Rows", Words.Count(summary.Rows)),
            (
                "Tracks",
                $"{Words.Count(summary.Tracks)}, {Words.Number(summary.MeanPresent, 3)} at a time; {summary.ShortTracks} with under {TrackSet.ShortestTrack} steps are not used for forecasts"
            ),
            (
                "Time",
                $"{summary.Times}; {Words.Count(summary.Steps, "step")}"
                    + (
                        summary.StepSeconds is { } step
                            ? $" of {Words.Number(step)} s ({Words.Number(1 / step)} Hz)"
                            : "; no frame rate is stated (give one with --fps)"
                    )
            ),
            (
                "Extent",
                $"{Words.Number(summary.Extent.Width)} by {Words.Number(summary.Extent.Height)} {summary.Unit}, from {summary.Coordinates}"
            ),
            (
                "Gaps",
                $"{Words.Count(summary.Gaps)}; {Words.Count(summary.BlankPositions, "blank position")}; {Words.Count(summary.SkippedRows, "bad row")} skipped"
            ),
            ("Windows", $"{Words.Count(summary.Windows)} of {TrackSet.Past} + {TrackSet.Future} steps"),
        ];

    private static void Print(TrackSummary summary, bool json)
    {
        if (json)
        {
            JsonOutput.Print(summary);
            return;
        }

        foreach (var (label, text) in Describe(summary))
        {
            Console.WriteLine($"{label, -9}{text}");
        }
    }
}
