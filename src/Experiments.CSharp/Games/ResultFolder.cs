using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;

namespace GtFep.Experiments.Games;

/// <summary>The --out folder of one analysis, locked while it runs. Only the same analysis may write there again.</summary>
internal sealed class ResultFolder : IDisposable
{
    public const int FormatVersion = 1;
    private const string Results = "results.json";
    private const string Report = "report.html";
    private const string Claim = "settings.journal";
    private readonly string folder;
    private readonly JsonObject identity;
    private readonly Journal claim;

    /// <param name="folder">The folder, which need not exist.</param>
    /// <param name="kind">The command that writes it.</param>
    /// <param name="settings">All that decides the results, the input's hash included.</param>
    /// <param name="files">The files that may be written, besides the results and the report.</param>
    public ResultFolder(string folder, string kind, object settings, IEnumerable<string> files)
    {
        this.folder = folder;
        identity = new()
        {
            ["formatVersion"] = FormatVersion,
            ["kind"] = kind,
            ["settings"] = JsonSerializer.SerializeToNode(settings, JsonOutput.Compact),
        };
        if (folder.Length == 0 || File.Exists(folder))
        {
            throw new InputException($"--out {Words.Quote(folder)} is not a folder. Name a new or empty one.");
        }

        var inTheWay = files.Append(Report).Prepend(Results).FirstOrDefault(file => File.Exists(PathOf(file)));
        if (inTheWay is not null && !File.Exists(PathOf(Claim)))
        {
            throw Taken($"it holds a {inTheWay} from elsewhere");
        }

        claim = Journal.Open(PathOf(Claim));
        var entry = identity.ToJsonString(JsonOutput.Compact);
        if (claim.Entries is [var earlier, ..] ? earlier != entry : inTheWay is not null)
        {
            claim.Dispose();
            throw Taken("it belongs to a run with other input, other settings or another formatVersion");
        }

        if (claim.Entries.Count == 0)
        {
            claim.Append(entry);
        }
    }

    public string PathOf(string file) => Path.Combine(folder, file);

    public void Finish(object result, HtmlPage report)
    {
        var document = identity.DeepClone();
        document["codeVersion"] = CodeVersion.Current;
        document["result"] = JsonSerializer.SerializeToNode(result, JsonOutput.Compact);
        AtomicFile.Write(PathOf(Results), document.ToJsonString(JsonOutput.Indented) + "\n");
        AtomicFile.Write(PathOf(Report), report.ToString());
        Notices.Say($"Report: {PathOf(Report)}");
    }

    /// <summary>A run that failed before it saved anything leaves the folder free for a corrected command.</summary>
    public void Dispose()
    {
        claim.Dispose();
        if (Directory.GetFileSystemEntries(folder).Length == 1)
        {
            File.Delete(PathOf(Claim));
        }
    }

    private InputException Taken(string cause) =>
        InputException.In(
            folder,
            $"the folder is left as it is, because {cause}. Choose another --out, or remove the folder."
        );
}
