using System.Globalization;

namespace GtFep.Experiments.Strategic;

/// <summary>A number in an .nfg file: a decimal, or a fraction of whole numbers of any length.</summary>
internal static class NfgNumber
{
    private const char TypographicMinus = '\u2212';
    private const int DenominatorDigitsKept = 18;

    /// <summary>Null if the word is no number. Overflow and division by zero give a value that is not finite.</summary>
    public static double? Parse(string word)
    {
        var plain = word.Replace(TypographicMinus, '-');
        var parts = plain.Split('/');
        return parts.Length == 2 ? ParseFraction(parts[0], parts[1]) : ParseDecimal(plain);
    }

    private static double? ParseFraction(string numerator, string denominator)
    {
        var unsigned = numerator is ['+' or '-', ..] ? numerator[1..] : numerator;
        if (!IsDigits(unsigned) || !IsDigits(denominator))
        {
            return null;
        }

        // Either part may be too long for a double although their ratio is not.
        var shift = Math.Max(0, denominator.TrimStart('0').Length - DenominatorDigitsKept);
        return ParseDecimal($"{numerator}e-{shift}") / ParseDecimal($"{denominator}e-{shift}");
    }

    private static double? ParseDecimal(string text)
    {
        // "NaN" and "Infinity" would parse.
        if (!text.Any(char.IsAsciiDigit))
        {
            return null;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
    }

    private static bool IsDigits(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);
}
