using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>Gives each column a name of its own, in the headers of wide tables that do not.</summary>
internal static class PairedHeaders
{
    private const int MostPoseRows = 4;

    /// <summary>Two names with an empty one between them.</summary>
    private const int FewestPaired = 3;

    /// <summary>
    /// DeepLabCut spreads each name over three or four rows, and leaves the frames' column unnamed. Null for other
    /// text.
    /// </summary>
    public static TableHeader? OfPoses(ReadOnlySpan<byte> text)
    {
        var lines = TableHeader.FirstLines(text, MostPoseRows).ConvertAll(line => line.AsHeader());
        TableHeader? Row(string title) => lines.Find(line => line.Names.FirstOrDefault() == title);
        if (Row("bodyparts") is not { } parts || Row("coords") is not { } axes)
        {
            return null;
        }

        var owners = Row("individuals")?.Names;
        var first = Array.IndexOf(axes.Names, "x");
        string Name(string axis, int column)
        {
            if (column < first)
            {
                return column == first - 1 ? "frame" : "";
            }

            var owner = owners?.ElementAtOrDefault(column) ?? "1";
            return $"{owner}{ColumnPairs.PartMark}{parts.Names.ElementAtOrDefault(column)} {axis}";
        }

        return axes with
        {
            Names = [.. axes.Names.Select(Name)],
        };
    }

    /// <summary>Some tables name a player once, above x, and leave the name above y empty. Null for others.</summary>
    public static string[]? OfPlayers(string[] names)
    {
        bool OpensPair(int column) => names[column] != "" && string.IsNullOrEmpty(names.ElementAtOrDefault(column + 1));
        var first = Enumerable.Range(0, names.Length).FirstOrDefault(OpensPair, names.Length);
        var rest = Enumerable.Range(first, names.Length - first).ToArray();
        var alternates = rest.All(column => OpensPair(column) == int.IsEvenInteger(column - first));
        if (rest.Length < FewestPaired || !alternates)
        {
            return null;
        }

        string[] Axes(int column) => [$"{names[column]} x", $"{names[column]} y"];
        return [.. names[..first], .. rest.Where(OpensPair).SelectMany(Axes)];
    }
}
