using System.Globalization;
using System.Text;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>The form in which a recording writes its times.</summary>
internal enum TimeForm
{
    Number,
    Clock,
    DateAndClock,
}

/// <summary>Reads a recording's time column, which holds numbers, clock times or date-times throughout.</summary>
/// <param name="monthFirst">How to read a date such as 01/02/2024.</param>
internal sealed class TimeParser(bool monthFirst)
{
    private const string Remedy = "Write seconds, frames, 08:01:29.58 or 2024-01-31 08:01:29.58.";
    private const string NotATime = "is not a time. " + Remedy;
    private const string AmbiguousDate =
        "is ambiguous: the other dates do not settle the order of day and month. Write dates as 2024-01-31.";

    /// <summary>Days count from a recent date, which leaves a double more digits for fractions of a second.</summary>
    private static readonly DateOnly Epoch = new(2020, 1, 1);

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
    private bool sawDayFirst;
    private bool sawMonthFirst;
    private InputException? ambiguity;

    /// <summary>Null before the first row.</summary>
    public TimeForm? Form { get; private set; }

    public static string NameOf(TimeForm form) =>
        form switch
        {
            TimeForm.Number => "number",
            TimeForm.Clock => "clock",
            _ => "date-time",
        };

    /// <summary>A number as it stands, or a clock time or date-time in seconds.</summary>
    public double Parse(TableReader table, int column)
    {
        var text = table.Span(column);
        var colon = text.IndexOf((byte)':');
        if (colon < 0)
        {
            return ParseNumber(text, table, column);
        }

        var clockStart = text[..colon].LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
        if (!ClockText.TryParse(text[clockStart..], out var seconds))
        {
            throw table.FieldError(column, NotATime);
        }

        if (clockStart == 0)
        {
            RequireForm(TimeForm.Clock, table, column);
            return seconds;
        }

        var day = DayOf(text[..clockStart].TrimEnd(" T,"u8), table, column);
        RequireForm(TimeForm.DateAndClock, table, column);
        return seconds + (ClockText.Day * day);
    }

    /// <summary>After all rows: whether dates were read day first that another date shows to be month first.</summary>
    /// <exception cref="InputException">The order matters, and the dates do not settle it.</exception>
    public bool MustReadMonthFirst()
    {
        // Within one day it does not matter which of 01/02 and 02/01 is meant.
        if (ambiguity is null || days.Count <= 1)
        {
            return false;
        }

        if (sawDayFirst == sawMonthFirst)
        {
            throw ambiguity;
        }

        return sawMonthFirst;
    }

    private static int? DayNumber(string date, params string[] formats)
    {
        var fits = DateOnly.TryParseExact(
            date,
            formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var day
        );
        return fits ? day.DayNumber : null;
    }

    private double ParseNumber(ReadOnlySpan<byte> text, TableReader table, int column)
    {
        if (!NumberText.TryParse(text, out _) && !NumberText.TryParseLoosely(text, out _))
        {
            throw table.FieldError(column, NotATime);
        }

        var number = table.Number(column);
        RequireForm(TimeForm.Number, table, column);
        return number;
    }

    private void RequireForm(TimeForm form, TableReader table, int column)
    {
        Form ??= form;
        if (Form != form)
        {
            throw table.FieldError(
                column,
                $"is a {NameOf(form)}, but earlier rows hold a {NameOf(Form.Value)}. Use one form throughout."
            );
        }
    }

    /// <summary>The days since the epoch. Most rows repeat the date of the row before, which is remembered.</summary>
    private double DayOf(ReadOnlySpan<byte> date, TableReader table, int column)
    {
        if (date.IsEmpty || !date.SequenceEqual(lastDate))
        {
            var day = ParseDate(Encoding.UTF8.GetString(date), table, column);
            days.Add(day);
            lastDate = date.ToArray();
            lastDay = day - Epoch.DayNumber;
        }

        return lastDay;
    }

    private int ParseDate(string date, TableReader table, int column)
    {
        var byDay = DayNumber(date, "d/M/yyyy");
        var byMonth = DayNumber(date, "M/d/yyyy");
        var preferred = monthFirst ? byMonth : byDay;
        var day = DayNumber(date, DateFormats) ?? preferred ?? byDay ?? byMonth;
        if (day is null)
        {
            throw table.FieldError(column, $"has no readable date. {Remedy}");
        }

        sawDayFirst |= byDay is not null && byMonth is null;
        sawMonthFirst |= byDay is null && byMonth is not null;
        if (byDay is not null && byMonth is not null && byDay != byMonth)
        {
            ambiguity ??= table.FieldError(column, AmbiguousDate);
        }

        return day.Value;
    }
}
