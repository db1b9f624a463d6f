using GtFep.Experiments.Commands;
using GtFep.Experiments.Studies;

namespace GtFep.Experiments.Reports;

/// <summary>Something that a report shows. All text is plain; rendering escapes it.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it: sample sizes, and whether values are exact, estimated or quoted.</param>
internal abstract record Exhibit(string Title, string Caption);

/// <summary>A chart. The axis labels carry the units.</summary>
internal sealed record Figure(string Title, string Caption, string XLabel, string YLabel, IReadOnlyList<Series> Series)
    : Exhibit(Title, Caption)
{
    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>One unit is as long on both axes, as on a map.</summary>
    public bool EqualAxes { get; init; }

    /// <summary>Drawn as a map, over the tracks of the study's recording.</summary>
    public bool OverTracks { get; init; }
}

/// <summary>How a series is drawn.</summary>
internal enum SeriesStyle
{
    Line,
    Dashed,
    Thin,
    Points,
    LineAndPoints,
    Bars,
}

/// <summary>Points of a chart. A NaN breaks a line.</summary>
internal sealed record Series(
    string Name,
    IReadOnlyList<double> X,
    IReadOnlyList<double> Y,
    SeriesStyle Style = SeriesStyle.Line
)
{
    /// <summary>With <see cref="High"/>, an interval: a band around a line, or error bars on points and bars.</summary>
    public IReadOnlyList<double>? Low { get; init; }

    public IReadOnlyList<double>? High { get; init; }

    /// <summary>Names that stand in place of <see cref="X"/>.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>A CSS colour; by default the next of the palette.</summary>
    public string? Colour { get; init; }

    public static Series Of(
        string name,
        IReadOnlyList<double> x,
        IReadOnlyList<Theory.Estimate> y,
        SeriesStyle style = SeriesStyle.Line
    ) =>
        new(name, x, [.. y.Select(point => point.Mean)], style)
        {
            Low = [.. y.Select(point => point.Low)],
            High = [.. y.Select(point => point.High)],
        };

    /// <summary>Separate polylines as one series; each is x, y, x, y, ...</summary>
    public static Series OfPaths(string name, IEnumerable<double[]> paths, SeriesStyle style, string colour)
    {
        var flat = paths.SelectMany(path => path.Append(double.NaN).Append(double.NaN)).Chunk(2).ToArray();
        return new(name, Array.ConvertAll(flat, point => point[0]), Array.ConvertAll(flat, point => point[1]), style)
        {
            Colour = colour,
        };
    }
}

/// <summary>A square matrix in colours that diverge from zero.</summary>
internal sealed record HeatMap(
    string Title,
    string Caption,
    IReadOnlyList<string> Names,
    IReadOnlyList<double[]> Rows,
    string Unit
) : Exhibit(Title, Caption);

/// <summary>A table of strings, numbers and intervals.</summary>
internal sealed record Table(string Title, string Caption, IReadOnlyList<string> Columns, IReadOnlyList<object?[]> Rows)
    : Exhibit(Title, Caption);

/// <summary>Moving dots, in panels that play side by side.</summary>
internal sealed record Animation(string Title, string Caption, IReadOnlyList<AnimationPanel> Panels)
    : Exhibit(Title, Caption);

/// <summary>Each frame holds x, y and heading (radians) of each dot; x and y run from 0 to <paramref name="Side"/>.</summary>
internal sealed record AnimationPanel(string Name, double Side, IReadOnlyList<double[]> Frames);
