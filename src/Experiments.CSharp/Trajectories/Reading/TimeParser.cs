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
    private const int FewestDigitsInDate = 4;
    private const string CompactDate = "yyyyMMdd";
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
        "yyyy.M.d",
        CompactDate,
    ];
    private readonly HashSet<int> days = [];
    private byte[] lastDate = [];
    private double lastDay;
    private bool sawDayFirst;
    private bool sawMonthFirst;
    private InputException? ambiguity;

    /// <summary>Null before the first row.</summary>
    public TimeForm? Form { get; private set; }

    public bool UsedDateColumn { get; private set; }

    public static string NameOf(TimeForm form) =>
        form switch
        {
            TimeForm.Number => "number",
            TimeForm.Clock => "clock",
            _ => "date-time",
        };

    /// <summary>A number as it stands, or a date, clock time or date-time in seconds.</summary>
    /// <param name="table">At the row to read.</param>
    /// <param name="column">The column of times.</param>
    /// <param name="dateColumn">The column that dates a clock time, or -1.</param>
    public double Parse(TableReader table, int column, int dateColumn = -1)
    {
        var text = table.Span(column);
        if (!text.Contains((byte)':'))
        {
            var isNumber = NumberText.TryParse(text, out _) || NumberText.TryParseLoosely(text, out _);
            return isNumber ? ParseNumber(table, column) : ParseDate(table, column);
        }

        var clock = text[ClockStart(text)..];
        if (!ClockText.TryParse(clock, out var seconds))
        {
            throw table.FieldError(column, NotATime);
        }

        var hasOwnDate = clock.Length < text.Length;
        if (!hasOwnDate && dateColumn < 0)
        {
            RequireForm(TimeForm.Clock, table, column);
            return seconds;
        }

        if (ClockText.IsPastMidnight(clock))
        {
            throw table.FieldError(column, "is no time of day, as it must be beside a date. Correct it.");
        }

        UsedDateColumn |= !hasOwnDate;
        var day = DayOf(table, hasOwnDate ? column : dateColumn);
        RequireForm(TimeForm.DateAndClock, table, column);
        return seconds + (ClockText.Day * day);
    }

    /// <summary>For a column that is named as a date, in which 20240131 is one too.</summary>
    public double ParseDate(TableReader table, int column)
    {
        var text = table.Span(column);
        if (text.Contains((byte)':') || (NumberText.TryParse(text, out _) && text.Length != CompactDate.Length))
        {
            return Parse(table, column);
        }

        var day = DayOf(table, column);
        RequireForm(TimeForm.DateAndClock, table, column);
        return ClockText.Day * day;
    }

    /// <summary>A frame's number, or the last number in the name of its image, such as "video/img012.png".</summary>
    public double ParseImageNumber(TableReader table, int column)
    {
        if (NumberText.TryParse(table.Span(column), out var frame))
        {
            return Counted(frame);
        }

        var name = table.Span(column);
        var upToDigits = name[..(name.LastIndexOfAnyInRange((byte)'0', (byte)'9') + 1)];
        var digits = upToDigits[(upToDigits.LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1)..];
        return NumberText.TryParse(digits, out frame)
            ? Counted(frame)
            : throw table.FieldError(column, "holds no frame number.");
    }

    /// <summary>For a frame that no field states as a plain number.</summary>
    public double Counted(double frame)
    {
        Form ??= TimeForm.Number;
        return frame;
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

    /// <summary>Where the digits before the first colon begin; the text's length if it has none.</summary>
    private static int ClockStart(ReadOnlySpan<byte> text)
    {
        var colon = text.IndexOf((byte)':');
        return colon < 0 ? text.Length : text[..colon].LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1;
    }

    private double ParseNumber(TableReader table, int column)
    {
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
    private double DayOf(TableReader table, int column)
    {
        var text = table.Span(column);
        var date = text[..ClockStart(text)].TrimEnd(" T,"u8);
        if (date.IsEmpty || !date.SequenceEqual(lastDate))
        {
            var written = date.ToArray();
            var day = DayNumberOf(Encoding.UTF8.GetString(written), table, column);
            days.Add(day);
            lastDate = written;
            lastDay = day - Epoch.DayNumber;
        }

        return lastDay;
    }

    private int DayNumberOf(string date, TableReader table, int column)
    {
        var byDay = DayNumber(date, "d/M/yyyy");
        var byMonth = DayNumber(date, "M/d/yyyy");
        var preferred = monthFirst ? byMonth : byDay;
        var day = DayNumber(date, DateFormats) ?? preferred ?? byDay ?? byMonth;
        if (day is null)
        {
            throw table.FieldError(
                column,
                date.Count(char.IsAsciiDigit) >= FewestDigitsInDate ? $"has no readable date. {Remedy}" : NotATime
            );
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
