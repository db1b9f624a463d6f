using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>
/// Which column holds what, by the usual names or the user's own. <paramref name="Id"/> is -1 without one.
/// </summary>
internal sealed partial record TrackColumns(int Id, int Time, int X, int Y, bool Geographic)
{
    public const string Expected =
        "a time column (time, timestamp, frame) and positions (lon and lat, or x and y); "
        + "name others with --time, --x, --y, --lon, --lat and --id";

    private static readonly string[] Ids =
    [
        "trackid",
        "vehicleid",
        "agentid",
        "individualid",
        "individuallocalidentifier",
        "animalid",
        "objectid",
        "pedestrianid",
        "pedid",
        "personid",
        "trajectoryid",
        "trajid",
        "id",
        "track",
        "vehicle",
        "agent",
        "individual",
        "animal",
        "particle",
    ];
    private static readonly string[] Frames =
    [
        "frame",
        "framenumber",
        "frameid",
        "frameindex",
        "frameidx",
        "frameno",
        "step",
        "timestep",
    ];
    private static readonly string[] Times = ["time", "timestamp", "datetime", "t", "seconds", .. Frames];
    private static readonly string[] Lons = ["lon", "longitude", "lng", "long", "locationlong"];
    private static readonly string[] Lats = ["lat", "latitude", "locationlat"];
    private static readonly string[] Xs = [.. AxisKeys("x"), "easting"];
    private static readonly string[] Ys = [.. AxisKeys("y"), "northing"];

    /// <summary>Null if the names lack a column that is needed, or that the user named.</summary>
    public static TrackColumns? Match(IReadOnlyList<string> names, TrackOptions options)
    {
        var id = Find(names, options.Id, Ids);
        var time = Find(names, options.Time, Times);
        var lon = Find(names, options.Lon, Lons);
        var lat = Find(names, options.Lat, Lats);

        var asksForDegrees = options.Lon is not null || options.Lat is not null;
        var asksForPlane = options.X is not null || options.Y is not null;
        var geographic = asksForDegrees || (!asksForPlane && lon >= 0 && lat >= 0);
        var x = geographic ? lon : Find(names, options.X, Xs);
        var y = geographic ? lat : Find(names, options.Y, Ys);

        var hasPosition = x >= 0 && y >= 0 && x != y;
        var lacksNamedId = options.Id is not null && id < 0;
        if (time < 0 || !hasPosition || lacksNamedId)
        {
            return null;
        }

        return new TrackColumns(id, time, x, y, geographic);
    }

    public static bool IsFrame(string name) => Frames.Contains(TableHeader.Key(name));

    /// <summary>The unit in a name like "x/m", "x (cm)" or "time_ms"; empty without one.</summary>
    public static string UnitOf(string name) => UnitSuffix().Match(name).Groups[1].Value.ToLowerInvariant();

    private static string[] AxisKeys(string axis) =>
        [
            axis,
            $"pos{axis}",
            $"{axis}pos",
            $"position{axis}",
            $"{axis}position",
            $"local{axis}",
            $"{axis}center",
            $"center{axis}",
            $"{axis}coord",
        ];

    /// <summary>The column with the user's own name if one is given, or else with the first usual one; or -1.</summary>
    private static int Find(IReadOnlyList<string> names, string? own, string[] usual)
    {
        if (own is not null)
        {
            return IndexOf(names, name => TableHeader.Key(name) == TableHeader.Key(own));
        }

        var columns = usual.Select(key => IndexOf(names, name => TableHeader.Key(name) == key || Stem(name) == key));
        return columns.FirstOrDefault(column => column >= 0, -1);
    }

    private static string Stem(string name) => TableHeader.Key(UnitSuffix().Replace(name, ""));

    private static int IndexOf(IReadOnlyList<string> names, Func<string, bool> test) =>
        Enumerable.Range(0, names.Count).FirstOrDefault(index => test(names[index]), -1);

    [GeneratedRegex(
        @"[ _/(\[]"
            + "(m|cm|mm|km|ft|px|pixels|s|sec|seconds|ms|milliseconds|us|ns|minutes|min|hours|h|days|deg|°)"
            + @"[)\]]?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitSuffix();
}
