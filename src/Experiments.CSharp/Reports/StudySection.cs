using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>The end of a run's report: the data, and everything that each study shows.</summary>
internal sealed class StudySection(HtmlPage page, RunResults results)
{
    public const string DataAnchor = "data";
    public const string StudiesAnchor = "studies";

    private const int SkippedRowsShown = 20;

    /// <summary>A study's exhibits, each saying what it ran on.</summary>
    public static IEnumerable<Exhibit> ExhibitsOf(StudyResult study) =>
        study.Findings.Exhibits.Select(exhibit =>
            exhibit with
            {
                Caption = $"{exhibit.Caption} Data: {(exhibit.IsSimulated ? StudyLabels.Simulated : study.Data)}.",
            }
        );

    public void AddData()
    {
        page.Heading("Data", anchor: DataAnchor);
        foreach (var input in results.Saved.Inputs)
        {
            page.Heading(input.Name, level: 3);
            var remedy = "For recorded tracks use --data FILE, or 'gtfep data fetch' for the paper's own.";
            page.Paragraph(input.Summary.Simulated ? $"These tracks are generated. {remedy}" : "");
            page.Warnings(input.Warnings);
            page.Show(Describe(input));
        }
    }

    /// <summary>A lone experiment has nothing to be told apart from, and stands open.</summary>
    public void AddStudies()
    {
        var experiments = results
            .Studies.Where(study => !study.Experiment.IsTheory)
            .GroupBy(study => study.Experiment.Name)
            .ToArray();
        page.Heading("Every study in full", anchor: StudiesAnchor);
        foreach (var studies in experiments)
        {
            AddExperiment([.. studies], isOpen: experiments.Length == 1);
        }
    }

    public static Exhibit[] Describe(SavedInput input)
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

    private void AddExperiment(StudyResult[] studies, bool isOpen)
    {
        var experiment = studies[0].Experiment;
        page.Markup(
            $"<details class=\"experiment\" id=\"{AnswerLinks.AnchorOf(experiment)}\"{(isOpen ? " open" : "")}>"
        );
        page.Markup($"<summary><h3>{Escape(experiment.Title)}</h3> <code>{experiment.Name}</code></summary>");
        page.Paragraph(experiment.Method);
        foreach (var onOneRecording in studies.GroupBy(study => study.Data))
        {
            page.Element("div", "grid", () => AddSideBySide([.. onOneRecording]));
        }

        page.Markup("</details>");
    }

    /// <summary>The first study of each protocol stands beside the other's; variants follow at full width.</summary>
    private void AddSideBySide(StudyResult[] studies)
    {
        var leads = studies.DistinctBy(study => study.Protocol).OrderBy(study => study.Protocol).ToArray();
        foreach (var study in leads.Union(studies))
        {
            var isBeside = leads.Length > 1 && leads.Contains(study);
            page.Element("div", isBeside ? "" : "wide", () => AddStudy(study, isBeside));
        }
    }

    private void AddStudy(StudyResult study, bool isBeside)
    {
        var protocol = study.Labels.HasProtocol ? $"Protocol: {study.Labels.Protocol}. " : "";
        page.Heading($"{protocol}Data: {study.Data}", level: 4);
        page.Paragraph(study.Obstacle ?? "");
        page.Warnings(study.Warnings);
        page.Show(ExhibitsOf(study), study.Labels.Command, oneColumn: isBeside);
    }
}
