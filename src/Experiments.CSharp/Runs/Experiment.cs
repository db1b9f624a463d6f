using GtFep.Experiments.Commands;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary>What β means in an experiment.</summary>
public enum Protocol
{
    /// <summary>As published: β sets the noise itself, with variance 1/β.</summary>
    Paper,

    /// <summary>The world sets the true precision τ, and β is the precision that the agent assumes.</summary>
    Calibrated,
}

internal enum DataUse
{
    None,

    /// <summary>Runs on each recording, or on the simulated roundabout.</summary>
    Tracks,

    /// <summary>Runs on each recording that is not simulated traffic, or once without any.</summary>
    RecordedTracks,
}

/// <summary>
/// An experiment plans independent seeded cells, and turns their saved results into findings. One experiment under
/// one protocol with one set of settings on one recording is a study.
/// </summary>
internal abstract class Experiment
{
    public abstract string Name { get; }

    public abstract string Title { get; }

    /// <summary>What is done, in a paragraph for the report.</summary>
    public abstract string Method { get; }

    public virtual DataUse Data => DataUse.None;

    public virtual IReadOnlyList<Protocol> Protocols => [Protocol.Paper, Protocol.Calibrated];

    /// <summary>Every flag that the experiment takes, with its default at full or at reduced size.</summary>
    public abstract Settings Defaults(Protocol protocol, bool full);

    /// <summary>The settings that <c>reproduce</c> runs.</summary>
    public virtual IEnumerable<Settings> Reproduce(Protocol protocol, bool full) => [Defaults(protocol, full)];

    /// <summary>Checks the settings and says what to run. Leave heavy preparation to a <see cref="Lazy{T}"/>.</summary>
    /// <exception cref="UnsuitableDataException">The recording cannot serve this experiment.</exception>
    public abstract Plan Prepare(StudyContext study);

    /// <summary>Uses saved results only, so that a report can be rebuilt without the data.</summary>
    public abstract Findings Analyse(FinishedStudy study);
}

/// <summary>Cells numbered from 0. <paramref name="Run"/> is called from several threads, in any order.</summary>
internal sealed record Plan(int Cells, Func<int, CellResult> Run);

/// <summary><paramref name="Random"/> is shared between cells: only ever split it.</summary>
internal sealed record StudyContext(
    Protocol Protocol,
    Settings Settings,
    RandomStream Random,
    TrackSet? Recording,
    ClaimSource? Claims
)
{
    public TrackSet Tracks =>
        Recording ?? throw new InvalidOperationException("The experiment did not ask for tracks.");
}

internal sealed record FinishedStudy(
    Protocol Protocol,
    Settings Settings,
    RandomStream Random,
    TrackSummary? Data,
    IReadOnlyList<CellResult> Cells
)
{
    /// <summary>The series of this name from each cell that has one.</summary>
    public double[][] Series(string name) =>
        [.. Cells.Where(cell => cell.Numbers.ContainsKey(name)).Select(cell => cell.Numbers[name])];

    /// <summary>One entry of that series from each such cell.</summary>
    public double[] Values(string name, int index = 0) => Array.ConvertAll(Series(name), series => series[index]);

    /// <summary>For each entry of that series, its values over the cells.</summary>
    public double[][] Columns(string name)
    {
        var series = Series(name);
        return
        [
            .. Enumerable.Range(0, series[0].Length).Select(index => Array.ConvertAll(series, values => values[index])),
        ];
    }
}

/// <summary>What one cell measured, by name.</summary>
internal sealed class CellResult
{
    public OrderedDictionary<string, double[]> Numbers { get; init; } = [];

    public OrderedDictionary<string, string> Text { get; init; } = [];

    public double[] this[string name]
    {
        get => Numbers[name];
        set => Numbers[name] = value;
    }
}

/// <summary>A study's rows of the ledger, its figures and tables, and its fields of the JSON output.</summary>
internal sealed class Findings
{
    public List<LedgerRow> Ledger { get; } = [];

    public List<Exhibit> Exhibits { get; } = [];

    /// <summary>Tables that are written as CSV but are too long to show.</summary>
    public List<Table> Exports { get; } = [];

    public OrderedDictionary<string, object?> Json { get; } = [];
}
