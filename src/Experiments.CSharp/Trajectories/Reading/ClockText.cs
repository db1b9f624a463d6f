using System.Globalization;
using System.Text;

namespace GtFep.Experiments.Trajectories;

/// <summary>A time of day as written: h:mm:ss.f, h:mm or mm:ss.f, then perhaps AM, PM, Z or an offset.</summary>
internal static class ClockText
{
    public const double Minute = 60;
    public const double Hour = 60 * Minute;
    public const double Day = 24 * Hour;
    public const double Noon = Day / 2;

    private static readonly string[] OffsetFormats = [@"hh\:mm", "hhmm", "hh"];

    /// <summary>The seconds since midnight, in UTC if the text has an offset.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double seconds)
    {
        seconds = 0;
        if (!TakeDigits(ref text, out var hours) || !Take(ref text, ':'))
        {
            return false;
        }

        if (!TakeDigits(ref text, out var minutes) || minutes >= 60)
        {
            return false;
        }

        // A leap second is written as 60.
        var wholeSeconds = 0.0;
        var hasSeconds = Take(ref text, ':');
        if (hasSeconds && (!TakeDigits(ref text, out wholeSeconds) || wholeSeconds > 60))
        {
            return false;
        }

        seconds = (hours * Hour) + (minutes * Minute) + wholeSeconds;
        if (Take(ref text, '.') || Take(ref text, ','))
        {
            if (!TakeDigits(ref text, out var fraction, out var scale))
            {
                return false;
            }

            // Two parts and a fraction are mm:ss.f, and not h:mm.
            var whole = hasSeconds ? seconds : seconds / 60;
            seconds = whole + (fraction / scale);
        }

        if (!double.IsFinite(seconds))
        {
            return false;
        }

        return text.IsEmpty || TryApplySuffix(text, hours, ref seconds);
    }

    /// <summary>Where the digits before the first colon begin; the text's length if it has none.</summary>
    public static int StartIn(ReadOnlySpan<byte> text)
    {
        var colon = text.IndexOf((byte)':');
        return colon < 0 ? text.Length : text[..colon].LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
    }

    /// <summary>Whether the hours go beyond 24:00, as only a stopwatch's do.</summary>
    public static bool IsPastMidnight(ReadOnlySpan<byte> text) =>
        TakeDigits(ref text, out var hours)
        && (hours > 24 || (hours == 24 && text.ContainsAnyInRange((byte)'1', (byte)'9')));

    private static bool TryApplySuffix(ReadOnlySpan<byte> text, double hours, ref double seconds)
    {
        var suffix = Encoding.UTF8.GetString(text).Trim().ToUpperInvariant();
        if (suffix is "AM" or "PM")
        {
            // Each half of the day starts at 12.
            var halfStart = suffix == "PM" ? Noon : 0;
            var excess = hours == 12 ? Noon : 0;
            seconds += halfStart - excess;
            return hours <= 12;
        }

        if (suffix is ['+' or '-', ..])
        {
            return TryApplyOffset(suffix, ref seconds);
        }

        return suffix is "Z" or "UTC";
    }

    private static bool TryApplyOffset(string signed, ref double seconds)
    {
        if (!TimeSpan.TryParseExact(signed[1..], OffsetFormats, CultureInfo.InvariantCulture, out var offset))
        {
            return false;
        }

        seconds -= signed[0] == '+' ? offset.TotalSeconds : -offset.TotalSeconds;
        return true;
    }

    private static bool Take(ref ReadOnlySpan<byte> text, char mark)
    {
        if (text.IsEmpty || text[0] != mark)
        {
            return false;
        }

        text = text[1..];
        return true;
    }

    private static bool TakeDigits(ref ReadOnlySpan<byte> text, out double value) =>
        TakeDigits(ref text, out value, out _);

    /// <summary><paramref name="scale"/> is ten to the number of digits.</summary>
    private static bool TakeDigits(ref ReadOnlySpan<byte> text, out double value, out double scale)
    {
        value = 0;
        scale = 1;
        while (!text.IsEmpty && char.IsAsciiDigit((char)text[0]))
        {
            value = (value * 10) + (text[0] - '0');
            scale *= 10;
            text = text[1..];
        }

        return scale > 1;
    }
}
