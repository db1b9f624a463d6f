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
    private string[] UnitRow { get; init; } = [];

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

    /// <summary>DeepLabCut spreads each name over three or four rows, and leaves the frames' column unnamed.</summary>
    private static TrackTable? OfPoses(string file, ReadOnlyMemory<byte> text, TrackOptions options)
    {
        var lines = TableHeader.FirstLines(text.Span, 4).Select(line => line.AsHeader()).ToArray();
        TableHeader? Row(string title) => Array.Find(lines, line => line.Names.FirstOrDefault() == title);
        if (Row("bodyparts") is not { } parts || Row("coords") is not { } axes)
        {
            return null;
        }

        var owners = Row("individuals")?.Names;
        var first = Array.IndexOf(axes.Names, "x");
        string Name(string axis, int column)
        {
            var part = parts.Names.ElementAtOrDefault(column);
            var owner = owners?.ElementAtOrDefault(column) ?? "1";
            return column >= first ? $"{owner}{ColumnPairs.PartMark}{part} {axis}"
                : column == first - 1 ? "frame"
                : "";
        }

        var header = axes with { Names = [.. axes.Names.Select(Name)] };
        var layout = new TrackLayout("DeepLabCut") { LengthUnit = "px", NamesImages = true };
        var columns = TrackColumns.Match(header.Names, options, layout);
        return columns is null
            ? throw MissingColumns.Describe(file, header, options)
            : new(file, text, header, columns);
    }

    private static TrackTable? OfNames(string file, ReadOnlyMemory<byte> text, TrackOptions options)
    {
        bool IsHeader(IReadOnlyList<string> names)
        {
            var paired = WithPairsNamed([.. names]);
            var columns = TrackColumns.Match(paired, options);
            var isTitleOfPairs = paired.Length != names.Count || !paired.SequenceEqual(names);
            return columns is not null
                && !IsValue(paired[columns.Places[0].X])
                && !(isTitleOfPairs && columns.Time < 0);
        }

        if (TableHeader.TryFind(text.Span, IsHeader) is not { } header)
        {
            return null;
        }

        header = header with { Names = WithPairsNamed(header.Names) };
        return new TrackTable(file, text, header, TrackColumns.Match(header.Names, options)!).PastExtraRows();
    }

    /// <summary>Some tables name a player once, above x, and leave the name above y empty.</summary>
    private static string[] WithPairsNamed(string[] names)
    {
        bool OpensPair(int column) =>
            column >= 0 && names[column] != "" && names.ElementAtOrDefault(column + 1) is null or "";
        var first = Enumerable.Range(0, names.Length).FirstOrDefault(OpensPair, names.Length);
        var rest = Enumerable.Range(first, names.Length - first).ToArray();
        if (rest.Length < 3 || !rest.All(column => OpensPair(column) == int.IsEvenInteger(column - first)))
        {
            return names;
        }

        return
        [
            .. names[..first],
            .. rest.Where(OpensPair).SelectMany(column => new[] { $"{names[column]} x", $"{names[column]} y" }),
        ];
    }

    private static bool IsValue(string field) =>
        !double.IsNaN(HeaderlessTracks.NumberIn(field)) || field is "" or "NA" or "NaN";

    /// <summary>
    /// Rows of longer names and of units may follow the header. No field of theirs starts with a digit.
    /// </summary>
    private TrackTable PastExtraRows()
    {
        var table = this;
        foreach (var line in TableHeader.FirstLines(Text.Span, MostExtraRows, after: Header))
        {
            var fields = TableHeader.Split(line.Text, Header.Separator);
            if (fields.Any(field => field.TrimStart('-', '+', '.') is [>= '0' and <= '9', ..]))
            {
                break;
            }

            string UnitIn(string field, int column) =>
                ColumnNames.UnitOf($"_{field.Trim('(', ')', '[', ']')}") is { Length: > 0 } unit ? unit
                : TableHeader.Key(field) is "frame" or "frames" && field.StartsWith('(') ? TrackUnits.Frames
                : "";
            table = table with
            {
                Header = table.Header with { Line = line.Number, BodyStart = line.End },
                UnitRow =
                [
                    .. Header.Names.Select(
                        (_, column) =>
                            UnitIn(fields.ElementAtOrDefault(column) ?? "", column) is { Length: > 0 } unit
                                ? unit
                                : table.UnitRow.ElementAtOrDefault(column) ?? ""
                    ),
                ],
            };
        }

        return table;
    }

    [GeneratedRegex(
        @"(?:frame ?rate|fps)\s*[:=]\s*([0-9]{1,6}(?:[.,][0-9]{1,9})?)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FrameRateComment();
}
