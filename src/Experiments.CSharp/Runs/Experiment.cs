using System.Reflection;
using System.Text.Json;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Runs;

/// <summary>What an experiment needs of a recording.</summary>
public enum DataUse
{
    /// <summary>It makes its own worlds.</summary>
    None,

    /// <summary>It needs tracks, recorded or simulated.</summary>
    Tracks,

    /// <summary>It runs with tracks or without.</summary>
    OptionalTracks,
}

/// <summary>
/// Any experiment. The built-in ones are in the catalogue of the studies. For one of your own, derive from
/// <see cref="Experiment{TSettings, TCell, TFindings}"/>.
/// </summary>
public abstract class Experiment
{
    private protected Experiment() { }

    /// <summary>
    /// A short name in small letters, digits and hyphens. With the seed, it decides the random numbers.
    /// </summary>
    public abstract string Name { get; }

    /// <summary>Its heading in the report.</summary>
    public abstract string Title { get; }

    /// <summary>What is done, in a paragraph for the report.</summary>
    public abstract string Method { get; }

    /// <summary>What it needs of a recording; by default nothing.</summary>
    public virtual DataUse Data => DataUse.None;

    internal abstract SettingsForm Form { get; }

    /// <summary>Its verdicts are on theorems, and it has no data, protocol or figures.</summary>
    internal virtual bool IsTheory => false;

    /// <summary>Whether <c>gtfep run</c> knows it.</summary>
    internal virtual bool IsBuiltIn => GetType().Assembly == typeof(Experiment).Assembly;

    /// <summary>The code on which its results depend, besides the kernel and this library.</summary>
    internal virtual IEnumerable<Assembly> Code => [GetType().Assembly];

    internal abstract CellPlan<JsonElement> PlanCells(object settings, StudyInputs inputs);

    internal abstract StudyFindings JudgeCells(SavedResults run, SavedStudy study);
}

/// <summary>An experiment that takes typed settings and gives typed findings.</summary>
/// <typeparam name="TSettings">Its settings record; see <see cref="SettingAttribute"/>.</typeparam>
/// <typeparam name="TFindings">What it finds.</typeparam>
public abstract class Experiment<TSettings, TFindings> : Experiment
    where TSettings : class, new()
    where TFindings : StudyFindings
{
    private protected Experiment() { }

    internal override SettingsForm Form => field ??= new SettingsForm(typeof(TSettings));

    /// <summary>One study of this experiment, to run with others or in shards through <see cref="Runner"/>.</summary>
    /// <exception cref="InputException">A setting is out of range.</exception>
    public Study Study(TSettings settings, Recording? recording = null) => new(this, settings, recording);

    /// <summary>Runs one study and judges it.</summary>
    /// <param name="settings">What to run.</param>
    /// <param name="recording">The tracks, for an experiment that takes some.</param>
    /// <param name="options">The seed, the threads, and a folder in which to save and resume.</param>
    /// <param name="progress">Hears of warnings and of each finished cell.</param>
    /// <param name="cancellation">Stops the run. Cells that were saved in a folder are kept.</param>
    /// <exception cref="InputException">A setting is out of range, or the folder holds another run.</exception>
    /// <exception cref="UnsuitableDataException">The recording cannot serve this experiment.</exception>
    public RunResults<TFindings> Run(
        TSettings settings,
        Recording? recording = null,
        RunOptions? options = null,
        IProgress<Notice>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new RunOptions();
        var plan = RunPlan.Of([Study(settings, recording)], options.Seed, progress, cancellation);
        if (plan.Results.Studies[0].Obstacle is { } obstacle)
        {
            throw new UnsuitableDataException(obstacle);
        }

        return new RunResults<TFindings>(Runner.Finish(plan, options, progress, cancellation));
    }

    /// <summary>Judges a saved run of this experiment again, or merges its shards. Nothing is run or written.</summary>
    /// <param name="folders">The run's folder, or the folders of all its shards.</param>
    /// <param name="progress">Hears of warnings.</param>
    /// <exception cref="InputException">A shard is missing, or the folders hold something else.</exception>
    public RunResults<TFindings> Open(IReadOnlyList<string> folders, IProgress<Notice>? progress = null) =>
        new(Runner.Open(folders, [this], progress));
}

/// <summary>
/// The base of an experiment: it plans independent seeded cells, and judges their saved results. Threads, resuming,
/// shards and the report then come with it.
/// </summary>
/// <typeparam name="TSettings">Its settings record; see <see cref="SettingAttribute"/>.</typeparam>
/// <typeparam name="TCell">What one cell measured: a record that System.Text.Json can write and read.</typeparam>
/// <typeparam name="TFindings"><see cref="StudyFindings"/>, or a record derived from it.</typeparam>
public abstract class Experiment<TSettings, TCell, TFindings> : Experiment<TSettings, TFindings>
    where TSettings : class, new()
    where TFindings : StudyFindings
{
    /// <summary>For derived experiments.</summary>
    protected Experiment() { }

    /// <summary>Says what to run. It is called before any cell runs, so leave heavy work to the cells.</summary>
    /// <exception cref="UnsuitableDataException">The recording cannot serve this experiment.</exception>
    protected abstract CellPlan<TCell> Plan(TSettings settings, StudyInputs inputs);

    /// <summary>
    /// Turns cells into findings. It sees only what was saved, so a report can be rebuilt without the data.
    /// </summary>
    protected abstract TFindings Judge(FinishedStudy<TSettings, TCell> study);

    /// <summary>The record for a cell that was saved in format version 1.</summary>
    internal virtual TCell Upgrade(Version1Cell cell) =>
        throw new InvalidOperationException($"'{Name}' has no results in format version 1.");

    internal override CellPlan<JsonElement> PlanCells(object settings, StudyInputs inputs)
    {
        var plan = Plan((TSettings)settings, inputs);
        ArgumentOutOfRangeException.ThrowIfNegative(plan.Cells);
        Func<TCell, JsonElement> save = IsBuiltIn ? CellJson.Write : CellJson.WriteChecked;
        return new CellPlan<JsonElement>(plan.Cells, cell => save(plan.Run(cell)));
    }

    internal override StudyFindings JudgeCells(SavedResults run, SavedStudy study)
    {
        TCell Read(JsonElement? cell) =>
            run.FormatVersion == 1 ? Upgrade(CellJson.Read<Version1Cell>(cell)) : CellJson.Read<TCell>(cell);

        return Judge(
            new FinishedStudy<TSettings, TCell>
            {
                Settings = (TSettings)Form.Read(study.Protocol, study.Settings),
                Cells = Array.ConvertAll(study.Cells, Read),
                Random = study.StreamFrom(run.Seed),
                Data = run.InputOf(study)?.Summary,
                Entrants = study.Entrants ?? [],
            }
        );
    }
}
