using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>The columns of one position in a row. In a wide table it has its individual's name.</summary>
internal sealed record Place(int X, int Y, string? Owner = null);

/// <summary>A column that marks rows as unusable when it holds <paramref name="BadWhen"/>.</summary>
internal sealed record RowFlag(int Column, bool BadWhen);

/// <summary>
/// Which column holds what, by the user's flags, the layout and the usual names. An absent one is -1.
/// </summary>
internal sealed record TrackColumns
{
    /// <summary>The value of --recording that keeps everything on one clock.</summary>
    public const string NoRecording = "none";

    private static readonly string[] TrueWhenBad =
    [
        "manuallymarkedoutlier",
        "algorithmmarkedoutlier",
        "importmarkedoutlier",
        "outlier",
        "isoutlier",
        "ignore",
        "lost",
        "missing",
    ];

    public required ColumnNames Names { get; init; }

    public required TrackLayout Layout { get; init; }

    /// <summary>The columns that may name the individual, likeliest first.</summary>
    public required int[] Ids { get; init; }

    /// <summary>Whether the user or the layout has settled the column of ids.</summary>
    public required bool IsIdSettled { get; init; }

    /// <summary>Absent only in a wide table or a bare path, whose rows are then frames.</summary>
    public required int Time { get; init; }

    public required Place[] Places { get; init; }

    public required bool Geographic { get; init; }

    /// <summary>The columns that place a box's centre, beside the first place's.</summary>
    public Place? BoxSize { get; init; }

    public int Date => Names.All([.. ColumnNames.Dates, "day"]).FirstOrDefault(column => column != Time, -1);

    public int Frame => Names.All(ColumnNames.Frames).FirstOrDefault(column => column != Time, -1);

    public int Height =>
        Names.All(ColumnNames.Heights).FirstOrDefault(column => column != Places[0].X && column != Places[0].Y, -1);

    public required int Recording { get; init; }

    public RowFlag[] Flags =>
        [
            .. Names.All(TrueWhenBad).Select(column => new RowFlag(column, BadWhen: true)),
            .. Names.All(["visible"]).Select(column => new RowFlag(column, BadWhen: false)),
        ];

    public bool IsWide => Places[0].Owner is not null;

    /// <summary>The body parts that the file has, the one in use first.</summary>
    public string[] Parts { get; init; } = [];

    /// <summary>Null if the names lack a column that is needed, or that the user named.</summary>
    public static TrackColumns? Match(IReadOnlyList<string> written, TrackOptions options, TrackLayout? layout = null)
    {
        var columns = Draft(written, options, layout ?? TrackLayout.Of(written));
        var countsRows = columns.Layout == TrackLayout.OnePath || columns.Places is [{ Owner: not null }, _, ..];
        var hasTime = columns.Time >= 0 || (options.Time is null && countsRows);
        var lacksId = options.Id is not null && columns.Ids.Length == 0;
        var lacksRecording = options.Recording is not (null or NoRecording) && columns.Recording < 0;
        return hasTime && columns.Places.Length > 0 && !lacksId && !lacksRecording ? columns : null;
    }

    /// <summary>As much as can be found.</summary>
    public static TrackColumns Draft(IReadOnlyList<string> written, TrackOptions options, TrackLayout layout)
    {
        var names = new ColumnNames(written);
        var id = options.Id ?? layout.Id;
        int[] ids = id is null
            ? [.. names.All(ColumnNames.Ids)]
            : [.. new[] { names.Find(id) }.Where(column => column >= 0)];
        string[] recordings = layout.Recording is { } own ? [own] : [.. ColumnNames.Recordings, .. ColumnNames.Dates];
        var columns = new TrackColumns
        {
            Names = names,
            Layout = layout,
            Ids = ids,
            IsIdSettled = id is not null,
            Time = names.Find(options.Time ?? layout.Time, ColumnNames.Times),
            Recording = options.Recording == NoRecording ? -1 : names.Find(options.Recording, recordings),
            Places = [],
            Geographic = false,
        };
        var namesPosition = (options.X ?? options.Y ?? options.Lon ?? options.Lat) is not null;
        return columns.WithNamedPosition(options) ?? (namesPosition ? columns : columns.WithPairs(options.Part));
    }

    private TrackColumns? WithNamedPosition(TrackOptions options)
    {
        var lon = Names.Find(options.Lon, ColumnNames.Lons);
        var lat = Names.Find(options.Lat, ColumnNames.Lats);
        var asksForDegrees = options.Lon is not null || options.Lat is not null;
        var asksForPlane = options.X is not null || options.Y is not null;
        var geographic = asksForDegrees || (!asksForPlane && lon >= 0 && lat >= 0);
        var x = geographic ? lon : Names.Find(options.X ?? Layout.X, ColumnNames.Xs);
        var y = geographic ? lat : Names.Find(options.Y ?? Layout.Y, ColumnNames.Ys);
        if (x < 0 || y < 0 || x == y)
        {
            return null;
        }

        var box = geographic || asksForPlane ? null : Layout.Box;
        var size = box is null ? null : new Place(Names.Find(box.X), Names.Find(box.Y));
        return this with { Places = [new Place(x, y)], Geographic = geographic, BoxSize = size };
    }

    private TrackColumns WithPairs(string? askedPart)
    {
        var pairs = ColumnPairs.Find(Names.Written, hasIdColumn: Ids.Length > 0);
        if (ColumnPairs.ChoosePart(pairs, askedPart) is not { } part)
        {
            return this;
        }

        var chosen = Array.FindAll(pairs, pair => pair.Part == part);
        return this with
        {
            Places = [.. chosen.Select(pair => new Place(pair.X, pair.Y, chosen.Length > 1 ? pair.Owner : null))],
            Geographic = chosen[0].Geographic,
            Parts = [.. pairs.Select(pair => pair.Part).Prepend(part).Distinct()],
        };
    }
}
