using System.Text.Json;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary>Studies that are ready to run: results with empty cells, and the work that fills them.</summary>
internal sealed record RunPlan(
    SavedResults Results,
    IReadOnlyList<Experiment> Experiments,
    IReadOnlyList<CellPlan<JsonElement>?> Work
)
{
    public static RunPlan Of(
        IReadOnlyList<Study> studies,
        ulong seed,
        IProgress<Notice>? notices = null,
        CancellationToken cancellation = default
    )
    {
        if (studies.Count == 0)
        {
            throw new InputException("A run needs at least one study.");
        }

        var recordings = studies.Select(study => study.Recording).OfType<Recording>().Distinct().ToList();
        // Several studies of one recording may find the same fault with it.
        var onceEach = new WarningLog(notices);
        var planned = studies.Select(study => Plan(study, recordings, seed, onceEach, cancellation)).ToArray();
        var results = new SavedResults(
            SavedResults.CurrentFormat,
            CodeVersion.Current,
            BuildFingerprint.Of(studies.SelectMany(study => study.Code)),
            CommandFor(studies),
            seed,
            Shard: null,
            SavedInputs(recordings),
            Array.ConvertAll(planned, study => study.Saved)
        );
        Experiment[] experiments = [.. studies.Select(study => study.Experiment)];
        return new RunPlan(results, experiments, Array.ConvertAll(planned, study => study.Work));
    }

    public RunPlan Named(string command) => this with { Results = Results with { Command = command } };

    public RunPlan For(Shard? shard) => this with { Results = Results with { Shard = shard?.Checked() } };

    public JsonElement Run(CellAddress address) => Work[address.Study]!.Run(address.Cell);

    public string LabelOf(int study) => new StudyLabels(Results, Results.Studies[study], Experiments[study]).InFull;

    private static string CommandFor(IReadOnlyList<Study> studies)
    {
        var names = studies.Select(study => study.Experiment.Name).Distinct().ToArray();
        return names.Length == 1 ? SavedResults.RunPrefix + names[0] : "studies";
    }

    private static SavedInput[] SavedInputs(List<Recording> recordings)
    {
        string UniqueName(Recording recording, int index)
        {
            var isShared = recordings.Count(other => other.Name == recording.Name) > 1;
            return isShared ? $"{recording.Name} ({index + 1})" : recording.Name;
        }

        return [.. recordings.Select((recording, index) => SavedInput.Of(recording, UniqueName(recording, index)))];
    }

    private static PlannedStudy Plan(
        Study study,
        List<Recording> recordings,
        ulong seed,
        IProgress<Notice>? notices,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        int? input = study.Recording is null ? null : recordings.IndexOf(study.Recording);
        var saved = Describe(study, input) with { Seed = input > 0 ? SeedOfRecording(input.Value, seed) : null };
        var warnings = new WarningLog(new About(study.Recording, notices));
        var inputs = new StudyInputs(study.Recording?.Tracks)
        {
            Random = saved.StreamFrom(seed),
            Progress = warnings,
            Cancellation = cancellation,
        };
        try
        {
            var work = study.Experiment.PlanCells(study.Settings, inputs);
            var warned = warnings.Warnings.Count > 0 ? warnings.Warnings : null;
            return new PlannedStudy(saved with { Cells = new JsonElement?[work.Cells], Warnings = warned }, work);
        }
        catch (UnsuitableDataException reason)
        {
            return new PlannedStudy(saved with { Obstacle = reason.Message }, Work: null);
        }
    }

    /// <summary>Small enough to stay whole in a program that reads JSON numbers as doubles.</summary>
    private static ulong SeedOfRecording(int place, ulong seed) =>
        (ulong)new RandomStream(seed).Split("recordings").Split(place).NextInt(int.MaxValue);

    private static SavedStudy Describe(Study study, int? input)
    {
        var experiment = study.Experiment;
        var flags = experiment.Form.Write(study.Settings);
        return new SavedStudy(experiment.Name, study.Protocol, input, flags, Obstacle: null, Cells: [])
        {
            Entrants = study.Entrants.Count == 0 ? null : [.. study.Entrants.Select(entrant => entrant.Name)],
            Custom = !experiment.IsBuiltIn,
        };
    }

    /// <summary>Names the recording in each notice.</summary>
    private sealed class About(Recording? recording, IProgress<Notice>? listener) : IProgress<Notice>
    {
        public void Report(Notice value) =>
            listener?.Report(recording is null ? value : value with { Message = $"{recording.Name}: {value.Message}" });
    }

    private sealed record PlannedStudy(SavedStudy Saved, CellPlan<JsonElement>? Work);
}
