using System.Globalization;
using System.Text.RegularExpressions;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Studies;

/// <summary>
/// A counterexample as the search writes it: the case on one line, and its failure on the next. Every version saves
/// this text, so whatever is read from it can be shown for old runs too.
/// </summary>
internal sealed partial class Counterexample(string text)
{
    private const int DigitsShown = 3;

    public string Case => text.Split('\n')[0];

    /// <summary>The failure, without the digits that serve only to replay it.</summary>
    public string Failure => LongDecimal().Replace(text.Split('\n')[^1], Shortened);

    /// <summary>One row for each quantity that the case sets. Its other remarks are the caption.</summary>
    public Table[] Tables()
    {
        var items = Separator().Split(Case).Select(item => item.Split(" = ", 2)).ToArray();
        object?[][] rows = [.. items.Where(item => item.Length == 2)];
        var remarks = string.Join("; ", items.Where(item => item.Length == 1).Select(item => item[0]));
        var caption = remarks.Length > 0 ? $"In this game, {remarks}." : "";
        return rows.Length == 0 ? [] : [new Table("The counterexample", caption, ["Quantity", "Value"], rows)];
    }

    private static string Shortened(Match number) =>
        Words.Number(double.Parse(number.Value, CultureInfo.InvariantCulture), DigitsShown);

    [GeneratedRegex(@"[0-9]+\.[0-9]{3,}")]
    private static partial Regex LongDecimal();

    /// <summary>A comma within round brackets belongs to a list of numbers.</summary>
    [GeneratedRegex(@"[,;] (?![^()]*\))")]
    private static partial Regex Separator();
}
