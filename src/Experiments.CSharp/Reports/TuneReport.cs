using GtFep.Experiments.Formats;
using GtFep.Experiments.Oracles;

namespace GtFep.Experiments.Reports;

/// <summary>What is made from the result of <c>tune</c>: the page, and a table of all epochs.</summary>
internal static class TuneReport
{
    private const string HistoryFile = "epochs.csv";

    public static IReadOnlyList<string> Files { get; } = [HistoryFile];

    public static void Write(TuneResult result, TuneDetails details, OutputFolder folder)
    {
        object?[] Row(TuneEpoch epoch, int agent) =>
            [
                epoch.Epoch,
                result.Agents[agent].Player,
                epoch.Precisions[agent],
                epoch.Credits[agent],
                epoch.Estimates[agent],
            ];
        var rows = result.History.SelectMany(epoch => result.Agents.Select((_, agent) => Row(epoch, agent)));
        CsvOutput.Write(folder.PathOf(HistoryFile), ["epoch", "player", "precision", "credit", "estimate"], rows);

        var page = new HtmlPage("Precision in your simulator");
        page.Paragraph(result.Summary());
        page.Show([.. result.Figures(), result.AgentTable()], details.Command);
        AtomicFile.Write(folder.PathOf(OutputFolder.ReportName), page.ToString());
    }
}
