using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Runs;

/// <summary>Runs the cells that a run still lacks, on several threads, saving each as it ends.</summary>
internal static class CellRunner
{
    public static void Run(
        SavedResults results,
        IReadOnlyList<Plan?> plans,
        int threads,
        Action<int, int, CellResult> save
    )
    {
        var mine = results
            .Studies.SelectMany(
                (study, index) => Enumerable.Range(0, study.Cells.Length).Select(cell => (Study: index, Cell: cell))
            )
            .Where((_, place) => results.Shard is not { } shard || place % shard.Count == shard.Index - 1)
            .ToArray();
        var open = mine.Where(job => results.Studies[job.Study].Cells[job.Cell] is null).ToArray();
        if (open.Length < mine.Length)
        {
            Notices.Say(
                $"Resuming: {Words.Count(mine.Length - open.Length)} of {Words.Count(mine.Length, "cell")} are saved already."
            );
        }

        var progress = new Progress(results, open.Select(job => job.Study));
        try
        {
            // Cells differ widely in cost, so threads take them one at a time.
            Parallel.ForEach(
                Partitioner.Create(open, EnumerablePartitionerOptions.NoBuffering),
                new ParallelOptions { MaxDegreeOfParallelism = threads },
                job =>
                {
                    var result = plans[job.Study]!.Run(job.Cell);
                    save(job.Study, job.Cell, result);
                    results.Studies[job.Study].Cells[job.Cell] = result;
                    progress.Finished(job.Study);
                }
            );
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    /// <summary>A line per finished study; on a terminal a live count below it, elsewhere a line every ten seconds.</summary>
    private sealed class Progress(SavedResults results, IEnumerable<int> jobs)
    {
        private readonly Dictionary<int, int> left = jobs.CountBy(study => study).ToDictionary();
        private readonly Stopwatch clock = Stopwatch.StartNew();
        private readonly Lock printing = new();
        private readonly bool live = !Console.IsErrorRedirected;
        private double lastShown;

        public void Finished(int index)
        {
            lock (printing)
            {
                var now = clock.Elapsed.TotalSeconds;
                if (--left[index] > 0 && now - lastShown < (live ? 0.2 : 10))
                {
                    return;
                }

                lastShown = now;
                var study = results.Studies[index];
                var state = left[index] == 0 ? "done" : $"{Words.Count(left[index], "cell")} to go";
                var line =
                    $"[{left.Values.Count(cells => cells == 0)}/{left.Count}, {now:F0} s] {study.Experiment}, {StudyView.Label(results, study)}: {state}";
                Console.Error.Write(live ? $"\r\u001b[K{line}{(left[index] == 0 ? "\n" : "")}" : line + "\n");
            }
        }
    }
}
