using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>A run's report: the abstract, each claim with its evidence, the data, then every study in full.</summary>
internal sealed class RunPage(Digest digest)
{
    private const string Reading =
        "Each square is one claim: ✓ for, ✕ against, – neither. \"Reproduced\" says that a number comes out again; "
        + "\"supported\" says that a statement passed its test. Brackets hold 95% intervals over runs. On a recording "
        + "they cover the added noise and the sampling of scenes, not other recordings.";

    private readonly HtmlPage page = new(digest.Title);

    private bool HasData => digest.Results.Saved.Inputs.Count > 0;

    private bool HasStudies => digest.Results.Studies.Any(study => !study.Experiment.IsTheory);

    public string Render()
    {
        var links = new AnswerLinks(digest.Answers);
        AddLeadingExhibits();
        new AbstractSection(page, digest, links).Add();
        page.Markup($"<nav>{string.Join(' ', Contents())}</nav>");
        var reduced = digest.Results.Saved.Command == "reproduce" ? " Run counts are reduced; --full has more." : "";
        page.Paragraph(Reading, "quiet");
        page.Paragraph(digest.Provenance + reduced, "quiet");
        page.Paragraph(digest.LeftOut ?? "", "quiet");
        new AnswerSection(page, digest, links).Add();
        var studies = new StudySection(page, digest.Results);
        if (HasData)
        {
            studies.AddData();
        }

        if (HasStudies)
        {
            studies.AddStudies();
        }

        return page.ToString();
    }

    private void AddLeadingExhibits()
    {
        var studies = digest.Results.Studies;
        if (studies.DistinctBy(study => study.Experiment.Name).Count() > 1)
        {
            return;
        }

        foreach (var study in studies.Where(study => study.Findings.Exhibits.Any(exhibit => exhibit.Leads)))
        {
            page.Paragraph(study.Labels.InFull, "quiet");
            page.Show(study.Findings.Exhibits.Where(exhibit => exhibit.Leads));
        }
    }

    private IEnumerable<string> Contents()
    {
        static string Link(string anchor, string text) => $"<a href=\"#{anchor}\">{Escape(text)}</a>";
        foreach (var origin in digest.Tallies.Select(tally => tally.Origin).Distinct())
        {
            yield return Link(AnswerSection.Anchor(origin), AnswerSection.Title(origin));
        }

        if (HasData)
        {
            yield return Link(StudySection.DataAnchor, "Data");
        }

        if (HasStudies)
        {
            yield return Link(StudySection.StudiesAnchor, "Every study in full");
        }
    }
}
