using System.Security.Cryptography;
using System.Text.Json;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Runs;

/// <summary>A recording as the report needs it.</summary>
/// <param name="Arguments">The flags that read it again.</param>
/// <param name="Map">Thinned tracks, each as x, y, x, y, ...</param>
internal sealed record SavedInput(
    string Name,
    string Arguments,
    string Sha256,
    TrackOptions Options,
    TrackSummary Summary,
    IReadOnlyList<string> Skipped,
    IReadOnlyList<double[]> Map
);

/// <param name="Input">An index into the inputs.</param>
/// <param name="Obstacle">Why the study could not run on its input.</param>
/// <param name="Cells">Null where a cell belongs to another shard.</param>
internal sealed record SavedStudy(
    string Experiment,
    Protocol Protocol,
    int? Input,
    OrderedDictionary<string, string> Settings,
    string? Obstacle,
    CellResult?[] Cells
);

/// <summary>Part <paramref name="Index"/> of <paramref name="Count"/>, from 1: every Count-th cell of the run.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, out var index)
        && int.TryParse(second, out var count)
        && index >= 1
        && index <= count
        && count <= 100_000
            ? new Shard(index, count)
            : throw new InputException(
                $"--shard must be I/N with I from 1 to N, and N at most 100000, such as 2/8, but is {Words.Quote(text)}."
            );

    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>The contents of results.json: everything that a report is made from.</summary>
/// <param name="Build">Tells apart builds that share a <paramref name="CodeVersion"/>, as after an uncommitted edit.</param>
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
    public const int CurrentFormat = 1;
    public const string FileName = "results.json";

    public static SavedResults Load(string path) => Parse(path, TextFile.ReadUtf8(path));

    public static SavedResults Parse(string path, ReadOnlyMemory<byte> json)
    {
        try
        {
            using var document = JsonDocument.Parse(json);
            if (
                document.RootElement.ValueKind != JsonValueKind.Object
                || !document.RootElement.TryGetProperty("formatVersion", out var version)
                || !document.RootElement.TryGetProperty("studies", out _) && version.GetRawText() == $"{CurrentFormat}"
            )
            {
                throw InputException.In(
                    path,
                    "these are not results of 'gtfep run' or 'gtfep reproduce'. Name another folder."
                );
            }

            if (version.GetRawText() != $"{CurrentFormat}")
            {
                throw InputException.In(
                    path,
                    $"formatVersion {Words.Quote(version.GetRawText())} is not known; this gtfep reads version {CurrentFormat}. Use the gtfep that wrote the file, or a newer one."
                );
            }

            var results = document.Deserialize<SavedResults>(JsonOutput.Compact)!;
            return
                results.Inputs.Contains(null)
                || results.Studies.Any(study => study is null || study.Input < 0 || study.Input >= results.Inputs.Count)
                ? throw new JsonException()
                : results;
        }
        catch (JsonException error)
        {
            throw InputException.At(
                path,
                (error.LineNumber ?? 0) + 1,
                $"the saved results are damaged{(error.Path is null ? "" : $" at {error.Path}")}. Restore the file, or run the command again into a new folder."
            );
        }
    }

    public void Save(string path) =>
        AtomicFile.Write(path, stream => JsonSerializer.Serialize(stream, this, JsonOutput.Compact));

    /// <summary>What differs between two runs' plans, or null if their cells may be mixed.</summary>
    public string? Difference(SavedResults other) =>
        Aspects().Zip(other.Aspects()).FirstOrDefault(pair => pair.First != pair.Second).First.Name;

    /// <summary>A short name for the plan and the build.</summary>
    public string Fingerprint() =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                JsonSerializer.SerializeToUtf8Bytes(Aspects().Select(aspect => aspect.Value).Append(Build))
            ),
            0,
            4
        );

    private IEnumerable<(string? Name, string Value)> Aspects() =>
        [
            ("another command", Command),
            ("another seed", $"{Seed}"),
            (
                "other data",
                JsonSerializer.Serialize(
                    Inputs.Select(input => new
                    {
                        input.Name,
                        input.Sha256,
                        input.Options,
                    }),
                    JsonOutput.Compact
                )
            ),
            (
                "other settings",
                JsonSerializer.Serialize(
                    Studies.Select(study => new
                    {
                        study.Experiment,
                        study.Protocol,
                        study.Input,
                        study.Settings,
                        study.Cells.Length,
                    }),
                    JsonOutput.Compact
                )
            ),
            ("another version of gtfep", CodeVersion),
        ];
}
