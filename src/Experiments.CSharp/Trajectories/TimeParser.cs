using System.Globalization;
using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Reads a recording's time column, which holds numbers, clock times or date-times throughout.</summary>
/// <param name="monthFirst">How to read a date such as 01/02/2024.</param>
internal sealed class TimeParser(bool monthFirst)
{
    public const double Day = 86400;
    private const string Remedy = "Write seconds, frames, 08:01:29.58 or 2024-01-31 08:01:29.58.";
    private static readonly string[] DateFormats =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "d.M.yyyy",
        "d MMM yyyy",
        "d-MMM-yyyy",
        "d MMMM yyyy",
        "MMM d, yyyy",
    ];
    private readonly HashSet<int> days = [];
    private byte[] lastDate = [];
    private double lastDay;
    private bool sawDayFirst,
        sawMonthFirst;
    private InputException? ambiguity;

    /// <summary>"number", "clock" or "date-time"; null before the first row.</summary>
    public string? Kind { get; private set; }

    public double Parse(TableReader table, int column)
    {
        var text = table.Span(column);
        var colon = text.IndexOf((byte)':');
        var start = colon < 0 ? 0 : text[..colon].LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
        var kind =
            colon < 0 ? "number"
            : start == 0 ? "clock"
            : "date-time";
        double value;
        if (colon < 0)
        {
            value =
                NumberText.TryParse(text, out _) || NumberText.TryParseLoosely(text, out _)
                    ? table.Number(column)
                    : throw table.FieldError(column, $"is not a time. {Remedy}");
        }
        else
        {
            value = TryClock(text[start..], out var seconds)
                ? seconds
                : throw table.FieldError(column, $"is not a time. {Remedy}");
            value += start == 0 ? 0 : Day * DayOf(text[..start].TrimEnd(" T,"u8), table, column);
        }

        return (Kind ??= kind) == kind
            ? value
            : throw table.FieldError(column, $"is a {kind}, but earlier rows hold a {Kind}. Use one form throughout.");
    }

    /// <summary>After all rows: whether dates were read day first that another date shows to be month first.</summary>
    /// <exception cref="InputException">The order matters, and the dates do not settle it.</exception>
    public bool MustReadMonthFirst() =>
        // Within one day it does not matter which of 01/02 and 02/01 is meant.
        ambiguity is not null
        && days.Count > 1
        && (sawDayFirst == sawMonthFirst ? throw ambiguity : sawMonthFirst);

    private double DayOf(ReadOnlySpan<byte> date, TableReader table, int column)
    {
        if (!date.IsEmpty && date.SequenceEqual(lastDate))
        {
            return lastDay;
        }

        var text = Encoding.UTF8.GetString(date);
        int? As(params string[] formats) =>
            DateOnly.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var parsed)
                ? parsed.DayNumber
                : null;
        var (byDay, byMonth) = (As("d/M/yyyy"), As("M/d/yyyy"));
        var day = As(DateFormats)
            ?? (monthFirst ? byMonth ?? byDay : byDay ?? byMonth)
            ?? throw table.FieldError(column, $"has no readable date. {Remedy}");
        sawDayFirst |= byDay is not null && byMonth is null;
        sawMonthFirst |= byDay is null && byMonth is not null;
        if (byDay is not null && byMonth is not null && byDay != byMonth)
        {
            ambiguity ??= table.FieldError(
                column,
                "is ambiguous: the other dates do not settle the order of day and month. Write dates as 2024-01-31."
            );
        }

        days.Add(day);
        lastDate = date.ToArray();
        return lastDay = day - new DateOnly(2020, 1, 1).DayNumber;
    }

    /// <summary>h:mm:ss.f, h:mm or mm:ss.f, then perhaps AM, PM, Z or an offset.</summary>
    private static bool TryClock(ReadOnlySpan<byte> text, out double seconds)
    {
        seconds = 0;
        if (
            !TakeDigits(ref text, out var first, out _)
            || !Take(ref text, ':')
            || !TakeDigits(ref text, out var second, out _)
            || second >= 60
        )
        {
            return false;
        }

        double third = 0;
        var hasThird = Take(ref text, ':');
        if (hasThird && (!TakeDigits(ref text, out third, out _) || third > 60))
        {
            return false;
        }

        seconds = (first * 3600) + (second * 60) + third;
        if (Take(ref text, '.') || Take(ref text, ','))
        {
            if (!TakeDigits(ref text, out var fraction, out var scale))
            {
                return false;
            }

            seconds = (hasThird ? seconds : seconds / 60) + (fraction / scale);
        }

        return double.IsFinite(seconds)
            && (text.IsEmpty || TrySuffix(Encoding.UTF8.GetString(text).Trim().ToUpperInvariant(), first, ref seconds));
    }

    private static bool TrySuffix(string suffix, double hour, ref double seconds)
    {
        if (suffix is "AM" or "PM")
        {
            seconds += (suffix == "PM" ? Day / 2 : 0) - (hour == 12 ? Day / 2 : 0);
            return hour <= 12;
        }

        if (
            suffix is ['+' or '-', ..]
            && TimeSpan.TryParseExact(
                suffix[1..],
                [@"hh\:mm", "hhmm", "hh"],
                CultureInfo.InvariantCulture,
                out var offset
            )
        )
        {
            seconds -= suffix[0] == '+' ? offset.TotalSeconds : -offset.TotalSeconds;
            return true;
        }

        return suffix is "Z" or "UTC";
    }

    private static bool Take(ref ReadOnlySpan<byte> text, char mark)
    {
        var found = !text.IsEmpty && text[0] == mark;
        text = found ? text[1..] : text;
        return found;
    }

    private static bool TakeDigits(ref ReadOnlySpan<byte> text, out double value, out double scale)
    {
        (value, scale) = (0, 1);
        for (; !text.IsEmpty && char.IsAsciiDigit((char)text[0]); text = text[1..])
        {
            (value, scale) = ((value * 10) + (text[0] - '0'), scale * 10);
        }

        return scale > 1;
    }
}
