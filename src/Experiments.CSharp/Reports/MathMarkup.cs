using System.Text;
using System.Text.RegularExpressions;
using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>
/// Typesets a small part of TeX as MathML, which browsers draw without a library: groups, scripts, \frac, \sqrt and
/// \text. Symbols are written as themselves, and a run of Latin letters is one name.
/// </summary>
internal sealed partial class MathMarkup
{
    private const string Brackets = "()[]|";
    private const string ThinSpace = "<mspace width=\"0.17em\"></mspace>";

    private static readonly string[] WithLimits = ["∑", "max", "argmax"];
    private static readonly string[] Operators = ["ln", "max", "argmax", "softmax"];

    private readonly Queue<string> tokens;

    private MathMarkup(string tex) => tokens = new(Token().Matches(tex).Select(match => match.Value));

    public static string Formula(string tex) => $"<math displaystyle=\"true\">{new MathMarkup(tex).Row()}</math>";

    /// <summary>A sentence in which the likes of β_i and 2^N are lowered and raised.</summary>
    public static string Sentence(string text) =>
        Superscript().Replace(Subscript().Replace(Escape(text), "<sub>$1</sub>"), "<sup>$1</sup>");

    private static string Leaf(string token) =>
        token switch
        {
            _ when token.StartsWith(@"\text{", StringComparison.Ordinal) =>
                $"<mtext>{Escape(token[@"\text{".Length..^1]).Replace(' ', '\u00A0')}</mtext>",
            _ when Operators.Contains(token) => $"<mrow>{ThinSpace}<mi>{token}</mi>{ThinSpace}</mrow>",
            _ when char.IsAsciiDigit(token[0]) => $"<mn>{token}</mn>",
            "Δ" or "Φ" or "∅" or "∂" => $"<mi mathvariant=\"normal\">{token}</mi>",
            _ when char.IsLetter(token[0]) => $"<mi>{token}</mi>",
            _ when Brackets.Contains(token, StringComparison.Ordinal) =>
                $"<mo stretchy=\"false\" lspace=\"0\" rspace=\"0\">{token}</mo>",
            "‖" => "<mo stretchy=\"false\">‖</mo>",
            "*" => "<mo>∗</mo>",
            _ => $"<mo>{Escape(token)}</mo>",
        };

    /// <summary>Up to the brace that ends the group, or to the end.</summary>
    private string Row()
    {
        var row = new StringBuilder();
        while (tokens.Count > 0 && !Take("}"))
        {
            row.Append(Scripted());
        }

        return $"<mrow>{row}</mrow>";
    }

    private string Scripted()
    {
        var lowered = WithLimits.Contains(tokens.Peek()) ? "munder" : "msub";
        var body = Atom();
        var below = Take("_") ? Atom() : null;
        var above = Take("^") ? Atom() : null;
        return (below, above) switch
        {
            (null, null) => body,
            (_, null) => $"<{lowered}>{body}{below}</{lowered}>",
            (null, _) => $"<msup>{body}{above}</msup>",
            _ => $"<msubsup>{body}{below}{above}</msubsup>",
        };
    }

    private string Atom() =>
        tokens.Dequeue() switch
        {
            "{" => Row(),
            @"\frac" => $"<mfrac>{Atom()}{Atom()}</mfrac>",
            @"\sqrt" => $"<msqrt>{Atom()}</msqrt>",
            var token => Leaf(token),
        };

    private bool Take(string token) => tokens.TryPeek(out var next) && next == token && tokens.TryDequeue(out _);

    [GeneratedRegex(@"\\text\{[^}]*\}|\\?[A-Za-z]+|[0-9]+(\.[0-9]+)?|\S")]
    private static partial Regex Token();

    [GeneratedRegex("_([A-Za-z]+)")]
    private static partial Regex Subscript();

    [GeneratedRegex(@"\^([A-Za-z])")]
    private static partial Regex Superscript();
}
