using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Trajectories;

/// <summary>What is noticed while rows are read, and is warned of once at the end.</summary>
internal sealed class RowDoubts
{
    public const int LinesShown = 3;

    private readonly Dictionary<string, Blanked> blanked = [];
    private double lowest = double.PositiveInfinity;
    private double highest = double.NegativeInfinity;
    private FrameAndTime? first;
    private FrameAndTime? other;

    /// <summary>The name of a third coordinate's column; null without one.</summary>
    public string? HeightColumn { get; private set; }

    public double HeightSpan => highest - lowest;

    /// <summary>How much the time grows with each frame, where a file has both.</summary>
    public double? TimePerFrame =>
        first is { } from && other is { } to ? (to.Time - from.Time) / (to.Frame - from.Frame) : null;

    public IEnumerable<string> Warnings =>
        blanked.Select(kind =>
            $"{kind.Value.File}: {Words.Count(kind.Value.Count, "row")} {kind.Key} "
            + $"{(kind.Value.Count == 1 ? "is" : "are")} read as blank ({Lines(kind.Value.Lines, kind.Value.Count)})."
        );

    /// <summary>As in "lines 4, 9, 11 and others".</summary>
    public static string Lines(IEnumerable<long> lines, int count) =>
        $"{(count == 1 ? "line" : "lines")} {string.Join(", ", lines.Take(LinesShown))}"
        + (count > lines.Take(LinesShown).Count() ? " and others" : "");

    public void SeeBlanked(string kind, TableReader table)
    {
        var rows = blanked.GetValueOrDefault(kind) ?? (blanked[kind] = new Blanked(table.File));
        rows.Count++;
        if (rows.Lines.Count < LinesShown && rows.File == table.File)
        {
            rows.Lines.Add(table.Line);
        }
    }

    public void SeeHeight(string column, double height)
    {
        HeightColumn = column;
        lowest = Math.Min(lowest, height);
        highest = Math.Max(highest, height);
    }

    public void SeeFrame(double frame, double time)
    {
        first ??= new FrameAndTime(frame, time);
        other ??= frame != first.Value.Frame ? new FrameAndTime(frame, time) : null;
    }

    private readonly record struct FrameAndTime(double Frame, double Time);

    private sealed record Blanked(string File)
    {
        public int Count { get; set; }

        public List<long> Lines { get; } = [];
    }
}
