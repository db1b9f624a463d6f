using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;
using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>The first screen of a run's report: the data, the tally and the main findings.</summary>
internal sealed class AbstractSection(HtmlPage page, Digest digest, AnswerLinks links)
{
    private const string Paper = "Tests of the paper by Bouchaffra, Ykhlef, Lebbah and Azzag (arXiv:2605.26278).";

    public void Add()
    {
        var about = digest.IsAboutPaper ? $"<span>{Paper}</span>" : "";
        var data = digest.DataNote is { } note ? $"<span class=\"notice\">{Escape(note)}</span>" : "";
        page.Markup($"<p class=\"byline\">{about} {data}</p>");
        page.Element("section", "tallies", () => page.Markup(digest.Tallies.Select(TallyMarkup)));
        page.Element("section", "findings", () => page.Markup(digest.Findings.Select(FindingMarkup)));
    }

    /// <summary>A line may break only after a comma, so that each number stays with its verdict.</summary>
    private static string Unbroken(string counts) =>
        string.Join(", ", counts.Split(", ").Select(count => count.Replace(' ', '\u00A0')));

    private string TallyMarkup(Tally tally) =>
        $"""
            <div class="{(tally.IsTheory ? "theorems" : "experiments")}">
            <h2>{Escape(tally.Name)}</h2>
            <p>{Unbroken(tally.Counts)}</p>
            {links.Marks(tally.Answers)}
            </div>
            """;

    private string FindingMarkup(MainFinding finding)
    {
        var side = finding.Verdict is { } verdict ? Tally.Side(verdict) : "count";
        var subject = Wording(finding.Subject, finding.Lead);
        var aside = finding.Aside is null ? "" : $"<p class=\"aside\">{Escape(finding.Aside)}</p>";
        return $"""
            <article>
            <h3><a href="#{links.AnchorOf(finding.Lead)}">{subject} <b class="{side}">{finding.Outcome}</b></a></h3>
            {Picture(finding)}
            <p>{Wording(finding.Text, finding.Lead)}</p>
            {aside}
            {Related(finding)}
            </article>
            """;
    }

    private static string Wording(string text, Answer answer) =>
        answer.Lead.Study.Experiment.IsTheory ? MathMarkup.Sentence(text) : Escape(text);

    private string Picture(MainFinding finding)
    {
        if (finding.Picture is not { } figure)
        {
            return "";
        }

        var hasOthers = digest.Results.Saved.Inputs.Count > 1;
        var scope = finding.PictureScope ?? (hasOthers ? finding.Lead.Lead.Study.Data : null);
        var source = scope is null ? "" : $"<p class=\"key\">Picture: {Escape(scope)}</p>";
        return new Sketch(figure, finding.Featured).Markup() + source;
    }

    private string Related(MainFinding finding) =>
        finding.Related.Count > 1
            ? $"<footer>Related: {string.Concat(finding.RelatedByOrigin.Select(Balance))}</footer>"
            : "";

    private string Balance(IGrouping<Origin, Answer> answers) =>
        $"<span>{MainFinding.Whose(answers.Key)} {links.Marks(answers)}</span>";
}
