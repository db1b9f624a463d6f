using GtFep.Experiments.Commands;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>The layout of a run's report: the ledger, the data, then each experiment with its protocols side by side.</summary>
internal static class ReportPage
{
    public static string Render(RunReport report)
    {
        var results = report.Results;
        var experiments = report.Studies.Where(study => !study.IsTheory).GroupBy(study => study.Experiment).ToArray();
        var page = new HtmlPage("Coalition free energy and adaptive precision, checked");
        page.Paragraph(
            "The claims of Bouchaffra, Ykhlef, Lebbah and Azzag, \"Coalition Free Energy and Adaptive Precision in Multi-Agent Cooperation\" (arXiv:2605.26278), beside what this run measured. "
                + "Under the paper protocol, β sets the noise itself, as published. Under the calibrated protocol, the world sets the true precision τ, and β is the precision that an agent assumes."
        );
        page.Paragraph(
            $"gtfep {results.Command}, seed {results.Seed}, version {results.CodeVersion}. Brackets hold 95% intervals over runs. On a recording they cover the added noise and the sampling of scenes, not other recordings. "
                + "\"Reproduced\" says that a number comes out again; \"supported\" says that a statement passed its test."
                + (results.Command == "reproduce" ? " Run counts are reduced; --full uses the paper's or more." : ""),
            "quiet"
        );
        if (results.Inputs.Any(input => input.Summary.Simulated))
        {
            page.Paragraph(
                "Simulated data: the roundabout tracks here are generated, not recorded. For recorded tracks use --data FILE, or 'gtfep data fetch' for the paper's own.",
                "notice"
            );
        }

        var links = report
            .Studies.Where(study => study.IsTheory)
            .Select(_ => "theorems")
            .Concat(results.Inputs.Take(1).Select(_ => "data"))
            .Concat(experiments.Select(group => group.Key.Name));
        page.Markup($"<nav>{string.Concat(links.Select(link => $"<a href=\"#{link}\">{link}</a>"))}</nav>");
        page.Heading("Ledger");
        AddLedger(page, "Experiments", "experiments", [.. report.Ledger.Where(entry => !entry.Study.IsTheory)]);
        AddLedger(page, "Theorems", "theorems", [.. report.Ledger.Where(entry => entry.Study.IsTheory)]);
        AddData(page, results.Inputs);
        foreach (var studies in experiments)
        {
            page.Heading(studies.Key.Title, anchor: studies.Key.Name).Paragraph(studies.Key.Method);
            foreach (var onData in studies.GroupBy(study => study.DataName))
            {
                page.Heading($"Data: {onData.Key}", 3).Markup("<div class=\"grid\">");
                // The first study of each protocol stands beside the other's; variants follow at full width.
                var leads = onData
                    .DistinctBy(study => study.Saved.Protocol)
                    .OrderBy(study => study.Saved.Protocol)
                    .ToArray();
                foreach (var study in leads.Union(onData))
                {
                    var beside = leads.Length > 1 && leads.Contains(study);
                    page.Markup(beside ? "<div>" : "<div class=\"wide\">")
                        .Heading($"Protocol: {study.ProtocolName}", 4)
                        .Paragraph(study.Saved.Obstacle ?? "");
                    var exhibits = study.Findings.Exhibits.Select(exhibit =>
                        exhibit is Figure { OverTracks: true } map ? OverTracks(map, study.Input!) : exhibit
                    );
                    page.Show(
                            exhibits.Select(exhibit =>
                                exhibit with
                                {
                                    Caption = $"{exhibit.Caption} Data: {study.DataName}.",
                                }
                            ),
                            study.Command,
                            oneColumn: beside
                        )
                        .Markup("</div>");
                }

                page.Markup("</div>");
            }
        }

        return page.ToString();
    }

    private static void AddLedger(HtmlPage page, string title, string anchor, LedgerEntry[] entries)
    {
        if (entries.Length == 0)
        {
            return;
        }

        var theory = entries[0].Study.IsTheory;
        page.Heading(title, 3, anchor)
            .Markup(
                $"<div class=\"scroll\"><table class=\"ledger\"><thead><tr><th>Claim</th><th>{(theory ? "Id" : "Published")}</th><th>Ours</th><th>Verdict</th><th>Ran on</th></tr></thead><tbody>"
            );
        foreach (var claim in entries.GroupBy(entry => entry.Row.Claim))
        {
            var span = $"<td rowspan=\"{claim.Count()}\">";
            var lead =
                $"<tr class=\"first\">{span}{Escape(claim.Key.Statement)}<small>{Escape(claim.Key.Place)}</small></td>{span}{Escape(theory ? claim.Key.Id : claim.Key.Published)}</td>";
            foreach (var (row, study) in claim)
            {
                var details = row.Details is null
                    ? ""
                    : $"<details><summary>{(row.Verdict == Verdict.Refuted ? "Counterexample" : "Assumptions")}</summary><pre>{Escape(row.Details)}</pre></details>";
                var source = theory
                    ? $"{Escape(study.DataName)}<small><code>{Escape(study.Command)}</code></small>"
                    : $"<a href=\"#{study.Experiment.Name}\">{Escape(study.ProtocolName)}</a>, {Escape(study.DataName)}";
                var tone = row.InFavour switch
                {
                    true => "yes",
                    false => "no",
                    null => "",
                };
                page.Markup(
                    $"{lead}<td>{Escape(row.Measured)}{details}</td><td><span class=\"verdict {tone}\">{row.VerdictInWords}</span></td><td>{source}</td></tr>"
                );
                lead = "<tr>";
            }
        }

        page.Markup("</tbody></table></div>");
    }

    private static void AddData(HtmlPage page, IReadOnlyList<SavedInput> inputs)
    {
        if (inputs.Count > 0)
        {
            page.Heading("Data", anchor: "data");
        }

        foreach (var input in inputs)
        {
            var facts = DataCommands
                .Describe(input.Summary)
                .Append(("SHA-256", input.Sha256))
                .Concat(input.Skipped.Take(20).Select(message => ("Skipped", message)));
            page.Heading(input.Name, 3)
                .Show([
                    OverTracks(
                        new Figure(
                            "Map of the tracks",
                            $"{Words.Count(input.Map.Count, "gap-free piece")} of track, thinned. Data: {input.Name}.",
                            "",
                            "",
                            []
                        ),
                        input
                    ),
                    new Table(
                        "What was read",
                        input.Skipped.Count > 20 ? "All skipped rows are listed in results.json." : "",
                        ["", ""],
                        [.. facts.Select(fact => new object?[] { fact.Item1, fact.Item2 })]
                    ),
                ]);
        }
    }

    private static Figure OverTracks(Figure figure, SavedInput input) =>
        figure with
        {
            Series =
            [
                Series.OfPaths(
                    "tracks",
                    input.Map,
                    SeriesStyle.Thin,
                    figure.Series.Count == 0 ? "rgba(0,114,178,0.55)" : "#d5d9e0"
                ),
                .. figure.Series,
            ],
            XLabel = $"x ({input.Summary.Unit})",
            YLabel = $"y ({input.Summary.Unit})",
            EqualAxes = true,
        };
}
