using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Commands;

/// <summary>
/// <c>gtfep run</c> and <c>reproduce</c>, with the options that they share. Each returns the exit code.
/// </summary>
internal sealed record RunCommand(
    IReadOnlyList<string> Data,
    TrackOptions Reading,
    RunOptions Options,
    string? Shard,
    bool Json,
    bool Verbose,
    ClaimSource Claims
)
{
    private const string DataFlag = "data";

    public int Reproduce(bool full)
    {
        Rehearse();
        var recordings = DataChoice.Load(Data.Count > 0 ? Data : DataChoice.Defaults(), Reading);
        Study[] studies = [.. Catalogue.Reproduce(recordings, full), new TheoremExperiment(Claims).Study(new())];
        return Execute(Plan(studies).Named(full ? "reproduce --full" : "reproduce"));
    }

    public int Run(string name, string? protocol, IReadOnlyDictionary<string, string> flags)
    {
        Rehearse();
        var known = Catalogue.Find(name);
        var experiment = known.IsTheory ? new TheoremExperiment(Claims) : known;
        var protocols = ProtocolsOf(experiment, protocol);
        RequireUseFor(flags.Keys, experiment, protocols, $"run {name} --protocol {protocol ?? "calibrated"}");
        var variants = Array.ConvertAll(protocols, each => experiment.Form.Read(each, flags));
        var studies =
            from recording in RecordingsFor(experiment).DefaultIfEmpty()
            from settings in variants
            select new Study(experiment, settings, recording);
        var plan = Plan([.. studies]);
        RequireNoObstacle(plan.Results);
        return Execute(plan);
    }

    /// <summary>With both, the calibrated study comes first, as its fields stand at the top of the JSON.</summary>
    private static Protocol[] ProtocolsOf(Experiment experiment, string? name) =>
        name?.ToLowerInvariant() switch
        {
            null or "calibrated" => [Protocol.Calibrated],
            "both" => [.. experiment.Form.Protocols.Reverse()],
            "paper" when experiment.Form.Protocols.Contains(Protocol.Paper) => [Protocol.Paper],
            "paper" => throw new InputException($"'{experiment.Name}' has no paper protocol. Leave out --protocol."),
            _ => throw new InputException($"--protocol must be paper, calibrated or both, but is {Words.Quote(name)}."),
        };

    private static void RequireNoObstacle(SavedResults plan)
    {
        if (plan.Studies.FirstOrDefault(study => study.Obstacle is not null) is { } stuck)
        {
            throw InputException.In(plan.InputOf(stuck)!.Name, $"'{stuck.Experiment}' cannot run: {stuck.Obstacle}");
        }
    }

    private void Rehearse()
    {
        if (Options.Threads > 1)
        {
            Rehearsal.OfRun();
        }
    }

    private void RequireUseFor(IEnumerable<string> flags, Experiment experiment, Protocol[] protocols, string command)
    {
        var taken = protocols.SelectMany(experiment.Form.Under).Select(setting => setting.Flag).Distinct().ToList();
        if (experiment.Data != DataUse.None)
        {
            taken.Add(DataFlag);
        }

        var given = Data.Count > 0 ? flags.Append(DataFlag) : flags;
        if (given.Except(taken).FirstOrDefault() is { } useless)
        {
            var list = taken.Count > 0 ? string.Join(", ", taken.Select(flag => $"--{flag}")) : "no settings";
            throw new InputException($"'{command}' has no use for --{useless}. It takes {list}.");
        }
    }

    private Recording[] RecordingsFor(Experiment experiment)
    {
        var needsDefault = Data.Count == 0 && experiment.Data == DataUse.Tracks;
        return DataChoice.Load(needsDefault ? DataChoice.Defaults().Take(1) : Data, Reading);
    }

    private RunPlan Plan(IReadOnlyList<Study> studies) =>
        RunPlan.Of(studies, Options.Seed, Terminal.Notices).For(Shard is null ? null : Runs.Shard.Parse(Shard));

    private int Execute(RunPlan plan)
    {
        var options = Options with { Folder = Options.Folder ?? plan.Results.DefaultFolder() };
        var resume = $"Finished cells are saved in {options.Folder}; give the same command again to resume.";
        void OnInterrupt(object? sender, ConsoleCancelEventArgs key) =>
            Terminal.Notices.Say($"\nInterrupted. {resume}");
        Console.CancelKeyPress += OnInterrupt;
        try
        {
            return plan.Results.Shard is null ? ExecuteWhole(plan, options) : ExecuteShard(plan, options);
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

    private int ExecuteWhole(RunPlan plan, RunOptions options)
    {
        var results = Runner.Finish(plan, options, Terminal.Notices, default);
        return ReportCommand.Print(results, Report.SaveAfterRun(results), Json, Verbose);
    }

    private int ExecuteShard(RunPlan plan, RunOptions options)
    {
        Runner.Fill(plan, options, Terminal.Notices, default);
        var results = plan.Results;
        if (Json)
        {
            var cells = results.Studies.Sum(study => study.Cells.Count(cell => cell is not null));
            Terminal.PrintJson(new { results.Shard, Cells = cells });
        }

        Terminal.Notices.Say(
            $"Shard {results.Shard} is saved in {options.Folder}. Merge the folders of all shards with 'gtfep report'."
        );
        return 0;
    }
}
