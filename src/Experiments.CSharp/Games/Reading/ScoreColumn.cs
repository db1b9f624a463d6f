using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>Reads scores as papers and spreadsheets show them: 85.2, "85.2 ± 0.3", "85.2%", "$12" or "1/3".</summary>
internal sealed partial class ScoreColumn(TableReader table, int column, IProgress<Notice>? notices)
{
    private static readonly string[] AbsentWords =
    [
        "",
        "na",
        "n/a",
        "#n/a",
        "nan",
        "null",
        "none",
        "-",
        "--",
        "–",
        "—",
        "?",
        "tbd",
        "todo",
        "pending",
        "running",
        "failed",
        "crashed",
        "oom",
    ];

    private bool hasPercent;
    private bool hasBareFraction;

    public static bool IsAbsent(string cell) => AbsentWords.Contains(cell, StringComparer.OrdinalIgnoreCase);

    public static bool IsScore(string cell) => Decorated().IsMatch(cell);

    /// <summary>The current row's score, or null for a run that has none yet.</summary>
    public double? Read()
    {
        var text = table.Span(column);
        var isPlain = NumberText.TryParse(text, out var value);
        if (isPlain && value != 0 && Math.Abs(value) <= 1)
        {
            hasBareFraction = true;
            RejectMixedScales();
        }

        // A number such as 1.250 needs the table's word on its decimal mark.
        if (isPlain && GameLimits.Allows(value) && !NumberText.CouldBeGrouped(text, '.'))
        {
            return value;
        }

        if (isPlain || NumberText.TryParseLoosely(text, out _))
        {
            return table.Amount(column);
        }

        var cell = table.Text(column);
        if (IsAbsent(cell))
        {
            return null;
        }

        var match = Decorated().Match(cell);
        return match.Success ? Undecorated(match) : table.Amount(column);
    }

    private double Undecorated(Match match)
    {
        var digits = Encoding.UTF8.GetBytes(match.Groups["number"].Value);
        if (NumberText.CouldBeGrouped(digits, ',') || !NumberText.TryParseLoosely(digits, out var value))
        {
            throw table.FieldError(column, "is ambiguous. Use a decimal point and no thousands separators.");
        }

        if (match.Groups["divisor"] is { Success: true } divisor)
        {
            value /= double.Parse(divisor.ValueSpan, System.Globalization.CultureInfo.InvariantCulture);
        }

        var where = $"{table.File}: in column {Words.Quote(table.Columns[column])},";
        if (match.Groups["percent"].Success)
        {
            hasPercent = true;
            RejectMixedScales();
            notices.Warn($"{where} percentages are read as points, so that 50% is 50.");
        }

        if (match.Groups["aside"].Success)
        {
            notices.Warn($"{where} what follows ± or stands in brackets is not used. A row per seed gives errors.");
        }

        return GameLimits.Allows(value) ? value : throw table.FieldError(column, GameLimits.TooLarge);
    }

    private void RejectMixedScales()
    {
        if (hasPercent && hasBareFraction)
        {
            throw table.FieldError(column, "is ambiguous: the column mixes percentages and fractions. Use one scale.");
        }
    }

    [GeneratedRegex(
        @"^\**[$€£]?\s*(?<number>[-+−]?([0-9]+[.,]?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)(/(?<divisor>[1-9][0-9]{0,17}))?"
            + @"\s*((?<percent>%)|[$€£])?[*†‡]*\s*"
            + @"(?<aside>(±|\+/?-)\s*[0-9.,]+([eE][-+]?[0-9]+)?\s*%?|[(\[][-+−±↑↓0-9.,%/\s]+[)\]])?[*†‡]*$"
    )]
    private static partial Regex Decorated();
}
