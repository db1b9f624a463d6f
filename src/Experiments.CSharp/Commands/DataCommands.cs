using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Commands;

/// <summary>What <c>gtfep data</c> does and prints.</summary>
internal static class DataCommands
{
    private static readonly DownloadPatience Patience = new(
        Silence: TimeSpan.FromSeconds(60),
        Backoff: TimeSpan.FromSeconds(1)
    );

    public static void Inspect(string path, TrackOptions options, string? folder, bool json)
    {
        var recording = Recording.Load(path, options, Terminal.Notices);
        Print(recording.Tracks, json);
        if (folder is not null)
        {
            using var output = OutputFolder.Open(folder);
            TrackReport.Write(recording, output);
            ReportCommand.SayWhere(output);
        }
    }

    public static void Simulate(string path, int rows, ulong seed, bool force, bool json)
    {
        if (Path.Exists(path) && !force)
        {
            throw InputException.In(path, "this exists already. Choose another --out, or add --force to replace it.");
        }

        AtomicFile.Write(path, stream => RoundaboutSimulator.Write(stream, rows, seed));
        Terminal.Notices.Say($"Wrote simulated traffic to {path}");
        Print(TrackReader.Read(path), json);
    }

    public static void Fetch(string source, string folder, bool json)
    {
        FetchedFile Get(RemoteFile file) =>
            new(
                file.Name,
                file.Bytes,
                file.Sha256,
                SwissDownload.Fetch(file, source, folder, Patience, Terminal.Notices)
            );
        string Line(FetchedFile file) =>
            $"{Path.Combine(folder, file.Name)}: {(file.Downloaded ? "downloaded" : "already here")}, checksum correct";

        var files = SwissDownload.Files.Select(Get).ToArray();
        if (json)
        {
            Terminal.PrintJson(new { files });
        }
        else
        {
            Terminal.Print(files.Select(Line));
        }
    }

    private static void Print(TrackSet tracks, bool json)
    {
        if (json)
        {
            Terminal.PrintJson(JsonOutput.Merge(tracks.Summary, new { tracks.Warnings }));
        }
        else
        {
            Terminal.Print(new TerminalTable().Lines(TrackFacts.Of(tracks.Summary)));
        }
    }

    private sealed record FetchedFile(string Name, long Bytes, string Sha256, bool Downloaded);
}
