using System.Reflection;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary>
/// One experiment with one set of settings on one recording. An experiment's <c>Study</c> method makes it.
/// </summary>
public sealed class Study
{
    internal Study(Experiment experiment, object settings, Recording? recording)
    {
        ArgumentNullException.ThrowIfNull(settings);
        RequirePlainName(experiment.Name);
        if (experiment.Data == DataUse.Tracks && recording is null)
        {
            throw new InputException($"'{experiment.Name}' needs tracks. Give it a Recording, loaded or simulated.");
        }

        if (experiment.Data == DataUse.None && recording is not null)
        {
            throw new InputException($"'{experiment.Name}' has no use for tracks. Leave out the recording.");
        }

        Experiment = experiment;
        Settings = experiment.Form.Checked(settings);
        Recording = recording;
    }

    /// <summary>What is run.</summary>
    public Experiment Experiment { get; }

    internal object Settings { get; }

    internal Recording? Recording { get; }

    internal Protocol Protocol => SettingsForm.ProtocolOf(Settings);

    internal IReadOnlyList<Entrant> Entrants => (Settings as IContestSettings)?.Entrants ?? [];

    internal IEnumerable<Assembly> Code =>
        Experiment.Code.Concat(Entrants.Select(entrant => entrant.Create.Method.Module.Assembly));

    /// <summary>The name becomes part of the names of folders and files.</summary>
    private static void RequirePlainName(string name)
    {
        static bool IsPlain(char letter) =>
            char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter == '-';
        if (name.Length == 0 || !name.All(IsPlain))
        {
            throw new InputException(
                $"An experiment's name may hold only small letters, digits and hyphens, but is {Words.Quote(name)}."
            );
        }
    }
}

/// <summary>What an experiment is given to plan a study, besides its settings.</summary>
public sealed class StudyInputs
{
    private readonly TrackSet? tracks;

    internal StudyInputs(TrackSet? tracks) => this.tracks = tracks;

    /// <summary>The study's random numbers. All cells share this stream, so only ever split it.</summary>
    public required RandomStream Random { get; init; }

    /// <summary>Whether the study has a recording.</summary>
    public bool HasTracks => tracks is not null;

    /// <summary>The recording's tracks.</summary>
    /// <exception cref="InvalidOperationException">The study has no recording.</exception>
    public TrackSet Tracks =>
        tracks ?? throw new InvalidOperationException("The study has no tracks. Override the experiment's Data.");

    /// <summary>Where to send warnings while planning.</summary>
    public IProgress<Notice>? Progress { get; init; }

    /// <summary>It is checked between cells. A long cell should check it too.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>The work of a study.</summary>
/// <typeparam name="TCell">What one cell measures.</typeparam>
/// <param name="Cells">How many cells there are.</param>
/// <param name="Run">
/// Runs the cell of a number, counted from 0. It is called from several threads, in any order.
/// </param>
public sealed record CellPlan<TCell>(int Cells, Func<int, TCell> Run);

/// <summary>All that was saved of a study, for its experiment to judge.</summary>
/// <typeparam name="TSettings">The experiment's settings.</typeparam>
/// <typeparam name="TCell">What one cell measured.</typeparam>
public sealed class FinishedStudy<TSettings, TCell>
{
    internal FinishedStudy() { }

    /// <summary>The settings that it ran with. Entrants are code, so only their names are kept.</summary>
    public required TSettings Settings { get; init; }

    /// <summary>The cells, in the order of their numbers.</summary>
    public required IReadOnlyList<TCell> Cells { get; init; }

    /// <summary>The study's random stream, for resampling. Only split it.</summary>
    public required RandomStream Random { get; init; }

    /// <summary>What was understood of the recording; null without one.</summary>
    public required TrackSummary? Data { get; init; }

    /// <summary>The names of the user's own controllers.</summary>
    public required IReadOnlyList<string> Entrants { get; init; }

    /// <summary>
    /// For a series that each cell holds, such as a value at each β: each entry's values over the cells.
    /// </summary>
    public double[][] Columns(Func<TCell, double[]> series) => Tabular.Columns([.. Cells.Select(series)]);
}

internal static class Tabular
{
    public static double[][] Columns(double[][] rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => Array.ConvertAll(rows, row => row[column]))];
}
