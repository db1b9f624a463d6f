namespace GtFep.Experiments.Formats;

/// <summary>
/// An output folder that is marked as one analysis's, so that only the same analysis may write there again.
/// </summary>
internal sealed class FolderClaim : IDisposable
{
    private const string MarkName = "settings.journal";

    private FolderClaim(OutputFolder folder) => Folder = folder;

    public OutputFolder Folder { get; }

    /// <param name="path">The folder, which need not exist.</param>
    /// <param name="identity">The analysis.</param>
    /// <param name="files">The files that may be written, besides the results and the report.</param>
    /// <param name="notices">Hears if the folder cannot be locked.</param>
    public static FolderClaim Open(
        string path,
        AnalysisIdentity identity,
        IEnumerable<string> files,
        IProgress<Notice>? notices = null
    )
    {
        var folder = OutputFolder.Open(path);
        try
        {
            Mark(
                folder,
                JsonOutput.Line(identity),
                [OutputFolder.ResultsName, .. files, OutputFolder.ReportName],
                notices
            );
            return new FolderClaim(folder);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    /// <summary>A run that failed before it saved anything leaves the folder free for a corrected command.</summary>
    public void Dispose()
    {
        if (Folder.Contents.SequenceEqual([MarkName]))
        {
            File.Delete(Folder.PathOf(MarkName));
        }

        Folder.Dispose();
    }

    private static void Mark(OutputFolder folder, string identity, string[] files, IProgress<Notice>? notices)
    {
        if (!folder.Holds(MarkName))
        {
            folder.RequireAbsent(files);
        }

        using var mark = Journal.Open(folder.PathOf(MarkName), notices);
        if (mark.Entries.Count == 0)
        {
            folder.RequireAbsent(files);
            mark.Append(identity);
        }
        else if (mark.Entries[0] != identity)
        {
            throw folder.Refusal("it belongs to a run with other input, other settings or another formatVersion");
        }
    }
}
