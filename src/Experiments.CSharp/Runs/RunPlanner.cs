using System.Reflection;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary>What <c>run</c> and <c>reproduce</c> have in common.</summary>
internal sealed record RunRequest(
    IReadOnlyList<string> Data,
    TrackOptions Reading,
    ulong Seed,
    string? Out,
    string? Shard,
    int Threads,
    bool Json,
    ClaimSource? Claims
);

/// <summary>Empty results, and for each study the plan that fills them; null where the data is unsuitable.</summary>
internal sealed record PlannedRun(SavedResults Results, IReadOnlyList<Plan?> Plans);

/// <summary>Turns a request into studies.</summary>
internal static class RunPlanner
{
    /// <summary>The stream of a study. It does not depend on the other studies, so <c>run</c> remakes what <c>reproduce</c> found.</summary>
    public static RandomStream StreamOf(ulong seed, string experiment, Protocol protocol) =>
        new RandomStream(seed).Split(experiment).Split(protocol.ToString());

    public static PlannedRun Reproduce(RunRequest request, bool full)
    {
        var inputs = Inputs.Load(request.Data.Count > 0 ? request.Data : Inputs.Defaults(2), request.Reading);
        var studies =
            from experiment in Catalogue.Experiments
            from input in InputsOf(experiment, inputs)
            from protocol in experiment.Protocols
            from settings in experiment.Reproduce(protocol, full)
            select (experiment, protocol, settings, input);
        return Plan(full ? "reproduce --full" : "reproduce", request, inputs, studies);
    }

    public static PlannedRun One(
        RunRequest request,
        string name,
        string? protocolName,
        IReadOnlyDictionary<string, string> flags
    )
    {
        var experiment = Catalogue.Find(name);
        var protocols = ProtocolsOf(experiment, protocolName);
        var defaults = protocols.ToDictionary(
            protocol => protocol,
            protocol => experiment.Defaults(protocol, full: true)
        );
        var known = defaults
            .Values.SelectMany(settings => settings.Flags.Keys)
            .Concat(experiment.Data == DataUse.None ? [] : ["data"])
            .Distinct()
            .ToArray();
        if (flags.Keys.Concat(request.Data.Take(1).Select(_ => "data")).Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"'run {name} --protocol {protocolName ?? "calibrated"}' has no use for --{unknown}. It takes {string.Join(", ", known.Select(flag => "--" + flag))}."
            );
        }

        var inputs = Inputs.Load(
            request.Data.Count == 0 && experiment.Data == DataUse.Tracks ? Inputs.Defaults(1) : request.Data,
            request.Reading
        );
        var studies =
            from input in inputs.Length == 0 ? [null] : Enumerable.Range(0, inputs.Length).Cast<int?>()
            from protocol in protocols
            let settings = new Settings(
                defaults[protocol]
                    .Flags.Select(flag => KeyValuePair.Create(flag.Key, flags.GetValueOrDefault(flag.Key, flag.Value)))
            )
            select (experiment, protocol, settings, input);
        var planned = Plan($"run {name}", request, inputs, studies);
        return planned.Results.Studies.FirstOrDefault(study => study.Obstacle is not null) is { Input: { } index } stuck
            ? throw InputException.In(inputs[index].Saved.Name, $"'{name}' cannot run: {stuck.Obstacle}")
            : planned;
    }

    private static Protocol[] ProtocolsOf(Experiment experiment, string? name) =>
        name?.ToLowerInvariant() switch
        {
            null or "calibrated" => [Protocol.Calibrated],
            "both" => [.. experiment.Protocols.Reverse()],
            "paper" when experiment.Protocols.Contains(Protocol.Paper) => [Protocol.Paper],
            "paper" => throw new InputException($"'{experiment.Name}' has no paper protocol. Leave out --protocol."),
            _ => throw new InputException($"--protocol must be paper, calibrated or both, but is {Words.Quote(name)}."),
        };

    private static IEnumerable<int?> InputsOf(Experiment experiment, Input[] inputs) =>
        Enumerable
            .Range(0, inputs.Length)
            .Where(index =>
                experiment.Data == DataUse.Tracks
                || (experiment.Data == DataUse.RecordedTracks && !inputs[index].Tracks.Summary.Simulated)
            )
            .Cast<int?>()
            .DefaultIfEmpty();

    private static PlannedRun Plan(
        string command,
        RunRequest request,
        Input[] inputs,
        IEnumerable<(Experiment, Protocol, Settings, int?)> studies
    )
    {
        var (saved, plans) = (new List<SavedStudy>(), new List<Plan?>());
        foreach (var (experiment, protocol, settings, input) in studies)
        {
            var context = new StudyContext(
                protocol,
                settings,
                StreamOf(request.Seed, experiment.Name, protocol),
                input is { } index ? inputs[index].Tracks : null,
                request.Claims
            );
            string? obstacle = null;
            try
            {
                plans.Add(experiment.Prepare(context));
            }
            catch (UnsuitableDataException reason)
            {
                plans.Add(null);
                obstacle = reason.Message;
            }

            saved.Add(
                new SavedStudy(
                    experiment.Name,
                    protocol,
                    input,
                    settings.Flags,
                    obstacle,
                    new CellResult?[plans[^1]?.Cells ?? 0]
                )
            );
        }

        Assembly?[] code = [typeof(Game).Assembly, typeof(RunPlanner).Assembly, request.Claims?.Code];
        var build = string.Concat(
            code.OfType<Assembly>().Select(assembly => assembly.ManifestModule.ModuleVersionId.ToString("N")[..8])
        );
        var shard = request.Shard is null ? null : Shard.Parse(request.Shard);
        return new PlannedRun(
            new SavedResults(
                SavedResults.CurrentFormat,
                CodeVersion.Current,
                build,
                command,
                request.Seed,
                shard,
                [.. inputs.Select(input => input.Saved)],
                saved
            ),
            plans
        );
    }
}
