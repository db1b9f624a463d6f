using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>One row as read. A blank position has a NaN x.</summary>
internal readonly record struct TrackRow(double Time, Point Position, int Source, int Line);

/// <summary>The rows of a recording's files, by track, before they are put on one clock.</summary>
internal sealed class TrackRows(string name, TrackOptions options, bool monthFirst, WarningLog notices)
{
    private readonly List<string> files = [];

    public string Name => name;

    public TrackOptions Options => options;

    public WarningLog Notices => notices;

    public TimeParser Times { get; } = new(monthFirst);

    public Dictionary<string, List<TrackRow>> Tracks { get; } = new(StringComparer.Ordinal);

    public List<string> Skipped { get; } = [];

    /// <summary>The column that serves as "id", "time", "x" and "y", or "lon" and "lat".</summary>
    public Dictionary<string, string> Columns { get; private set; } = [];

    public bool Geographic => Columns.ContainsKey("lon");

    public double? StatedFrameRate { get; private set; }

    /// <summary>Notes a file's layout, which must be that of the files before it, and returns the file's number.</summary>
    public int BeginFile(TableReader table, TrackColumns columns, double? frameRate)
    {
        var roles = new[]
        {
            ("id", columns.Id),
            ("time", columns.Time),
            (columns.Geographic ? "lon" : "x", columns.X),
            (columns.Geographic ? "lat" : "y", columns.Y),
        };
        var found = roles
            .Where(role => role.Item2 >= 0)
            .ToDictionary(role => role.Item1, role => table.Columns[table.Unique(role.Item2)]);
        static IEnumerable<string> Meaning(Dictionary<string, string> names) =>
            names
                .Where(role => role.Key != "id")
                .Select(role => $"{role.Key} {TrackColumns.UnitOf(role.Value)} {TrackColumns.IsFrame(role.Value)}");
        if (files.Count == 0)
        {
            (Columns, StatedFrameRate) = (found, frameRate);
        }
        else if (!Meaning(found).SequenceEqual(Meaning(Columns)) || frameRate != StatedFrameRate)
        {
            throw InputException.At(
                table.File,
                table.HeaderLine,
                $"the coordinates, units or frame rate differ from those of {files[0]}. Give all files one layout."
            );
        }

        files.Add(table.File);
        return files.Count - 1;
    }

    public void Reject(TrackRow row, string causeAndRemedy) =>
        Reject(InputException.At(files[row.Source], row.Line, causeAndRemedy));

    public void Reject(InputException error) =>
        Skipped.Add(
            options.SkipBadRows
                ? error.Message
                : throw new InputException($"{error.Message} To go on without such rows, add --skip-bad-rows.")
        );
}
