using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace GtFep.Experiments.Formats;

/// <summary>Numbers as they are written in files, whatever the machine's locale.</summary>
internal static class NumberText
{
    private const int LongestMissingWord = 4;
    private const int DigitsInGroup = 3;
    private const char TypographicMinus = '\u2212';
    private static readonly string[] MissingWords = ["na", "n/a", "#n/a", "nan", "null", "none"];

    /// <summary>Blank, or a usual word for "no value".</summary>
    public static bool IsMissing(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty)
        {
            return true;
        }

        // Nearly every field is a number, and is passed without making a string of it.
        if (text.Length > LongestMissingWord || char.IsAsciiDigit((char)text[^1]))
        {
            return false;
        }

        return MissingWords.Contains(Encoding.UTF8.GetString(text).ToLowerInvariant());
    }

    /// <summary>A finite number with a decimal point.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double value) =>
        Utf8Parser.TryParse(text, out value, out var used) && used == text.Length && double.IsFinite(value);

    /// <summary>A finite number with a decimal comma or a typographic minus sign.</summary>
    public static bool TryParseLoosely(ReadOnlySpan<byte> text, out double value)
    {
        var plain = Encoding.UTF8.GetString(text).Trim().Replace(',', '.').Replace(TypographicMinus, '-');
        var parsed = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return parsed && double.IsFinite(value);
    }

    /// <summary>Whether the mark could be a thousands separator, as in 1,234 or 12.500.</summary>
    public static bool CouldBeGrouped(ReadOnlySpan<byte> text, char mark)
    {
        var digits = text.TrimStart("+-"u8);
        var markAt = digits.Length - DigitsInGroup - 1;
        if (markAt is < 1 or > DigitsInGroup || digits[markAt] != mark)
        {
            return false;
        }

        return digits[0] != '0' && IsDigits(digits[..markAt]) && IsDigits(digits[(markAt + 1)..]);
    }

    /// <summary>Whether this is a number whose comma can only be a decimal mark.</summary>
    public static bool ShowsDecimalComma(ReadOnlySpan<byte> text) =>
        text.Contains((byte)',') && !CouldBeGrouped(text, ',') && TryParseLoosely(text, out _);

    private static bool IsDigits(ReadOnlySpan<byte> text) => !text.ContainsAnyExceptInRange((byte)'0', (byte)'9');
}
