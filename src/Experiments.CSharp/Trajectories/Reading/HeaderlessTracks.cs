using System.Text;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Names the columns of a table that has no header, by the user's numbers or by a layout that fits.</summary>
internal static partial class HeaderlessTracks
{
    private const int LinesSampled = 3000;
    private const int MostTitles = 5;

    /// <summary>A layout is taken over another that fits where its moves are this many times shorter.</summary>
    private const double ClearLead = 1.5;

    /// <summary>Larger whole numbers are seconds since 1970, and not frames.</summary>
    private const double MostFrames = 1e9;

    /// <summary>NaN for text.</summary>
    public static double NumberIn(string field) =>
        NumberText.TryParseLoosely(Encoding.UTF8.GetBytes(field), out var number) ? number : double.NaN;

    /// <summary>Null where the text does not start with a row of values.</summary>
    public static TrackTable? Find(string file, ReadOnlyMemory<byte> text, TrackOptions options)
    {
        var lines = TableHeader.FirstLines(text.Span, LinesSampled);
        var data = DataAmong(lines);
        if (data.Count == 0)
        {
            return null;
        }

        var separator = data[0].AsHeader().Separator;
        var fields = data.ConvertAll(line => Array.ConvertAll(TableHeader.Split(line.Text, separator), NumberIn));
        var width = fields.CountBy(row => row.Length).MaxBy(count => count.Value).Key;
        // pandas numbers the columns of a table that has no names.
        var isNumbered = fields.Count > 1 && fields[0].Index().All(field => field.Item == field.Index);
        var first = data[isNumbered ? 1 : 0];
        var rows = fields.Skip(isNumbered ? 1 : 0).Where(row => row.Length == width).ToArray();
        if (rows.Length == 0)
        {
            return null;
        }

        var layout = options.Time is null ? Recognise(rows) : TrackLayout.Plain;
        var names = NamesOf(layout, rows, options);
        var preamble = lines.Take(first.Number - 1).Select(line => line.Text).ToArray();
        var header = new TableHeader(names, separator, first.Number - 1, first.Start, preamble);
        var columns = TrackColumns.Match(names, options, layout);
        return columns is not null
            ? new TrackTable(file, text, header, columns)
            : throw InputException.At(
                file,
                first.Number,
                $"the file has no header row, and the values in its {width} columns do not settle what each holds. "
                    + "Number them from 1 with --time, with --x and --y or --lon and --lat, and with --id."
            );
    }

    /// <summary>The lines from the first row of values on; none where the line above that may be a header.</summary>
    private static List<TextLine> DataAmong(List<TextLine> lines)
    {
        static bool HoldsValues(TextLine line) =>
            line.AsHeader().Names.Count(field => !double.IsNaN(NumberIn(field))) >= 2;
        var filled = lines.FindAll(line => line.Text.Trim().Length > 0 && !Comment().IsMatch(line.Text));
        var start = filled.FindIndex(HoldsValues);
        if (start is < 0 or > MostTitles)
        {
            return [];
        }

        var row = filled[start].AsHeader();
        bool IsTitle(TextLine line) => TableHeader.Split(line.Text, row.Separator).Length < row.Names.Length - 1;
        return filled.Take(start).All(IsTitle) ? filled[start..] : [];
    }

    /// <summary>A spreadsheet's errors, such as #DIV/0!, start like a comment but are bad values.</summary>
    [GeneratedRegex(@"^\s*(?:%|```|#(?![A-Z/0]+[!?]|N/A))")]
    private static partial Regex Comment();

    private static string[] NamesOf(TrackLayout layout, double[][] rows, TrackOptions options)
    {
        string[] names =
        [
            .. rows[0].Select((_, column) => layout.Columns.ElementAtOrDefault(column) ?? $"column {column + 1}"),
        ];
        var time = options.Time is null ? -1 : new ColumnNames(names).Find(options.Time);
        if (time >= 0 && rows.All(row => double.IsInteger(row[time]) && row[time] < MostFrames))
        {
            names[time] = "frame";
        }

        return names;
    }

    private static TrackLayout Recognise(double[][] rows)
    {
        if (rows[0].Length == TrackLayout.OnePath.Columns.Length)
        {
            return TrackLayout.OnePath;
        }

        var fitting = TrackLayout
            .Headerless.Where(layout => layout.Widths.Contains(rows[0].Length))
            .Where(layout => 10 * rows.Count(layout.Fits) >= 9 * rows.Length)
            .Select(layout => (Layout: layout, Paths: PathsUnder(layout, rows)))
            .Where(trial => trial.Paths?.IsSound == true)
            .OrderBy(trial => trial.Paths!.MeanMove)
            .ToArray();
        var isClear =
            fitting.Length == 1
            || (fitting.Length > 1 && ClearLead * fitting[0].Paths!.MeanMove < fitting[1].Paths!.MeanMove);
        return isClear ? fitting[0].Layout : TrackLayout.Plain;
    }

    /// <summary>Null unless the layout's ids are whole numbers, and its positions are numbers.</summary>
    private static Paths? PathsUnder(TrackLayout layout, double[][] rows)
    {
        var names = new ColumnNames(layout.Columns);
        var id = names.Find("id");
        var time = names.Find(null, ColumnNames.Frames);
        var x = names.Find("x");
        var y = names.Find("y");
        var hasPositions = 2 * rows.Count(row => double.IsFinite(row[x] + row[y])) > rows.Length;
        if (!hasPositions || rows.Any(row => double.IsFinite(row[id]) && !double.IsInteger(row[id])))
        {
            return null;
        }

        TrackRow RowOf(double[] row) => new(row[time], new Point(row[x], row[y]), Source: 0, Line: 0);
        return new Paths([
            .. rows.Where(row => double.IsFinite(row[time]))
                .GroupBy(row => row[id], RowOf)
                .Select(track => track.ToList()),
        ]);
    }
}
