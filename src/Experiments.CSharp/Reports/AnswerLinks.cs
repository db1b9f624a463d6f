using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;
using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>Where each answer stands on the page, and the small marks that lead there.</summary>
internal sealed class AnswerLinks
{
    private readonly Dictionary<Answer, string> anchors = [];

    /// <summary>A program's ids may hold any text, and may repeat.</summary>
    public AnswerLinks(IEnumerable<Answer> answers)
    {
        static string Plain(Answer answer) =>
            string.Concat(answer.Claim.Id.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        foreach (var alike in answers.GroupBy(Plain))
        {
            foreach (var (repeat, answer) in alike.Index())
            {
                anchors[answer] = repeat == 0 ? $"claim-{alike.Key}" : $"claim-{alike.Key}_{repeat}";
            }
        }
    }

    public static string Badge(Verdict verdict) =>
        $"<span class=\"verdict {Tally.Side(verdict)}\">{verdict.InWords()}</span>";

    public static string AnchorOf(Experiment experiment) => $"experiment-{experiment.Name}";

    public string AnchorOf(Answer answer) => anchors[answer];

    /// <summary>One square for each answer, in the order of their verdicts.</summary>
    public string Marks(IEnumerable<Answer> answers)
    {
        var marks = answers.OrderBy(answer => Tally.Rank(answer.Verdict)).Select(Mark);
        return $"<span class=\"marks\">{string.Concat(marks)}</span>";
    }

    private string Mark(Answer answer)
    {
        var words = Escape($"{answer.Verdict.InWords()}: {answer.Claim.Statement}");
        var side = Tally.Side(answer.Verdict);
        return $"<a class=\"{side}\" href=\"#{AnchorOf(answer)}\" title=\"{words}\" aria-label=\"{words}\"></a>";
    }
}
