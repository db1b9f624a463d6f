using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Runs;

/// <summary>What <c>gtfep reproduce</c>, <c>run</c> and <c>report</c> do. Each returns the exit code.</summary>
internal static class RunCommands
{
    public static int Reproduce(RunRequest request, bool full) => Execute(request, RunPlanner.Reproduce(request, full));

    public static int Run(
        RunRequest request,
        string name,
        string? protocol,
        IReadOnlyDictionary<string, string> flags
    ) => Execute(request, RunPlanner.One(request, name, protocol, flags));

    public static int Report(IReadOnlyList<string> folders, string? output, bool json)
    {
        var results = ShardMerge.Load(folders);
        var report = RunReport.OfSaved(results, folders[0]);
        var inPlace =
            folders.Count == 1 && SavedResults.Load(Path.Combine(folders[0], SavedResults.FileName)).Shard is null;
        var path = output ?? (inPlace ? folders[0] : DefaultFolder(results));
        using var folder = RunFolder.Open(path, results);
        folder.Complete(results);
        return Publish(report, folder, json);
    }

    private static int Execute(RunRequest request, PlannedRun planned)
    {
        if (request.Threads is < 1 or > 4096)
        {
            throw new InputException($"--threads must be from 1 to 4096, but is {request.Threads}.");
        }

        // Cells are the unit of parallel work; threads inside small matrix operations would only get in their way.
        MathNet.Numerics.Control.UseSingleThread();
        var results = planned.Results;
        var path = request.Out ?? DefaultFolder(results);
        var resume = $"Finished cells are saved in {path}; give the same command again to resume.";
        void OnInterrupt(object? sender, ConsoleCancelEventArgs key) => Notices.Say($"\nInterrupted. {resume}");
        Console.CancelKeyPress += OnInterrupt;
        try
        {
            using var folder = RunFolder.Open(path, results);
            CellRunner.Run(results, planned.Plans, request.Threads, folder.Record);
            folder.Complete(results);
            return results.Shard is null
                ? Publish(new RunReport(results), folder, request.Json)
                : PublishShard(results, path, request.Json);
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message.TrimEnd('.')}. {resume}", error);
        }
        finally
        {
            Console.CancelKeyPress -= OnInterrupt;
        }
    }

    /// <summary>Named after the plan, so that the same command resumes and another one never collides.</summary>
    private static string DefaultFolder(SavedResults results) =>
        Path.Combine(
            "results",
            $"{results.Command.Replace("run ", "", StringComparison.Ordinal).Replace(" --", "-", StringComparison.Ordinal)}-{results.Fingerprint()}"
                + (results.Shard is { } shard ? $"-shard-{shard.Index}-of-{shard.Count}" : "")
        );

    private static int PublishShard(SavedResults results, string path, bool json)
    {
        if (json)
        {
            JsonOutput.Print(
                new { results.Shard, Cells = results.Studies.Sum(study => study.Cells.Count(cell => cell is not null)) }
            );
        }

        Notices.Say($"Shard {results.Shard} is saved in {path}. Merge the folders of all shards with 'gtfep report'.");
        return 0;
    }

    private static int Publish(RunReport report, RunFolder folder, bool json)
    {
        report.Write(folder.PathOf(""));
        var where = $"Report: {Path.GetFullPath(folder.PathOf(RunReport.PageName))}";
        if (json)
        {
            JsonOutput.Print(report.Json());
            Notices.Say(where);
        }
        else
        {
            TerminalLedger.Print(report);
            Console.WriteLine($"\n{where}");
        }

        var surprises = report.Ledger.Where(entry => entry.Row.IsSurprise).ToArray();
        foreach (var entry in surprises)
        {
            Notices.Warn($"the verdict on '{entry.Row.Claim.Id}' is not the recorded one.");
        }

        return surprises.Length == 0 ? 0 : 1;
    }
}
