using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>One row as read. A blank position has a NaN x.</summary>
internal readonly record struct TrackRow(double Time, Point Position, int Source, int Line)
{
    public bool IsBlank => double.IsNaN(Position.X);
}

/// <summary>The rows of a recording's files, by track, before they are put on one clock.</summary>
internal sealed class TrackRows(string name, TrackOptions options, bool monthFirst, WarningLog notices)
{
    private readonly List<string> files = [];

    public string Name => name;

    public TrackOptions Options => options;

    public WarningLog Notices => notices;

    public TimeParser Times { get; } = new(monthFirst);

    /// <summary>Known once a row has been read.</summary>
    public TimeForm TimeForm => Times.Form!.Value;

    public Dictionary<string, List<TrackRow>> Tracks { get; } = new(StringComparer.Ordinal);

    public List<string> Skipped { get; } = [];

    /// <summary>The column that serves as "id", "time", "x" and "y", or "lon" and "lat".</summary>
    public Dictionary<string, string> Columns { get; private set; } = [];

    public bool Geographic => Columns.ContainsKey("lon");

    public double? StatedFrameRate { get; private set; }

    /// <summary>Notes a file's layout, which must be that of the files before it, and returns its number.</summary>
    public int BeginFile(TableReader table, TrackColumns columns, double? frameRate)
    {
        var found = NamesByRole(table, columns);
        if (files.Count == 0)
        {
            Columns = found;
            StatedFrameRate = frameRate;
        }
        else if (!Meanings(found).SequenceEqual(Meanings(Columns)) || frameRate != StatedFrameRate)
        {
            throw table.HeaderError(
                $"the coordinates, units or frame rate differ from those of {files[0]}. Give all files one layout."
            );
        }

        files.Add(table.File);
        return files.Count - 1;
    }

    public void Reject(TrackRow row, string causeAndRemedy) =>
        Reject(InputException.At(files[row.Source], row.Line, causeAndRemedy));

    public void Reject(InputException error)
    {
        if (!options.SkipBadRows)
        {
            throw new InputException($"{error.Message} To go on without such rows, add --skip-bad-rows.");
        }

        Skipped.Add(error.Message);
    }

    private static Dictionary<string, string> NamesByRole(TableReader table, TrackColumns columns)
    {
        string NameOf(int column) => table.Columns[table.Unique(column)];

        var names = new Dictionary<string, string>();
        if (columns.Id >= 0)
        {
            names["id"] = NameOf(columns.Id);
        }

        names["time"] = NameOf(columns.Time);
        names[columns.Geographic ? "lon" : "x"] = NameOf(columns.X);
        names[columns.Geographic ? "lat" : "y"] = NameOf(columns.Y);
        return names;
    }

    private static IEnumerable<Meaning> Meanings(Dictionary<string, string> names) =>
        names
            .Where(role => role.Key != "id")
            .Select(role => new Meaning(role.Key, TrackColumns.UnitOf(role.Value), TrackColumns.IsFrame(role.Value)));

    /// <summary>What must agree between the files of a folder, however each spells its column names.</summary>
    private sealed record Meaning(string Role, string Unit, bool CountsFrames);
}
