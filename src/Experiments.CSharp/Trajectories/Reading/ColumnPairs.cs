using System.Text.RegularExpressions;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Two columns such as "x1" and "y1", or "fish2.head.x" and "fish2.head.y".</summary>
/// <param name="Owner">The individual; empty where the names give none.</param>
/// <param name="Part">The body part; empty where the names give none.</param>
/// <param name="X">The column of x or of longitude.</param>
/// <param name="Y">The column of y or of latitude.</param>
/// <param name="Geographic">Whether they hold degrees.</param>
internal sealed record ColumnPair(string Owner, string Part, int X, int Y, bool Geographic);

/// <summary>Finds the positions in a table that has a pair of columns for each individual or body part.</summary>
internal static partial class ColumnPairs
{
    /// <summary>Stands between an individual and its body part, where a header's rows tell them apart.</summary>
    public const string PartMark = " / ";

    /// <summary>The parts nearest to a body's centre, best first.</summary>
    private static readonly string[] CentralParts =
        "centroid center centre bodycenter bodycentre body thorax torso trunk spine abdomen neck head".Split(' ');

    private static readonly string[] OtherParts = "nose snout beak tail tailbase tailtip leftear rightear".Split(' ');

    /// <summary>Pairs that are no positions.</summary>
    private static readonly string[] Motions =
        "v vel velocity speed acc accel acceleration force size std sd err error delta min max".Split(' ');

    /// <summary>Where a column names the individual, each pair is a body part.</summary>
    public static ColumnPair[] Find(IReadOnlyList<string> names, bool hasIdColumn)
    {
        var axes = names.Select((name, column) => AxisOf(ColumnNames.WithoutUnit(name), column)).OfType<Axis>();
        var pairs = new List<ColumnPair>();
        foreach (var group in axes.GroupBy(axis => (axis.Label, axis.Geographic)))
        {
            var (label, geographic) = group.Key;
            if (
                group.OrderBy(axis => axis.IsSecond).ToArray() is [{ IsSecond: false } x, { IsSecond: true } y]
                && !IsMotion(label)
            )
            {
                var (owner, part) = hasIdColumn ? ("", label) : OwnerAndPart(label);
                pairs.Add(new ColumnPair(owner, part, x.Column, y.Column, geographic));
            }
        }

        var hasDegrees = pairs.Exists(pair => pair.Geographic);
        return [.. pairs.Where(pair => pair.Geographic == hasDegrees)];
    }

    /// <summary>
    /// The part that was asked for, or else the most central, or else the first; null if it is absent.
    /// </summary>
    public static string? ChoosePart(ColumnPair[] pairs, string? asked)
    {
        var parts = pairs.Select(pair => pair.Part).Distinct().ToArray();
        string? Named(string name) => Array.Find(parts, part => TableHeader.Key(part) == TableHeader.Key(name));
        return asked is null
            ? CentralParts.Select(Named).Concat(parts).FirstOrDefault(part => part is not null)
            : Named(asked);
    }

    private static bool IsMotion(string label) =>
        Motions.Contains(label.ToLowerInvariant().Split('_', '.', ' ')[^1].TrimEnd("0123456789".ToCharArray()))
        && !label.Contains(PartMark, StringComparison.Ordinal)
        && label is not [>= 'A' and <= 'Z'];

    private static (string Owner, string Part) OwnerAndPart(string label)
    {
        if (label.Split(PartMark, 2) is [var owner, var part])
        {
            return (owner, part);
        }

        bool IsPart(string word) => CentralParts.Concat(OtherParts).Contains(TableHeader.Key(word));
        if (IsPart(label))
        {
            return ("", label);
        }

        var cut = label.LastIndexOfAny(['_', '.', ' ']);
        return cut > 0 && IsPart(label[cut..]) ? (label[..cut], label[(cut + 1)..]) : (label, "");
    }

    private static Axis? AxisOf(string name, int column)
    {
        var match = AxisLast().Match(name) is { Success: true } last ? last : AxisFirst().Match(name);
        var axis = match.Groups["axis"].Value.ToLowerInvariant();
        var isSecond = axis == "y" || axis.StartsWith("lat", StringComparison.Ordinal);
        return match.Success
            ? new Axis(match.Groups["label"].Value, column, isSecond, Geographic: axis.Length > 1)
            : null;
    }

    [GeneratedRegex(
        @"^(?<label>.{1,200}?)(?:[ _.-]|(?<=[0-9]))(?<axis>x|y|lon|lat|longitude|latitude)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AxisLast();

    [GeneratedRegex(
        @"^(?<axis>x|y|lon|lat|longitude|latitude)(?:[ _.-]|(?=[0-9]))(?<label>.{1,200})$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AxisFirst();

    private sealed record Axis(string Label, int Column, bool IsSecond, bool Geographic);
}
