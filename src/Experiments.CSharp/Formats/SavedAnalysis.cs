using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace GtFep.Experiments.Formats;

/// <summary>What tells one analysis of <c>game</c> or <c>tune</c> from another.</summary>
/// <param name="FormatVersion">The layout of the folder.</param>
/// <param name="Kind">The command that writes it.</param>
/// <param name="Settings">All that decides the results, the input's hash included.</param>
internal sealed record AnalysisIdentity(int FormatVersion, string Kind, JsonNode Settings)
{
    public const int CurrentFormat = 1;

    public static AnalysisIdentity Of(string kind, object settings) =>
        new(CurrentFormat, kind, JsonOutput.Merge(settings));
}

/// <summary>The results.json of <c>game</c> or <c>tune</c>.</summary>
/// <param name="FormatVersion">The layout of the folder.</param>
/// <param name="Kind">The command that wrote it.</param>
/// <param name="Settings">All that decided the results.</param>
/// <param name="CodeVersion">The release that made them.</param>
/// <param name="Result">The document that --json prints.</param>
/// <param name="Details">What else the report shows. The first release did not save this.</param>
internal sealed record SavedAnalysis<TResult, TDetails>(
    int FormatVersion,
    string Kind,
    JsonNode Settings,
    string CodeVersion,
    TResult Result,
    TDetails? Details = null
)
    where TDetails : class
{
    [JsonIgnore]
    public AnalysisIdentity Identity => new(FormatVersion, Kind, Settings);

    public void Save(OutputFolder folder) => AtomicFile.Write(folder.PathOf(OutputFolder.ResultsName), stream =>
        {
            JsonSerializer.Serialize(stream, this, JsonOutput.Indented);
            stream.WriteByte((byte)'\n');
        });
}

/// <summary>Makes and loads <see cref="SavedAnalysis{TResult, TDetails}"/>.</summary>
internal static class SavedAnalysis
{
    public static SavedAnalysis<TResult, TDetails> Of<TResult, TDetails>(
        AnalysisIdentity identity,
        TResult result,
        TDetails details
    )
        where TDetails : class =>
        new(identity.FormatVersion, identity.Kind, identity.Settings, CodeVersion.Current, result, details);

    public static SavedAnalysis<TResult, TDetails> Load<TResult, TDetails>(string folder)
        where TDetails : class
    {
        var path = Path.Combine(folder, OutputFolder.ResultsName);
        var json = TextFile.ReadUtf8(path);
        return ResultsFile.Parse<SavedAnalysis<TResult, TDetails>>(path, json, AnalysisIdentity.CurrentFormat);
    }
}
