using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>
/// The column of a date or of a day's number, and those of its month and year, which are -1 if absent.
/// </summary>
internal sealed record DateColumns(int Day, int Month = -1, int Year = -1);

/// <summary>Reads dates as days since a recent one, which leaves a double more digits for parts of a second.</summary>
/// <param name="monthFirst">How to read a date such as 01/02/2024.</param>
internal sealed partial class DateParser(bool monthFirst)
{
    public const string Compact = "yyyyMMdd";

    private const int FewestDigits = 4;
    private const string Ambiguous =
        "is ambiguous: the other dates do not settle the order of day and month. Write dates as 2024-01-31.";

    public static readonly DateTime Epoch = new(2020, 1, 1);

    private static readonly string[] Formats =
    [
        "yyyy-M-d",
        "yyyy/M/d",
        "d.M.yyyy",
        "d MMM yyyy",
        "d-MMM-yyyy",
        "d MMMM yyyy",
        "MMM d, yyyy",
        "yyyy.M.d",
        Compact,
    ];

    private readonly HashSet<int> days = [];
    private byte[] lastDate = [];
    private int lastDay;
    private bool sawDayFirst;
    private bool sawMonthFirst;
    private InputException? ambiguity;

    /// <summary>Beside a clock, a bare number counts days, as it does in a spreadsheet.</summary>
    public int DayOf(TableReader table, DateColumns columns)
    {
        var isWhole = int.TryParse(
            table.Span(columns.Day),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var number
        );
        if (!isWhole || table.Span(columns.Day).Length >= Compact.Length)
        {
            return DayOf(table, columns.Day);
        }

        if (columns.Month < 0)
        {
            return number;
        }

        var year = columns.Year < 0 ? $"{Epoch.Year}" : table.Text(columns.Year);
        return DaysTo($"{year}-{table.Text(columns.Month)}-{number}", "yyyy-M-d", "yyyy-MMM-d", "yy-M-d")
            ?? throw table.FieldError(columns.Day, "makes no date with its month and year. Correct it.");
    }

    /// <summary>
    /// Of the text before any clock time. Most rows repeat the date of the row before, which is remembered.
    /// </summary>
    public int DayOf(TableReader table, int column)
    {
        var text = table.Span(column);
        var date = text[..ClockText.StartIn(text)].TrimEnd(" T,"u8);
        if (date.IsEmpty || !date.SequenceEqual(lastDate))
        {
            var written = date.ToArray();
            lastDay = Parse(Encoding.UTF8.GetString(written), table, column);
            lastDate = written;
            days.Add(lastDay);
        }

        return lastDay;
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

        return sawDayFirst == sawMonthFirst ? throw ambiguity : sawMonthFirst;
    }

    private static int? DaysTo(string date, params string[] formats) =>
        DateTime.TryParseExact(date, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
            ? (day - Epoch).Days
            : null;

    private int Parse(string date, TableReader table, int column)
    {
        if (ElapsedDays().Match(date) is { Success: true } elapsed)
        {
            return int.Parse(elapsed.Groups[1].Value, CultureInfo.InvariantCulture);
        }

        var byDay = DaysTo(date, "d/M/yyyy");
        var byMonth = DaysTo(date, "M/d/yyyy");
        var preferred = monthFirst ? byMonth : byDay;
        if ((DaysTo(date, Formats) ?? preferred ?? byDay ?? byMonth) is not { } day)
        {
            var cause = date.Count(char.IsAsciiDigit) >= FewestDigits ? "has no readable date." : "is not a time.";
            throw table.FieldError(column, $"{cause} {TimeParser.Remedy}");
        }

        sawDayFirst |= byDay is not null && byMonth is null;
        sawMonthFirst |= byDay is null && byMonth is not null;
        if (byDay is not null && byMonth is not null && byDay != byMonth)
        {
            ambiguity ??= table.FieldError(column, Ambiguous);
        }

        return day;
    }

    /// <summary>pandas writes a duration as "0 days 00:00:01".</summary>
    [GeneratedRegex("^([0-9]{1,6}) days?$")]
    private static partial Regex ElapsedDays();
}
