using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Runs;

/// <summary>How to run studies. Only the seed changes their results.</summary>
public sealed record RunOptions
{
    /// <summary>The seed of every random stream.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>How many cells run at once, from 1 to 4096; by default, one on each core.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Where each cell is saved as it ends, so that the same call resumes. A folder that holds other settings, other
    /// data or cells of other code is refused and left as it is. Without a folder, nothing is written.
    /// </summary>
    public string? Folder { get; init; }
}

/// <summary>
/// Runs several studies as one, runs shards, and opens what was saved. Cells are the unit of parallel work, so a run
/// sets Math.NET Numerics to one thread for the whole process.
/// </summary>
public static class Runner
{
    private const int MostThreads = 4096;

    /// <summary>
    /// Runs studies and judges them. One that its recording cannot serve says why, and the others run.
    /// </summary>
    /// <param name="studies">What to run.</param>
    /// <param name="options">The seed, the threads, and a folder in which to save and resume.</param>
    /// <param name="progress">Hears of warnings and of each finished cell.</param>
    /// <param name="cancellation">Stops the run. Cells that were saved in a folder are kept.</param>
    /// <exception cref="InputException">The folder holds another run, or another run is writing there.</exception>
    public static RunResults Run(
        IReadOnlyList<Study> studies,
        RunOptions? options = null,
        IProgress<Notice>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new RunOptions();
        return Finish(RunPlan.Of(studies, options.Seed, progress, cancellation), options, progress, cancellation);
    }

    /// <summary>Runs one part of the cells and saves it. <see cref="Open"/> merges the folders of all parts.</summary>
    /// <param name="studies">What to run, the same for every shard.</param>
    /// <param name="shard">The part.</param>
    /// <param name="options">The seed and the threads, and this shard's own folder, which is required.</param>
    /// <param name="progress">Hears of warnings and of each finished cell.</param>
    /// <param name="cancellation">Stops the run. Saved cells are kept.</param>
    /// <exception cref="InputException">There is no folder, or it holds another run.</exception>
    public static void RunShard(
        IReadOnlyList<Study> studies,
        Shard shard,
        RunOptions options,
        IProgress<Notice>? progress = null,
        CancellationToken cancellation = default
    )
    {
        if (options.Folder is null)
        {
            throw new InputException("A shard needs a folder of its own. Set Folder in the options.");
        }

        Fill(RunPlan.Of(studies, options.Seed, progress, cancellation).For(shard), options, progress, cancellation);
    }

    /// <summary>Judges a saved run again, or merges its shards. Nothing is run or written.</summary>
    /// <param name="folders">The run's folder, or the folders of all its shards.</param>
    /// <param name="experiments">The experiments that it may hold: the catalogue's, your own, or both.</param>
    /// <param name="progress">Hears of warnings.</param>
    /// <exception cref="InputException">A shard is missing, or the folders hold something else.</exception>
    public static RunResults Open(
        IReadOnlyList<string> folders,
        IReadOnlyList<Experiment> experiments,
        IProgress<Notice>? progress = null
    )
    {
        var saved = ShardMerge.Load(folders, progress);
        var isWhole = folders.Count == 1 && SavedResults.Load(folders[0]).Shard is null;
        return JudgeSaved(saved, experiments, folders[0], isWhole);
    }

    /// <summary>For results from disk, whose cells may lack what their judging needs.</summary>
    internal static RunResults JudgeSaved(
        SavedResults saved,
        IReadOnlyList<Experiment> known,
        string folder,
        bool isWhole
    )
    {
        Experiment[] experiments = [.. saved.Studies.Select(study => ExperimentOf(study, known, folder))];
        try
        {
            return new RunResults(saved, experiments, isWhole ? folder : null);
        }
        catch (Exception error) when (ResultsFile.SuggestsDamage(error) && !saved.Studies.Any(study => study.Custom))
        {
            throw InputException.In(
                folder,
                $"the saved results are damaged, or come from a newer gtfep: {error.Message}"
            );
        }
    }

    internal static RunResults Finish(
        RunPlan plan,
        RunOptions options,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        Fill(plan, options, progress, cancellation);
        return new RunResults(plan.Results, plan.Experiments, options.Folder);
    }

    /// <summary>
    /// Fills the plan's cells, from the folder where it has them and by running them where it has not.
    /// </summary>
    internal static void Fill(
        RunPlan plan,
        RunOptions options,
        IProgress<Notice>? progress,
        CancellationToken cancellation
    )
    {
        if (options.Threads is < 1 or > MostThreads)
        {
            throw new InputException($"--threads must be from 1 to {MostThreads}, but is {options.Threads}.");
        }

        MathNet.Numerics.Control.UseSingleThread();
        using var folder = options.Folder is null ? null : OutputFolder.Open(options.Folder);
        using var store = folder is null ? null : CellStore.Open(folder, plan.Results, progress);
        new CellRunner(plan, store, progress).Run(options.Threads, cancellation);
        store?.Complete(plan.Results);
    }

    private static Experiment ExperimentOf(SavedStudy study, IReadOnlyList<Experiment> known, string folder)
    {
        bool Matches(Experiment experiment) =>
            experiment.Name == study.Experiment && experiment.IsBuiltIn != study.Custom;
        var remedy = study.Custom
            ? "It is a program's own, so open the folder from that program, with the experiment's Open method."
            : $"Those known here are: {string.Join(", ", known.Select(experiment => experiment.Name))}.";
        return known.FirstOrDefault(Matches)
            ?? throw InputException.In(
                folder,
                $"the experiment {Words.Quote(study.Experiment)} is not known. {remedy}"
            );
    }
}
