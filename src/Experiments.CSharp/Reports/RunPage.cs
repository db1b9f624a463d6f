using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Reports;

/// <summary>A run's report: the ledger, the data, then each experiment with its protocols side by side.</summary>
internal sealed class RunPage(RunResults results)
{
    private const string PaperTitle = "Coalition free energy and adaptive precision, checked";
    private const int SkippedRowsShown = 20;

    private const string Introduction =
        "The claims of Bouchaffra, Ykhlef, Lebbah and Azzag, \"Coalition Free Energy and Adaptive Precision in "
        + "Multi-Agent Cooperation\" (arXiv:2605.26278), beside what this run measured. Under the paper protocol, β "
        + "sets the noise itself, as published. Under the calibrated protocol, the world sets the true precision τ, "
        + "and β is the precision that an agent assumes.";

    private SavedResults Saved => results.Saved;

    private bool IsAboutPaper => results.Studies.Any(study => study.Experiment.IsBuiltIn);

    public string Render()
    {
        var page = new HtmlPage(IsAboutPaper ? PaperTitle : results.Studies[0].Experiment.Title);
        var experiments = results
            .Studies.Where(study => !study.Experiment.IsTheory)
            .GroupBy(study => study.Experiment)
            .ToArray();
        AddIntroduction(page);
        AddLinks(page, experiments.Select(studies => studies.Key.Name));
        LedgerTables.Add(page, results.Ledger);
        AddData(page);
        foreach (var studies in experiments)
        {
            page.Heading(studies.Key.Title, anchor: studies.Key.Name);
            page.Paragraph(studies.Key.Method);
            foreach (var onOneRecording in studies.GroupBy(study => study.Data))
            {
                AddStudies(page, onOneRecording.Key, [.. onOneRecording]);
            }
        }

        return page.ToString();
    }

    /// <summary>The first study of each protocol stands beside the other's; variants follow at full width.</summary>
    private static void AddStudies(HtmlPage page, string data, StudyResult[] studies)
    {
        var leads = studies.DistinctBy(study => study.Protocol).OrderBy(study => study.Protocol).ToArray();
        page.Heading($"Data: {data}", level: 3);
        page.Markup("<div class=\"grid\">");
        foreach (var study in leads.Union(studies))
        {
            AddStudy(page, study, isBeside: leads.Length > 1 && leads.Contains(study));
        }

        page.Markup("</div>");
    }

    private static void AddStudy(HtmlPage page, StudyResult study, bool isBeside)
    {
        page.Markup(isBeside ? "<div>" : "<div class=\"wide\">");
        if (study.Labels.HasProtocol)
        {
            page.Heading($"Protocol: {study.Labels.Protocol}", level: 4);
        }

        page.Paragraph(study.Obstacle ?? "");
        Exhibit WithSource(Exhibit exhibit) => exhibit with { Caption = $"{exhibit.Caption} Data: {study.Data}." };
        page.Show(study.Findings.Exhibits.Select(WithSource), study.Labels.Command, oneColumn: isBeside);
        page.Markup("</div>");
    }

    private static Exhibit[] Describe(SavedInput input)
    {
        var mapCaption = $"{Words.Count(input.Map.Count, "gap-free piece")} of track, thinned. Data: {input.Name}.";
        var skipped = input.Skipped.Take(SkippedRowsShown).Select(message => new object?[] { "Skipped", message });
        object?[][] facts = [.. TrackFacts.Of(input.Summary), ["SHA-256", input.Sha256], .. skipped];
        var more = input.Skipped.Count > SkippedRowsShown ? "All skipped rows are listed in results.json." : "";
        return
        [
            input.Underlay(new Figure("Map of the tracks", mapCaption, "", "", [])),
            new Table("What was read", more, ["", ""], facts),
        ];
    }

    private void AddIntroduction(HtmlPage page)
    {
        if (IsAboutPaper)
        {
            page.Paragraph(Introduction);
        }

        var maker = results.Studies.All(study => study.Labels.Command is not null)
            ? $"gtfep {Saved.Command}"
            : "Run by a program";
        var reduced = Saved.Command == "reproduce" ? " Run counts are reduced; --full uses the paper's or more." : "";
        page.Paragraph(
            $"{maker}, seed {Saved.Seed}, version {Saved.CodeVersion}. Brackets hold 95% intervals over runs. On a "
                + "recording they cover the added noise and the sampling of scenes, not other recordings. "
                + "\"Reproduced\" "
                + $"says that a number comes out again; \"supported\" says that a statement passed its test.{reduced}",
            "quiet"
        );
        if (Saved.Inputs.Any(input => input.Summary.Simulated))
        {
            page.Paragraph(
                "Simulated data: the roundabout tracks here are generated, not recorded. "
                    + "For recorded tracks use --data FILE, or 'gtfep data fetch' for the paper's own.",
                "notice"
            );
        }
    }

    private void AddLinks(HtmlPage page, IEnumerable<string> experiments)
    {
        var anchors = new List<string>();
        if (results.Ledger.Any(entry => entry.Study.Experiment.IsTheory))
        {
            anchors.Add("theorems");
        }

        if (Saved.Inputs.Count > 0)
        {
            anchors.Add("data");
        }

        var links = anchors.Concat(experiments).Select(anchor => $"<a href=\"#{anchor}\">{anchor}</a>");
        page.Markup($"<nav>{string.Concat(links)}</nav>");
    }

    private void AddData(HtmlPage page)
    {
        if (Saved.Inputs.Count > 0)
        {
            page.Heading("Data", anchor: "data");
        }

        foreach (var input in Saved.Inputs)
        {
            page.Heading(input.Name, level: 3);
            page.Show(Describe(input));
        }
    }
}
