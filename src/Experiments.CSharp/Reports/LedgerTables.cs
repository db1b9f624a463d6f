using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;
using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>The ledger of a run's report: each claim, with every study's verdict on it.</summary>
internal static class LedgerTables
{
    public static void Add(HtmlPage page, IReadOnlyList<LedgerEntry> ledger)
    {
        if (ledger.Count > 0)
        {
            page.Heading("Ledger");
        }

        foreach (var part in ledger.GroupBy(entry => entry.Study.Experiment.IsTheory).OrderBy(part => part.Key))
        {
            AddTable(page, isTheory: part.Key, part);
        }
    }

    private static void AddTable(HtmlPage page, bool isTheory, IEnumerable<LedgerEntry> entries)
    {
        var title = isTheory ? "Theorems" : "Experiments";
        string[] columns = ["Claim", isTheory ? "Id" : "Published", "Ours", "Verdict", "Ran on"];
        var head = string.Concat(columns.Select(name => $"<th>{name}</th>"));
        page.Heading(title, level: 3, anchor: title.ToLowerInvariant());
        page.Markup($"<div class=\"scroll\"><table class=\"ledger\"><thead><tr>{head}</tr></thead><tbody>");
        foreach (var claim in entries.GroupBy(entry => entry.Row.Claim))
        {
            var lead = ClaimCells(claim.Key, claim.Count(), isTheory);
            foreach (var (place, entry) in claim.Index())
            {
                page.Markup($"{(place == 0 ? lead : "<tr>")}{VerdictCells(entry)}</tr>");
            }
        }

        page.Markup("</tbody></table></div>");
    }

    private static string ClaimCells(Claim claim, int rows, bool isTheory)
    {
        var cell = $"<td rowspan=\"{rows}\">";
        var statement = $"{Escape(claim.Statement)}<small>{Escape(claim.Place)}</small>";
        return $"<tr class=\"first\">{cell}{statement}</td>{cell}{Escape(isTheory ? claim.Id : claim.Published)}</td>";
    }

    private static string VerdictCells(LedgerEntry entry)
    {
        var row = entry.Row;
        var tone = row.Verdict.InFavour() switch
        {
            true => "yes",
            false => "no",
            null => "",
        };
        var badge = $"<span class=\"verdict {tone}\">{row.Verdict.InWords()}</span>";
        return $"<td>{Escape(row.Measured)}{Details(row)}</td><td>{badge}</td><td>{Source(entry.Study)}</td>";
    }

    private static string Details(LedgerRow row)
    {
        var summary = row.Verdict == Verdict.Refuted ? "Counterexample" : "Assumptions";
        return row.Details is null
            ? ""
            : $"<details><summary>{summary}</summary><pre>{Escape(row.Details)}</pre></details>";
    }

    private static string Source(StudyResult study)
    {
        var labels = study.Labels;
        if (study.Experiment.IsTheory)
        {
            return $"{Escape(labels.Data)}<small><code>{Escape(labels.Command ?? "")}</code></small>";
        }

        var name = study.Experiment.Name;
        return $"<a href=\"#{name}\">{Escape(labels.HasProtocol ? labels.Protocol : name)}</a>, {Escape(labels.Data)}";
    }
}
