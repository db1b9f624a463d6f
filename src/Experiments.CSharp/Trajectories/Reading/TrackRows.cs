using System.Globalization;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>One row as read. A blank position has a NaN x.</summary>
internal readonly record struct TrackRow(double Time, Point Position, int Source, int Line)
{
    public bool IsBlank => double.IsNaN(Position.X);
}

/// <summary>What a file's columns mean. It must agree between the files of a folder, however each spells it.</summary>
/// <param name="Geographic">Whether positions are degrees.</param>
/// <param name="XUnit">The unit that the file or its layout states; empty without one.</param>
/// <param name="YUnit">The same for y.</param>
/// <param name="TimeUnit">The same for the times.</param>
/// <param name="CountsFrames">Whether the times' column has a name such as "frame".</param>
/// <param name="FrameRate">The rate that the file or its layout states.</param>
internal sealed record ColumnMeaning(
    bool Geographic,
    string XUnit,
    string YUnit,
    string TimeUnit,
    bool CountsFrames,
    double? FrameRate
)
{
    public static ColumnMeaning Of(TrackTable table)
    {
        var columns = table.Columns;
        string LengthUnit(int column) =>
            table.UnitOf(column) is { Length: > 0 } unit ? unit : columns.Layout.LengthUnit;
        return new ColumnMeaning(
            columns.Geographic,
            LengthUnit(columns.Places[0].X),
            LengthUnit(columns.Places[0].Y),
            table.UnitOf(columns.Time),
            columns.Time < 0 || ColumnNames.Frames.Contains(TableHeader.Key(table.NameOf(columns.Time))),
            table.FrameRate
        );
    }
}

/// <summary>The rows of a recording's files, by track, before they are put on one clock.</summary>
internal sealed class TrackRows(string name, TrackOptions options, bool monthFirst, WarningLog notices)
{
    private const int MostBadRowsRead = 10_000;

    private static readonly string[] Roles = ["id", "time", "date", "x", "y", "lon", "lat", "recording"];

    private readonly List<string> files = [];
    private readonly Dictionary<string, string> columns = [];

    public string Name => name;

    public TrackOptions Options => options;

    public WarningLog Notices => notices;

    public TimeParser Times { get; private init; } = new(monthFirst);

    /// <summary>Known once a row has been read.</summary>
    public TimeForm TimeForm => Times.Form!.Value;

    public Dictionary<string, FileTrack> Tracks { get; } = new(StringComparer.Ordinal);

    public SkippedRows Skipped { get; } = new();

    public RowDoubts Doubts { get; } = new();

    /// <summary>The column that serves as "id", "time", "x" and so on, in the first file that has one.</summary>
    public Dictionary<string, string> Columns =>
        Roles.Where(columns.ContainsKey).ToDictionary(role => role, role => columns[role]);

    /// <summary>Known once a file has been begun.</summary>
    public ColumnMeaning Meaning { get; private set; } = null!;

    /// <summary>Whether each individual has columns of its own, so that no row can belong to another.</summary>
    public bool IsWide { get; private set; }

    /// <summary>As if read from a file in the Swiss layout, whose ids count from 1.</summary>
    public static TrackRows InSwissLayout(string name, IEnumerable<List<TrackRow>> tracks)
    {
        var rows = new TrackRows(name, new TrackOptions(), monthFirst: false, new WarningLog(null))
        {
            Meaning = new ColumnMeaning(
                Geographic: true,
                XUnit: "",
                YUnit: "",
                TimeUnit: "",
                CountsFrames: false,
                FrameRate: null
            ),
            Times = new TimeParser(monthFirst: false) { Form = TimeForm.Clock },
        };
        rows.files.Add(name);
        rows.NoteColumn("id", "track_id");
        Array.ForEach(["time", "lon", "lat"], role => rows.NoteColumn(role, role));
        foreach (var track in tracks)
        {
            var id = (rows.Tracks.Count + 1).ToString(CultureInfo.InvariantCulture);
            rows.Tracks.Add(id, new FileTrack(id, Recording: null, track));
        }

        return rows;
    }

    /// <summary>Notes a file's layout, which must be that of the files before it, and returns its number.</summary>
    public int BeginFile(TrackTable table)
    {
        var meaning = ColumnMeaning.Of(table);
        if (files.Count > 0 && meaning != Meaning)
        {
            throw InputException.At(
                table.File,
                Math.Max(1, table.Header.Line),
                $"the coordinates, units or frame rate differ from those of {files[0]}. Give all files one layout."
            );
        }

        Meaning = meaning;
        IsWide |= table.Columns.IsWide;
        var places = table.Columns.Places;
        var more = places.Length > 1 ? $" and {places.Length - 1} more" : "";
        NoteColumn("time", table.NameOf(table.Columns.Time));
        NoteColumn(meaning.Geographic ? "lon" : "x", table.NameOf(places[0].X) + more);
        NoteColumn(meaning.Geographic ? "lat" : "y", table.NameOf(places[0].Y) + more);
        files.Add(table.File);
        return files.Count - 1;
    }

    /// <summary>Under the whole recording's name, so that a folder's files do not each repeat it.</summary>
    public void Warn(string message) => notices.Warn($"{name}: {message}");

    public void NoteColumn(string role, string? column)
    {
        if (column is not null)
        {
            columns.TryAdd(role, column);
        }
    }

    public void Reject(RowFault fault, TrackRow row, string causeAndRemedy) =>
        Reject(fault, InputException.At(files[row.Source], row.Line, causeAndRemedy));

    public void Reject(RowFault fault, InputException error)
    {
        Skipped.Add(fault, error);
        // Without the flag the file is refused anyway, and reading on only decides what advice to give.
        if (!options.SkipBadRows && fault == RowFault.Malformed && Skipped.Count > MostBadRowsRead)
        {
            throw new InputException($"{Skipped.Messages[0]} Over {Words.Count(MostBadRowsRead)} more rows are bad.");
        }
    }
}
