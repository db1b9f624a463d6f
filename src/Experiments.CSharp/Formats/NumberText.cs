using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace GtFep.Experiments.Formats;

/// <summary>Numbers as they are written in files, whatever the machine's locale.</summary>
internal static class NumberText
{
    private static readonly string[] MissingWords = ["na", "n/a", "#n/a", "nan", "null", "none"];

    /// <summary>Blank, or a usual word for "no value".</summary>
    public static bool IsMissing(ReadOnlySpan<byte> text) =>
        text.IsEmpty
        || (
            text.Length <= 4
            && !char.IsAsciiDigit((char)text[^1])
            && MissingWords.Contains(Encoding.UTF8.GetString(text).ToLowerInvariant())
        );

    /// <summary>A finite number with a decimal point.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double value) =>
        Utf8Parser.TryParse(text, out value, out var used) && used == text.Length && double.IsFinite(value);

    /// <summary>A finite number with a decimal comma or a typographic minus sign.</summary>
    public static bool TryParseLoosely(ReadOnlySpan<byte> text, out double value) =>
        double.TryParse(
            Encoding.UTF8.GetString(text).Trim().Replace(',', '.').Replace('\u2212', '-'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out value
        ) && double.IsFinite(value);

    /// <summary>Whether the mark could be a thousands separator, as in 1,234 or 12.500.</summary>
    public static bool CouldBeGrouped(ReadOnlySpan<byte> text, char mark)
    {
        var digits = text.TrimStart("+-"u8);
        return digits.Length is >= 5 and <= 7
            && digits[^4] == mark
            && digits[0] != '0'
            && !digits[..^4].ContainsAnyExceptInRange((byte)'0', (byte)'9')
            && !digits[^3..].ContainsAnyExceptInRange((byte)'0', (byte)'9');
    }

    /// <summary>Whether this is a number whose comma can only be a decimal mark.</summary>
    public static bool ShowsDecimalComma(ReadOnlySpan<byte> text) =>
        text.Contains((byte)',') && !CouldBeGrouped(text, ',') && TryParseLoosely(text, out _);
}
