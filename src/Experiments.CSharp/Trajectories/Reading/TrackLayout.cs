using System.Text.RegularExpressions;

namespace GtFep.Experiments.Trajectories;

/// <summary>Where in a bounding box's columns its centre is.</summary>
/// <param name="X">The column that is added to x.</param>
/// <param name="Y">The column that is added to y.</param>
/// <param name="IsCorner">Whether these hold the far corner, and not the width and the height.</param>
internal sealed record Box(string X, string Y, bool IsCorner = false);

/// <summary>What a publisher's or a tool's files do not say in their column names.</summary>
internal sealed record TrackLayout(string Name)
{
    public static TrackLayout Plain { get; } = new("");

    /// <summary>Two columns without a header, whose rows are frames.</summary>
    public static TrackLayout OnePath { get; } = new("one path") { Columns = ["x", "y"] };

    public static TrackLayout DeepLabCut { get; } =
        new("DeepLabCut")
        {
            LengthUnit = "px",
            NamesImages = true,
            VideoInName = new("^(.*)$"),
        };

    private static readonly TrackLayout Ngsim = new("NGSIM")
    {
        Signature = ["vehicleid", "frameid", "totalframes", "localx", "localy"],
        Time = "frameid",
        Recording = "location",
        Epoch = "globaltime",
        LengthUnit = "ft",
        FrameRate = 10,
        Remark = "positions in feet, at 10 frames a second",
    };

    /// <summary>Recognised by their column names.</summary>
    private static readonly TrackLayout[] Named =
    [
        new("highD")
        {
            Signature = ["frame", "id", "x", "y", "width", "height", "xvelocity", "laneid"],
            Box = new("width", "height"),
            LengthUnit = "m",
            FrameRate = 25,
            Remark = "the centres of the boxes in metres, at 25 frames a second",
        },
        new("inD or rounD")
        {
            Signature = ["recordingid", "trackid", "frame", "xcenter", "ycenter"],
            LengthUnit = "m",
            FrameRate = 25,
            Remark = "positions in metres, at 25 frames a second",
        },
        Ngsim,
        new("pNEUMA") { Signature = ["trackid", "traveledd", "avgspeed", "lat", "lon", "time"], RepeatsFrom = "lat" },
        new("SUMO")
        {
            Signature = ["timesteptime", "vehiclex", "vehicley"],
            X = "vehiclex",
            Y = "vehicley",
            LengthUnit = "m",
            HasUntracked = true,
        },
        new("TrackMate")
        {
            Signature = ["trackid", "positionx", "positiont"],
            Id = "trackid",
            Time = "positiont",
            HasUntracked = true,
        },
        new("SLEAP")
        {
            Signature = ["track", "frameidx", "instancescore"],
            Id = "track",
            HasUntracked = true,
        },
        new("TRex")
        {
            Signature = ["xwcentroid", "ywcentroid"],
            X = "xwcentroid",
            Y = "ywcentroid",
            LengthUnit = "cm",
            VideoInName = new("^(.*)_(?:fish|id)[0-9]+$"),
            Remark = "the body's weighted centroid, and not the head",
        },
        Boxes(["bbleft", "bbtop"], new("bbwidth", "bbheight")),
        Boxes(["xmin", "ymin"], new("xmax", "ymax", IsCorner: true)) with
        {
            Lacks = ["x", "lon"],
        },
        Boxes(["x1", "y1", "id"], new("x2", "y2", IsCorner: true)) with
        {
            Lacks = ["x", "lon", "x3"],
        },
        Boxes(["x1", "y1", "trackid"], new("x2", "y2", IsCorner: true)) with
        {
            Lacks = ["x", "lon", "x3"],
        },
    ];

    /// <summary>Recognised by their values. Where several fit, the one whose paths are continuous is taken.</summary>
    public static IReadOnlyList<TrackLayout> Headerless { get; } =
    [
        new("ETH or UCY") { Columns = ["frame", "id", "x", "y"], Widths = [4, 5] },
        new("PeTrack") { Columns = ["id", "frame", "x", "y"], Widths = [4, 5] },
        new("ETH's obsmat")
        {
            Columns = ["frame", "id", "x", "z", "y"],
            Widths = [8],
            Fits = row => row[3] == 0,
            LengthUnit = "m",
        },
        new("MOT")
        {
            Columns = ["frame", "id", "x", "y", "width", "height"],
            Widths = [6, 7, 8, 9, 10],
            Fits = row => row[3] != 0 && row[4] > 0 && row[5] > 0 && double.IsFinite(row[^1]),
            Box = new("width", "height"),
            LengthUnit = "px",
            Remark = "the centres of the boxes",
        },
        new("Stanford Drone")
        {
            Columns = ["id", "x", "y", "xmax", "ymax", "frame", "lost"],
            Widths = [10],
            Fits = row => row[3] >= row[1] && row[4] >= row[2] && row[6] is 0 or 1 && double.IsNaN(row[9]),
            Box = new("xmax", "ymax", IsCorner: true),
            LengthUnit = "px",
            Remark = "the centres of the boxes",
        },
        Ngsim with
        {
            Columns = ["id", "frame_id", "total_frames", "global_time", "x", "y"],
            Widths = [18, 24],
            Fits = row => row[3] > 1e11,
        },
    ];

    /// <summary>Keys that the header must all have.</summary>
    public string[] Signature { get; init; } = [];

    /// <summary>Keys that it must not have.</summary>
    public string[] Lacks { get; init; } = [];

    /// <summary>In a file without a header, the names of the first columns.</summary>
    public string[] Columns { get; init; } = [];

    /// <summary>In a file without a header, the numbers of columns that it may have.</summary>
    public int[] Widths { get; init; } = [];

    /// <summary>What holds for each row of a file without a header. Text is NaN.</summary>
    public Func<double[], bool> Fits { get; init; } = _ => true;

    public string? Id { get; init; }

    public string? Time { get; init; }

    public string? X { get; init; }

    public string? Y { get; init; }

    public string? Recording { get; init; }

    /// <summary>A column of milliseconds since 1970, beside frames that start afresh in each recording.</summary>
    public string? Epoch { get; init; }

    /// <summary>In a folder, finds the part of a file's name that says which video it is from.</summary>
    public Regex? VideoInName { get; init; }

    public Box? Box { get; init; }

    public string LengthUnit { get; init; } = "";

    public double? FrameRate { get; init; }

    /// <summary>From this column on, a row repeats its columns once for each time.</summary>
    public string? RepeatsFrom { get; init; }

    /// <summary>Whether rows without an id are usual: they hold what was seen, but not linked into a track.</summary>
    public bool HasUntracked { get; init; }

    /// <summary>Whether the frame is the number at the end of an image's name.</summary>
    public bool NamesImages { get; init; }

    /// <summary>What the user should know was assumed.</summary>
    public string? Remark { get; init; }

    public static TrackLayout Of(IReadOnlyList<string> names)
    {
        var keys = names.Select(ColumnNames.Stem).ToHashSet();
        return Array.Find(Named, layout => layout.Signature.All(keys.Contains) && !layout.Lacks.Any(keys.Contains))
            ?? Plain;
    }

    /// <summary>The signature starts with the columns of the near corner.</summary>
    private static TrackLayout Boxes(string[] signature, Box box) =>
        new("bounding boxes")
        {
            Signature = [.. signature, box.X, box.Y],
            X = signature[0],
            Y = signature[1],
            Box = box,
            Remark = "their centres",
        };
}
