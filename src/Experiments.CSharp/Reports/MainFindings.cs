using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Reports;

/// <summary>Words a run's main findings from its answers.</summary>
internal static class MainFindings
{
    private const int Most = 6;

    /// <summary>With fewer topics than this, the run is about something narrower than the paper.</summary>
    private const int FewestTopics = 3;

    private static readonly Topic[] Topics =
    [
        Topic.Theorems,
        Topic.CreditPeak,
        Topic.FlockPeak,
        Topic.CreditMethods,
        Topic.Apc,
    ];

    /// <summary>GtFep's own controllers. The tracker answers only in runs that were saved without the scout.</summary>
    private static readonly string[] OwnControllers = ["scout", "tracker"];

    private static readonly Dictionary<string, string> ControllerTests = new()
    {
        ["scout-finds-peak"] = "on a known moving peak",
        ["scout-other-curves"] = "on generated curves",
        ["scout-comparable"] = "in forecasting",
        ["scout-non-stationary"] = "when the noise doubles",
        ["control-scout-comparable"] = "in driving",
        ["flock-scout-comparable"] = "in the flock (with a shared β)",
        ["tracker-finds-peak"] = "on a known moving peak",
        ["tracker-other-curves"] = "on other kinds of curve",
        ["tracker-comparable"] = "in forecasting",
        ["tracker-non-stationary"] = "when the noise doubles",
        ["control-tracker-comparable"] = "in driving",
        ["flock-tracker-comparable"] = "in the flock",
    };

    public static MainFinding[] Of(IReadOnlyList<Answer> answers)
    {
        var builtIn = answers.Where(answer => answer.Claim.Origin != Origin.User).ToArray();
        var onTopics = Topics.Select(topic => On(topic, builtIn)).OfType<MainFinding>().ToArray();
        var onOurs = OwnControllers.SelectMany(name => OnController(name, builtIn));
        return onTopics.Length >= FewestTopics ? [.. onTopics, .. onOurs] : OneEach(answers);
    }

    private static MainFinding? On(Topic topic, Answer[] answers)
    {
        Answer? Find(string? id) => answers.FirstOrDefault(answer => answer.Claim.Id == id);
        if ((Find(topic.Paper.Id) ?? Find(topic.Experiment)) is not { } lead)
        {
            return null;
        }

        string? Sentence(Subject? subject) =>
            Find(subject?.Id) is { } answer ? $"{subject!.Words} {Predicate(answer.Verdict)}." : null;
        var text = $"{lead.Reason} {Sentence(topic.Second)}".TrimEnd();
        return new MainFinding(topic.Paper.Words, Predicate(lead.Verdict), text, lead)
        {
            Verdict = lead.Verdict,
            Aside = Sentence(topic.Ours) is { } ours ? $"In GtFep's version, {ours}" : null,
            Related = [.. answers.Where(topic.Covers)],
            Picture = PictureOf(lead, topic.Exhibit),
            Featured = topic.Featured,
        };
    }

    /// <summary>Our own controller has no leading claim: every test of it is counted and named.</summary>
    private static MainFinding[] OnController(string name, Answer[] answers)
    {
        var tests = answers.Where(answer => ControllerOf(answer) == name).ToArray();
        if (tests.Length == 0)
        {
            return [];
        }

        var passed = tests.Count(test => test.Verdict.InFavour() is true);
        var byVerdict = tests.OrderBy(test => Tally.Rank(test.Verdict)).GroupBy(test => test.Verdict, ControllerTest);
        var parts = byVerdict.Select(places => $"It {Predicate(places.Key)} {Listed([.. places])}.");
        var outcome = $"passes {passed} of its {Words.Count(tests.Length, "test")}";
        var finding = new MainFinding($"GtFep's {name}", outcome, string.Join(' ', parts), tests[0])
        {
            Aside = $"The {name} is GtFep's own controller, set beside APC.",
            Related = tests,
            Picture = PictureOf(tests[0], "Regret by epoch"),
            PictureScope = $"only the test {ControllerTest(tests[0])}",
            Featured = ["apc", "gp-ucb-forgetting", name, "best-fixed"],
        };
        return [finding];
    }

    private static string? ControllerOf(Answer answer) =>
        OwnControllers.FirstOrDefault(name => answer.Claim.Id.Contains(name, StringComparison.Ordinal));

    private static string ControllerTest(Answer answer) =>
        ControllerTests.GetValueOrDefault(answer.Claim.Id, $"in '{answer.Claim.Id}'");

    /// <summary>Where not all fit, the sides take turns, so that none is left out.</summary>
    private static MainFinding[] OneEach(IReadOnlyList<Answer> answers)
    {
        var turns = answers.GroupBy(answer => answer.Verdict.InFavour()).SelectMany(side => side.Index());
        var chosen = turns.OrderBy(turn => turn.Index).Take(Most).Select(turn => turn.Item);
        MainFinding Alone(Answer answer) =>
            new($"{answer.Claim.Statement.TrimEnd('.')}:", answer.Verdict.InWords(), answer.Reason, answer)
            {
                Verdict = answer.Verdict,
                Related = ControllerOf(answer) is { } name
                    ? [.. answers.Where(other => ControllerOf(other) == name)]
                    : [answer],
                Picture = PictureOf(answer, otherwise: null),
            };
        return [.. answers.Intersect(chosen).Select(Alone)];
    }

    private static Figure? PictureOf(Answer answer, string? otherwise)
    {
        var findings = answer.Lead.Study.Findings;
        if (findings is TheoremFindings theorems)
        {
            return theorems.Notes.First(notes => notes.Id == answer.Claim.Id).Bound?.ToFigure();
        }

        var figures = findings.Figures.Where(figure => !figure.OverTracks).ToArray();
        Figure? Titled(string? title) => figures.FirstOrDefault(figure => figure.Title == title);
        return Titled(answer.Lead.Row.Exhibit) ?? Titled(otherwise) ?? (figures is [var only] ? only : null);
    }

    private static string Predicate(Verdict verdict) =>
        verdict switch
        {
            Verdict.Holds => "holds",
            Verdict.NoEffect => "shows no effect",
            Verdict.Inconclusive => "is left open",
            Verdict.NotTestable => "cannot be tested",
            _ => $"is {verdict.InWords()}",
        };

    private static string Listed(string[] items) =>
        items.Length == 1 ? items[0] : $"{string.Join(", ", items[..^1])} and {items[^1]}";
}
