using System.Globalization;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>A table of tracks whose header, or the lack of one, has been understood.</summary>
internal sealed partial record TrackTable(
    string File,
    ReadOnlyMemory<byte> Text,
    TableHeader Header,
    TrackColumns Columns
)
{
    private const int MostExtraRows = 5;

    /// <summary>For each column, the unit that a row below the names gives it.</summary>
    private string?[] UnitRow { get; init; } = [];

    public double? FrameRate
    {
        get
        {
            var stated = Header.Preamble.Select(line => FrameRateComment().Match(line)).Where(match => match.Success);
            var rates = stated.Select(match =>
                double.Parse(match.Groups[1].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            );
            return rates.Cast<double?>().FirstOrDefault(rate => rate > 0) ?? Columns.Layout.FrameRate;
        }
    }

    /// <exception cref="InputException">The text lacks a column, which the message names.</exception>
    public static TrackTable Find(string file, ReadOnlyMemory<byte> text, TrackOptions options) =>
        OfPoses(file, text, options)
        ?? OfNames(file, text, options)
        ?? HeaderlessTracks.Find(file, text, options)
        ?? throw MissingColumns.Describe(file, text.Span, options);

    public TableReader Open(Action<InputException> onBadRow, bool oneLineRows) =>
        new(File, Text, Header, onBadRow, oneLineRows) { AllowsLongRows = Columns.Layout.RepeatsFrom is not null };

    public string NameOf(int column) => column < 0 ? "row" : Header.Names[column];

    public string UnitOf(int column)
    {
        var inName = ColumnNames.UnitOf(NameOf(column));
        return inName.Length > 0 ? inName : UnitRow.ElementAtOrDefault(column) ?? "";
    }

    private static TrackTable? OfPoses(string file, ReadOnlyMemory<byte> text, TrackOptions options)
    {
        if (PairedHeaders.OfPoses(text.Span) is not { } header)
        {
            return null;
        }

        var columns = TrackColumns.Match(header.Names, options, TrackLayout.DeepLabCut);
        return new TrackTable(file, text, header, columns ?? throw MissingColumns.Describe(file, header, options));
    }

    private static TrackTable? OfNames(string file, ReadOnlyMemory<byte> text, TrackOptions options)
    {
        bool IsHeader(IReadOnlyList<string> names)
        {
            var paired = PairedHeaders.OfPlayers([.. names]);
            if (TrackColumns.Match(paired ?? names, options) is not { } columns)
            {
                return false;
            }

            // Rows of teams and shirt numbers are paired too, and a row of values has any numbered column.
            return paired is null ? !IsValue(names[columns.Places[0].X]) : columns.Time >= 0;
        }

        if (TableHeader.TryFind(text.Span, IsHeader) is not { } header)
        {
            return null;
        }

        var names = PairedHeaders.OfPlayers(header.Names) ?? header.Names;
        header = header with { Names = HasRowNames(text.Span, header) ? ["", .. names] : names };
        return new TrackTable(file, text, header, TrackColumns.Match(header.Names, options)!).PastExtraRows();
    }

    /// <summary>R's write.table starts each row with its name in quotes, and gives that column no name.</summary>
    private static bool HasRowNames(ReadOnlySpan<byte> text, TableHeader header)
    {
        bool IsNamed(TextLine line) =>
            line.Text.StartsWith('"')
            && TableHeader.Split(line.Text, header.Separator).Length == header.Names.Length + 1;
        return TableHeader.FirstLines(text, 2, after: header) is [var first, var second]
            && IsNamed(first)
            && IsNamed(second);
    }

    private static bool IsValue(string field) =>
        !double.IsNaN(HeaderlessTracks.NumberIn(field)) || field is "" or "NA" or "NaN";

    /// <summary>The unit that a whole field states, as "m" or "(sec)" does; null for other text.</summary>
    private static string? UnitIn(string? field)
    {
        if (field is "(frame)" or "(frames)")
        {
            return TrackUnits.Frames;
        }

        var unit = ColumnNames.UnitOf($"_{field?.Trim('(', ')', '[', ']')}");
        return unit.Length > 0 ? unit : null;
    }

    /// <summary>Rows of longer names and of units may follow the header. No field of theirs is a value.</summary>
    private TrackTable PastExtraRows()
    {
        static bool StartsWithDigit(string field) => field.TrimStart('-', '+', '.') is [>= '0' and <= '9', ..];
        var header = Header;
        var units = new string?[Header.Names.Length];
        foreach (var line in TableHeader.FirstLines(Text.Span, MostExtraRows, after: Header))
        {
            var fields = TableHeader.Split(line.Text, Header.Separator);
            if (fields.Any(StartsWithDigit))
            {
                break;
            }

            header = header with { Line = line.Number, BodyStart = line.End };
            units = [.. units.Select((unit, column) => UnitIn(fields.ElementAtOrDefault(column)) ?? unit)];
        }

        return this with
        {
            Header = header,
            UnitRow = units,
        };
    }

    [GeneratedRegex(
        @"(?:frame ?rate|fps)\s*[:=]\s*([0-9]{1,6}(?:[.,][0-9]{1,9})?)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FrameRateComment();
}
