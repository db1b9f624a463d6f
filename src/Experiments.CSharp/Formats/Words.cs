using System.Globalization;

namespace GtFep.Experiments.Formats;

/// <summary>Numbers and quoted text as a reader wants them.</summary>
internal static class Words
{
    private const string NotAvailable = "n/a";
    private const double SmallestWithoutExponent = 1e-4;
    private const double SmallestWithExponent = 1e9;
    private const double NegligibleRelativeWidth = 1e-12;
    private const int FewestIntervalDigits = 3;
    private const int MostIntervalDigits = 6;
    private const int LongestQuote = 60;

    public static string Number(double value, int digits = 4)
    {
        if (double.IsNaN(value))
        {
            return NotAvailable;
        }

        if (double.IsInfinity(value))
        {
            return value > 0 ? "∞" : "-∞";
        }

        // Negative zero too, which would print its sign.
        if (value == 0)
        {
            return "0";
        }

        var size = Math.Abs(value);
        if (size is < SmallestWithoutExponent or >= SmallestWithExponent)
        {
            return value.ToString(WithDecimals(digits - 1) + "e0", CultureInfo.InvariantCulture);
        }

        var exponent = (int)Math.Floor(Math.Log10(size));
        var decimals = Math.Max(0, digits - 1 - exponent);
        return value.ToString(WithDecimals(decimals), CultureInfo.InvariantCulture);
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{Count(count)} {noun}s";

    public static string Percent(double share) => double.IsFinite(share) ? Number(100 * share, 2) + "%" : NotAvailable;

    /// <summary>"mean [low, high]", with enough digits to show the interval's width.</summary>
    public static string Interval(double mean, double low, double high)
    {
        var width = high - low;
        if (!double.IsFinite(width) || width <= NegligibleRelativeWidth * Math.Abs(mean))
        {
            return Number(mean);
        }

        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var needed = Math.Ceiling(Math.Log10(size / width)) + 1;
        var digits = (int)Math.Clamp(needed, FewestIntervalDigits, MostIntervalDigits);
        return $"{Number(mean, digits)} [{Number(low, digits)}, {Number(high, digits)}]";
    }

    /// <summary>A user's text in quotes, short and on one line, for a message.</summary>
    public static string Quote(string text)
    {
        var shown = text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
        return "'" + string.Concat(shown.Select(letter => char.IsControl(letter) ? '?' : letter)) + "'";
    }

    public static string Cell(object? value) =>
        value switch
        {
            double number => Number(number),
            Theory.Estimate estimate => Interval(estimate.Mean, estimate.Low, estimate.High),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    private static string WithDecimals(int decimals) => "0." + new string('#', decimals);
}
