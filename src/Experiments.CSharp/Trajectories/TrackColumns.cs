using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Which column holds what, by the usual names or the user's own. <paramref name="Id"/> is -1 without one.</summary>
internal sealed partial record TrackColumns(int Id, int Time, int X, int Y, bool Geographic)
{
    public const string Expected =
        "a time column (time, timestamp, frame) and positions (lon and lat, or x and y); name others with --time, --x, --y, --lon, --lat and --id";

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

    public static TrackColumns? Match(IReadOnlyList<string> names, TrackOptions options)
    {
        int Find(string? own, string[] usual) =>
            own is not null
                ? IndexOf(names, name => TableHeader.Key(name) == TableHeader.Key(own))
                : usual
                    .Select(key => IndexOf(names, name => TableHeader.Key(name) == key || Stem(name) == key))
                    .FirstOrDefault(index => index >= 0, -1);
        static string[] Axis(string a) =>
            [
                a,
                $"pos{a}",
                $"{a}pos",
                $"position{a}",
                $"{a}position",
                $"local{a}",
                $"{a}center",
                $"center{a}",
                $"{a}coord",
                a == "x" ? "easting" : "northing",
            ];

        var (id, time, lon, lat) = (
            Find(options.Id, Ids),
            Find(options.Time, Times),
            Find(options.Lon, Lons),
            Find(options.Lat, Lats)
        );
        var geographic =
            (options.Lon ?? options.Lat) is not null || ((options.X ?? options.Y) is null && lon >= 0 && lat >= 0);
        var (x, y) = geographic ? (lon, lat) : (Find(options.X, Axis("x")), Find(options.Y, Axis("y")));
        return time < 0 || x < 0 || y < 0 || x == y || (options.Id is not null && id < 0)
            ? null
            : new TrackColumns(id, time, x, y, geographic);
    }

    public static bool IsFrame(string name) => Frames.Contains(TableHeader.Key(name));

    /// <summary>The unit in a name like "x/m", "x (cm)" or "time_ms"; empty without one.</summary>
    public static string UnitOf(string name) => UnitSuffix().Match(name).Groups[1].Value.ToLowerInvariant();

    private static string Stem(string name) => TableHeader.Key(UnitSuffix().Replace(name, ""));

    private static int IndexOf(IReadOnlyList<string> names, Func<string, bool> test) =>
        Enumerable.Range(0, names.Count).FirstOrDefault(index => test(names[index]), -1);

    [GeneratedRegex(
        @"[ _/(\[](m|cm|mm|km|ft|px|pixels|s|sec|seconds|ms|milliseconds|us|ns|minutes|min|hours|h|days|deg|°)[)\]]?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitSuffix();
}
