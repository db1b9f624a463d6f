using System.Globalization;

namespace GtFep.Experiments.Formats;

/// <summary>Numbers and quoted text as a reader wants them.</summary>
internal static class Words
{
    public static string Number(double value, int digits = 4)
    {
        var size = Math.Abs(value);
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "n/a"
                : value > 0 ? "∞"
                : "-∞";
        }

        if (size != 0 && (size < 1e-4 || size >= 1e9))
        {
            return value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        var decimals = size == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return (value + 0.0).ToString("0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => double.IsFinite(share) ? Number(100 * share, 2) + "%" : "n/a";

    /// <summary>"mean [low, high]", with enough digits to show the interval's width.</summary>
    public static string Interval(double mean, double low, double high)
    {
        if (!double.IsFinite(high - low) || high - low <= 1e-12 * Math.Abs(mean))
        {
            return Number(mean);
        }

        var digits = (int)
            Math.Clamp(Math.Ceiling(Math.Log10(Math.Max(Math.Abs(low), Math.Abs(high)) / (high - low))) + 1, 3, 6);
        return $"{Number(mean, digits)} [{Number(low, digits)}, {Number(high, digits)}]";
    }

    /// <summary>A user's text in quotes, short and on one line, for a message.</summary>
    public static string Quote(string text)
    {
        const int Longest = 60;
        var shown = text.Length > Longest ? text[..Longest] + "..." : text;
        return "'" + string.Concat(shown.Select(letter => char.IsControl(letter) ? '?' : letter)) + "'";
    }

    public static string Cell(object? value) =>
        value switch
        {
            double number => Number(number),
            Theory.Estimate estimate => Interval(estimate.Mean, estimate.Low, estimate.High),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };
}
