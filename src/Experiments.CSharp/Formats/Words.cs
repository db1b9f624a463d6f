using System.Globalization;

namespace GtFep.Experiments.Formats;

/// <summary>Numbers and quoted text as a reader wants them.</summary>
internal static class Words
{
    private const string NotAvailable = "n/a";
    private const double SmallestWithoutExponent = 1e-4;
    private const double SmallestWithExponent = 1e9;
    private const double NegligibleRelativeWidth = 1e-12;
    private const int MostIntervalDigits = 6;

    /// <summary>A margin of error that starts with a 1 or a 2 is too coarse in one digit, and earns a second.</summary>
    private const double LeastOneDigitMargin = 3;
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

        var decimals = Math.Max(0, digits - 1 - Exponent(size));
        return value.ToString(WithDecimals(decimals), CultureInfo.InvariantCulture);
    }

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{Count(count)} {noun}s";

    public static string Percent(double share) => double.IsFinite(share) ? Number(100 * share, 2) + "%" : NotAvailable;

    /// <summary>"mean [low, high]", all rounded at the last decimal place that the margin of error earns.</summary>
    public static string Interval(double mean, double low, double high)
    {
        var width = high - low;
        if (!double.IsFinite(width) || width <= NegligibleRelativeWidth * Math.Abs(mean))
        {
            return Number(mean);
        }

        var margin = width / 2;
        var earned = Exponent(margin / LeastOneDigitMargin);
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var place = Math.Max(earned, Exponent(size) + 1 - MostIntervalDigits);
        var isPlain = size is >= SmallestWithoutExponent and < SmallestWithExponent;
        string Shown(double value) => RoundedAt(place, value, isPlain);
        return $"{Shown(mean)} [{Shown(low)}, {Shown(high)}]";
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

    /// <summary>A value below that place keeps one digit, as its side of zero may be the whole finding.</summary>
    private static string RoundedAt(int place, double value, bool isPlain)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return Number(value);
        }

        var digits = Exponent(value) + 1 - place;
        if (digits < 1 || !isPlain)
        {
            return Number(value, Math.Max(1, digits));
        }

        var unit = Math.Pow(10, place);
        var rounded = Math.Round(value / unit, MidpointRounding.AwayFromZero) * unit;
        return rounded.ToString($"F{Math.Max(0, -place)}", CultureInfo.InvariantCulture);
    }

    private static int Exponent(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));

    private static string WithDecimals(int decimals) => "0." + new string('#', decimals);
}
