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
    public const string Remedy = "Write seconds, frames, 08:01:29.58 or 2024-01-31 08:01:29.58.";
    private const string NotATime = "is not a time. " + Remedy;
    private const string CompactStamp = DateParser.Compact + "HHmmss";

    public DateParser Dates { get; } = new(monthFirst);

    /// <summary>Null before the first row.</summary>
    public TimeForm? Form { get; set; }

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
    /// <param name="date">The columns that date a clock time, if any.</param>
    public double Parse(TableReader table, int column, DateColumns? date = null)
    {
        var text = table.Span(column);
        if (!text.Contains((byte)':'))
        {
            var isNumber = NumberText.TryParse(text, out _) || NumberText.TryParseLoosely(text, out _);
            return isNumber ? ParseNumber(table, column) : ParseDate(table, column);
        }

        var clock = text[ClockText.StartIn(text)..];
        if (!ClockText.TryParse(clock, out var seconds))
        {
            throw table.FieldError(column, NotATime);
        }

        var hasOwnDate = clock.Length < text.Length;
        if (!hasOwnDate && date is null)
        {
            RequireForm(TimeForm.Clock, table, column);
            return seconds;
        }

        if (ClockText.IsPastMidnight(clock))
        {
            throw table.FieldError(column, "is no time of day, as it must be beside a date. Correct it.");
        }

        UsedDateColumn |= !hasOwnDate;
        var day = hasOwnDate ? Dates.DayOf(table, column) : Dates.DayOf(table, date!);
        RequireForm(TimeForm.DateAndClock, table, column);
        return seconds + (ClockText.Day * day);
    }

    /// <summary>For a column that is named as a date, in which 20240131 is one too.</summary>
    public double ParseDate(TableReader table, int column)
    {
        var text = table.Span(column);
        if (text.Contains((byte)':') || (NumberText.TryParse(text, out _) && text.Length != DateParser.Compact.Length))
        {
            return Parse(table, column);
        }

        var day = Dates.DayOf(table, column);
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

    /// <summary>A stamp such as 20240131080129. No unit gives a recent time since 1970 as many digits.</summary>
    private static double? CompactSeconds(ReadOnlySpan<byte> text)
    {
        if (text.Length != CompactStamp.Length || !(text.StartsWith("19"u8) || text.StartsWith("20"u8)))
        {
            return null;
        }

        var written = Encoding.UTF8.GetString(text);
        var fits = DateTime.TryParseExact(
            written,
            CompactStamp,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var time
        );
        return fits ? (time - DateParser.Epoch).TotalSeconds : null;
    }

    private double ParseNumber(TableReader table, int column)
    {
        var stamp = Form == TimeForm.Number ? null : CompactSeconds(table.Span(column));
        var time = stamp ?? table.Number(column);
        RequireForm(stamp is null ? TimeForm.Number : TimeForm.DateAndClock, table, column);
        return time;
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
}
