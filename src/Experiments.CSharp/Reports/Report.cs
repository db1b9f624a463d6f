using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Reports;

/// <summary>
/// Turns findings into what the commands write: one HTML page that works offline, tidy tables, and JSON.
/// </summary>
public static class Report
{
    /// <summary>
    /// Writes report.html, answers.md, the tables and results.json. Another run's folder is refused and left as it is.
    /// </summary>
    /// <param name="results">The run.</param>
    /// <param name="folder">
    /// Where to write; by default the run's own folder, or one under "results" that is named after its settings.
    /// </param>
    /// <returns>The full path of the page.</returns>
    /// <exception cref="InputException">The folder holds another run, or another run is writing there.</exception>
    public static string Save(RunResults results, string? folder = null)
    {
        using var output = OutputFolder.Open(folder ?? results.Folder ?? results.Saved.DefaultFolder());
        using (var store = CellStore.Open(output, results.Saved, notices: null))
        {
            store.Complete(results.Saved);
        }

        return Write(results, output);
    }

    /// <summary>Writes a game's report.html, tables, shapiq's JSON and results.json.</summary>
    /// <param name="findings">The analysed game.</param>
    /// <param name="folder">A new or empty folder, or one that the same analysis wrote.</param>
    /// <returns>The full path of the page.</returns>
    /// <exception cref="InputException">The folder holds other results, or another run is writing there.</exception>
    public static string Save(GameFindings findings, string folder)
    {
        using var claim = FolderClaim.Open(folder, findings.Saved.Identity, GameReport.Files);
        findings.Saved.Save(claim.Folder);
        GameReport.Write(findings, claim.Folder);
        return Path.GetFullPath(claim.Folder.PathOf(OutputFolder.ReportName));
    }

    /// <summary>The page of a run.</summary>
    public static string ToHtml(RunResults results) => new RunPage(new Digest(results)).Render();

    /// <summary>The page of a game.</summary>
    public static string ToHtml(GameFindings findings) => GameReport.Page(findings);

    /// <summary>A run's tally, main findings and answers, as answers.md holds them.</summary>
    public static string ToMarkdown(RunResults results) => AnswersMarkdown.Of(new Digest(results));

    /// <summary>The document that <c>--json</c> prints for a run.</summary>
    public static string ToJson(RunResults results) => JsonOutput.Document(RunJson.Of(results));

    /// <summary>
    /// For a run that has just been saved in its folder, which therefore need not be read and compared.
    /// </summary>
    internal static string SaveAfterRun(RunResults results)
    {
        using var output = OutputFolder.Open(results.Folder!);
        return Write(results, output);
    }

    private static string Write(RunResults results, OutputFolder output)
    {
        var digest = new Digest(results);
        AtomicFile.Write(output.PathOf(OutputFolder.ReportName), new RunPage(digest).Render());
        AtomicFile.Write(output.PathOf(AnswersMarkdown.FileName), AnswersMarkdown.Of(digest));
        RunTables.Write(digest, output.PathOf(CellStore.TablesName));
        return Path.GetFullPath(output.PathOf(OutputFolder.ReportName));
    }
}
