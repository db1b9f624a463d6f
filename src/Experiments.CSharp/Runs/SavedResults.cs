using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary>One study in results.json.</summary>
/// <param name="Experiment">The experiment's name.</param>
/// <param name="Protocol">What β means.</param>
/// <param name="Input">An index into the run's inputs.</param>
/// <param name="Settings">The text of each flag.</param>
/// <param name="Obstacle">Why the study could not run on its input.</param>
/// <param name="Cells">Null where a cell is still to run, or belongs to another shard.</param>
internal sealed record SavedStudy(
    string Experiment,
    Protocol Protocol,
    int? Input,
    OrderedDictionary<string, string> Settings,
    string? Obstacle,
    JsonElement?[] Cells
)
{
    /// <summary>The names of the user's own controllers, where there were any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Entrants { get; init; }

    /// <summary>The experiment is a program's own, so only that program can judge it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Custom { get; init; }

    /// <summary>The seed in place of the run's, which gives each recording after the first its own noise.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ulong? Seed { get; init; }

    /// <summary>What planning it warned of.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Warnings { get; init; }

    /// <summary>It does not depend on the other studies, so <c>run</c> remakes what <c>reproduce</c> found.</summary>
    public RandomStream StreamFrom(ulong runSeed) =>
        new RandomStream(Seed ?? runSeed).Split(Experiment).Split(Protocol.ToString());
}

/// <summary>The contents of results.json: everything that a report is made from.</summary>
/// <param name="FormatVersion">
/// Version 1 holds cells as named arrays, and version 2 as each experiment's record.
/// </param>
/// <param name="CodeVersion">The release and its commit.</param>
/// <param name="Build">Tells apart code that shares a version, as after an uncommitted edit.</param>
/// <param name="Command">What was asked, such as "run sweep".</param>
/// <param name="Seed">The seed of every stream.</param>
/// <param name="Shard">The part of the cells that is here; null for all.</param>
/// <param name="Inputs">The recordings.</param>
/// <param name="Studies">The studies.</param>
internal sealed record SavedResults(
    int FormatVersion,
    string CodeVersion,
    string Build,
    string Command,
    ulong Seed,
    Shard? Shard,
    IReadOnlyList<SavedInput> Inputs,
    IReadOnlyList<SavedStudy> Studies
)
{
    public const int CurrentFormat = 2;
    public const string RunPrefix = "run ";

    public static SavedResults Load(string folder)
    {
        var path = Path.Combine(folder, OutputFolder.ResultsName);
        if (ResultsFile.KindOf(path) is { } kind)
        {
            throw InputException.In(
                path,
                $"these are results of {Words.Quote(kind)}, not of a run. Name another folder."
            );
        }

        return Parse(path, TextFile.ReadUtf8(path));
    }

    public static SavedResults Parse(string path, ReadOnlyMemory<byte> json)
    {
        var results = ResultsFile.Parse<SavedResults>(path, json, CurrentFormat);
        bool IsBroken(SavedStudy? study) => study is null || study.Input < 0 || study.Input >= results.Inputs.Count;
        if (results.Inputs.Contains(null) || results.Studies.Count == 0 || results.Studies.Any(IsBroken))
        {
            throw ResultsFile.Damaged(path);
        }

        return results;
    }

    public void Save(string path) =>
        AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, this, JsonOutput.Compact));

    public SavedInput? InputOf(SavedStudy study) => study.Input is { } index ? Inputs[index] : null;

    /// <summary>What differs between two runs' plans, or null if their cells may be mixed.</summary>
    public string? Difference(SavedResults other) =>
        Aspects().Except(other.Aspects()).Select(aspect => aspect.Difference).FirstOrDefault();

    /// <summary>Named after the plan, so that the same command resumes and another one never collides.</summary>
    public string DefaultFolder()
    {
        var name = Command
            .Replace(RunPrefix, "", StringComparison.Ordinal)
            .Replace(" --", "-", StringComparison.Ordinal);
        var plan = JsonOutput.Line(Aspects().Select(aspect => aspect.Value).Append(Build));
        var fingerprint = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(plan)), 0, 4);
        var part = Shard is null ? "" : $"-shard-{Shard.Index}-of-{Shard.Count}";
        return Path.Combine("results", $"{name}-{fingerprint}{part}");
    }

    private Aspect[] Aspects()
    {
        var data = Inputs.Select(input => new
        {
            input.Name,
            input.Sha256,
            input.Options,
        });
        var plans = Studies.Select(study => new { Plan = study with { Cells = [] }, study.Cells.Length });
        return
        [
            new("another command", Command),
            new("another seed", $"{Seed}"),
            new("other data", JsonOutput.Line(data)),
            new("another version of gtfep", $"{CodeVersion} {FormatVersion}"),
            new("other settings", JsonOutput.Line(plans)),
        ];
    }

    private sealed record Aspect(string Difference, string Value);
}
