using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;
using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>The claims of a run's report, each with its answer, which opens to the evidence.</summary>
internal sealed class AnswerSection(HtmlPage page, Digest digest, AnswerLinks links)
{
    public static string Title(Origin origin) =>
        origin switch
        {
            Origin.Paper => "The paper's claims",
            Origin.Gtfep => "GtFep's working versions",
            _ => "Your claims",
        };

    public static string Anchor(Origin origin) => $"claims-{origin.ToString().ToLowerInvariant()}";

    public void Add()
    {
        foreach (var tallies in digest.Tallies.GroupBy(tally => tally.Origin))
        {
            page.Heading(Title(tallies.Key), anchor: Anchor(tallies.Key));
            page.Paragraph(Introduction(tallies.Key));
            foreach (var tally in tallies)
            {
                AddTally(tally);
            }
        }

        AddUnanswered();
    }

    private static string Introduction(Origin origin) =>
        origin switch
        {
            Origin.Paper => "Each is judged as the paper states it. An experiment's claim is judged only under the "
                + "paper protocol, where β sets the noise itself.",
            Origin.Gtfep => "These are GtFep's statements, and are no support for the paper's. Under the calibrated "
                + "protocol the world sets the true precision τ, and β is the precision that an agent assumes.",
            _ => "",
        };

    private static string RowMarkup(LedgerEntry entry)
    {
        var study = entry.Study;
        var name = $"{study.Saved.Experiment}, {entry.Setting}";
        var source = $"<a href=\"#{AnswerLinks.AnchorOf(study.Experiment)}\">{Escape(name)}</a>";
        return $"<li>{AnswerLinks.Badge(entry.Row.Verdict)} {source}<p>{Escape(entry.Row.Measured)}</p></li>";
    }

    private static string Summary(Answer answer)
    {
        var claim = answer.Claim;
        Func<string, string> wording = answer.Lead.Study.Experiment.IsTheory ? MathMarkup.Sentence : Escape;
        return $"""
            <summary>
            {AnswerLinks.Badge(answer.Verdict)}
            <span class="statement">{wording(claim.Statement)}</span>
            <span class="reason">{wording(answer.Reason)}</span>
            <span class="place">{Escape(claim.Place)} <code>{Escape(claim.Id)}</code></span>
            </summary>
            """;
    }

    private void AddTally(Tally tally)
    {
        if (tally.Origin != Origin.User)
        {
            page.Heading(tally.IsTheory ? "Theorems" : "Experiments", level: 3);
        }

        foreach (var answer in tally.Answers)
        {
            page.Markup($"<details class=\"answer\" id=\"{links.AnchorOf(answer)}\">{Summary(answer)}");
            page.Element("div", "evidence", () => AddEvidence(answer));
            page.Markup("</details>");
        }
    }

    private void AddEvidence(Answer answer)
    {
        if (answer.Lead.Study.Findings is TheoremFindings theorems)
        {
            new TheoremEvidence(page, answer.Lead, theorems.Notes.First(notes => notes.Id == answer.Claim.Id)).Add();
            return;
        }

        page.Field("Published", Escape(answer.Claim.Published));
        AddRows("Measured", answer.Evidence);
        AddRows("For comparison only", digest.ContextOf(answer));
        AddTwin(answer);
        var studies = answer.Evidence.Select(entry => entry.Study).Distinct().ToArray();
        page.Warnings(studies.SelectMany(study => Warnings(study, isNamed: studies.Length > 1)));
        page.Show(answer.Evidence.SelectMany(ExhibitOf));
        page.Replay(studies.Select(study => study.Labels.Command));
    }

    private static IEnumerable<string> Warnings(StudyResult study, bool isNamed) =>
        study.Warnings.Select(warning => isNamed ? $"{study.Data}: {warning}" : warning);

    private static IEnumerable<Exhibit> ExhibitOf(LedgerEntry entry) =>
        StudySection.ExhibitsOf(entry.Study).Where(exhibit => exhibit.Title == entry.Row.Exhibit).Take(1);

    private void AddRows(string name, IEnumerable<LedgerEntry> entries)
    {
        var rows = string.Concat(entries.Select(RowMarkup));
        page.Field(name, rows.Length > 0 ? $"<ul class=\"rows\">{rows}</ul>" : "");
    }

    private void AddTwin(Answer answer)
    {
        if (digest.TwinOf(answer) is { } twin)
        {
            var link = $"<a href=\"#{links.AnchorOf(twin)}\">{Escape(twin.Claim.Statement)}</a>";
            var name = twin.Claim.Origin == Origin.Paper ? "The paper's claim" : "GtFep's version";
            page.Field(name, $"{AnswerLinks.Badge(twin.Verdict)} {link}");
        }
    }

    private void AddUnanswered()
    {
        var claims = digest.Unanswered().GroupBy(entry => entry.Row.Claim).ToArray();
        if (claims.Length > 0)
        {
            page.Heading("For comparison only");
            page.Paragraph("These tests ran under a protocol that does not answer their claims.");
        }

        foreach (var entries in claims)
        {
            page.Heading(entries.Key.Statement, level: 4);
            AddRows("Measured", entries);
        }
    }
}
