using System.Globalization;
using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>A header's names, searched by the usual keys or by what the user typed.</summary>
internal sealed partial class ColumnNames(IReadOnlyList<string> names)
{
    // Each list is in order of preference.
    public static readonly string[] Ids = Keys(
        "trackid vehicleid agentid individualid individuallocalidentifier animalid objectid pedestrianid pedid "
            + "personid trajectoryid trajid id track vehicle agent individual animal particle "
            + "persid mmsi uid userid taglocalidentifier tagid deviceid birdid fishid playerid identity"
    );

    public static readonly string[] Frames = Keys(
        "frame framenumber frameid frameindex frameidx frameno step timestep frames framenum"
    );

    public static readonly string[] Dates = Keys("date dategmt dateutc gmtdate utcdate localdate gpsdate fixdate");

    public static readonly string[] Times =
    [
        .. Keys("time timestamp datetime t seconds"),
        .. Frames,
        .. Keys("basedatetime datetimeutc datetimegmt timestamputc timestamps timesteptime positiont"),
        .. Keys("timegmt timeutc gmttime utctime localtime gpstime fixtime acquisitiontime trialtime recordingtime"),
        .. Dates,
    ];

    public static readonly string[] Recordings = Keys(
        "recordingid recording sceneid scene trialid trial sessionid session videoid video clip "
            + "runid run episodeid episode experimentid experiment caseid scenarioid arena day"
    );

    public static readonly string[] Lons = Keys("lon longitude lng long locationlong");
    public static readonly string[] Lats = Keys("lat latitude locationlat");
    public static readonly string[] Xs = [.. AxisKeys("x"), "easting", "utmeasting"];
    public static readonly string[] Ys = [.. AxisKeys("y"), "northing", "utmnorthing"];

    public static readonly string[] Heights =
    [
        .. AxisKeys("z"),
        .. Keys("alt altitude ele elevation depth heightaboveellipsoid heightabovemsl"),
    ];

    private readonly string[] keys = [.. names.Select(TableHeader.Key)];
    private readonly string[] stems = [.. names.Select(Stem)];

    public IReadOnlyList<string> Written => names;

    /// <summary>A name's key, without its unit.</summary>
    public static string Stem(string name) => TableHeader.Key(WithoutUnit(name));

    public static string WithoutUnit(string name) => UnitSuffix().Replace(name, "").Trim();

    /// <summary>The unit in a name like "x/m", "x (cm)" or "time_ms"; empty without one.</summary>
    public static string UnitOf(string name) => UnitSuffix().Match(name).Groups[1].Value.ToLowerInvariant();

    /// <summary>The columns that have one of these keys, in the keys' order. Of equal names, only the first.</summary>
    public IEnumerable<int> All(IEnumerable<string> usual) =>
        usual.Select(IndexOf).Where(column => column >= 0).Distinct();

    /// <summary>The column that the user named or numbered, or else the first usual one; or -1.</summary>
    public int Find(string? own, params string[] usual)
    {
        if (own is null)
        {
            return All(usual).FirstOrDefault(-1);
        }

        var key = TableHeader.Key(own);
        var named = Array.IndexOf(keys, key) is >= 0 and var exact ? exact : IndexOf(key);
        var isNumber = int.TryParse(own, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return named < 0 && isNumber && number <= names.Count ? number - 1 : named;
    }

    /// <summary>The other columns that have this one's name.</summary>
    public IEnumerable<int> TwinsOf(int column) =>
        Enumerable
            .Range(0, keys.Length)
            .Where(other => other != column && keys[other] == keys[column] && keys[other] != "");

    private static string[] Keys(string words) => words.Split(' ');

    private static string[] AxisKeys(string axis) =>
        Keys(
            $"{axis} pos{axis} {axis}pos position{axis} {axis}position local{axis} "
                + $"{axis}center center{axis} {axis}coord"
        );

    private int IndexOf(string key) =>
        Enumerable.Range(0, keys.Length).FirstOrDefault(column => keys[column] == key || stems[column] == key, -1);

    [GeneratedRegex(
        @"[ _/(\[]"
            + "(m|cm|mm|km|ft|um|µm|μm|microns?|met(?:er|re)s?|feet|px|pixels?|"
            + "s|sec|seconds|ms|milliseconds|us|ns|minutes|min|hours|h|days|deg|°)"
            + @"[)\]]?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex UnitSuffix();
}
