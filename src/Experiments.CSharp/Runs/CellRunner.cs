using System.Collections.Concurrent;
using System.Diagnostics;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>A cell's place in a run.</summary>
internal readonly record struct CellAddress(int Study, int Cell);

/// <summary>Runs the cells that a run still lacks, on several threads, saving each as it ends.</summary>
internal sealed class CellRunner(RunPlan plan, CellStore? store, IProgress<Notice>? notices)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock reporting = new();
    private Dictionary<int, int> cellsLeft = [];

    private SavedResults Results => plan.Results;

    public void Run(int threads, CancellationToken cancellation)
    {
        var open = OpenCells();
        cellsLeft = open.CountBy(address => address.Study).ToDictionary();
        // Cells differ widely in cost, so threads take them one at a time.
        var oneAtATime = Partitioner.Create(open, EnumerablePartitionerOptions.NoBuffering);
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        Threads.Unwrapping(() => Parallel.ForEach(oneAtATime, options, RunCell));
    }

    private CellAddress[] OpenCells()
    {
        var all = Results.Studies.SelectMany(
            (study, index) => study.Cells.Select((_, cell) => new CellAddress(index, cell))
        );
        var mine = all.Where((_, place) => Results.Shard?.Owns(place) ?? true).ToArray();
        var open = Array.FindAll(mine, address => Results.Studies[address.Study].Cells[address.Cell] is null);
        if (open.Length < mine.Length)
        {
            var saved = Words.Count(mine.Length - open.Length);
            notices.Say($"Resuming: {saved} of {Words.Count(mine.Length, "cell")} are saved already.");
        }

        return open;
    }

    private void RunCell(CellAddress address)
    {
        var result = plan.Run(address);
        store?.Record(address, result);
        Results.Studies[address.Study].Cells[address.Cell] = result;
        lock (reporting)
        {
            cellsLeft[address.Study]--;
            ReportOn(address.Study);
        }
    }

    private void ReportOn(int study)
    {
        var finished = cellsLeft.Values.Count(cells => cells == 0);
        var lead = $"[{finished}/{cellsLeft.Count}, {clock.Elapsed.TotalSeconds:F0} s] {plan.LabelOf(study)}";
        var state = cellsLeft[study] == 0 ? "done" : $"{Words.Count(cellsLeft[study], "cell")} to go";
        notices.Advance($"{lead}: {state}");
    }
}
