namespace GtFep.Experiments.Reports;

/// <summary>Something that a report shows. All text is plain; rendering escapes it.</summary>
/// <param name="Title">What it shows.</param>
/// <param name="Caption">How to read it: sample sizes, and whether values are exact, estimated or quoted.</param>
public abstract record Exhibit(string Title, string Caption);

/// <summary>A chart. The axis labels carry the units.</summary>
public sealed record Figure(string Title, string Caption, string XLabel, string YLabel, IReadOnlyList<Series> Series) : Exhibit(Title, Caption)
{
    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>One unit is as long on both axes, as on a map.</summary>
    public bool EqualAxes { get; init; }
}

/// <summary>How a series is drawn.</summary>
public enum SeriesStyle
{
    Line,
    Dashed,
    Thin,
    Points,
    LineAndPoints,
    Bars,
}

/// <summary>Points of a chart. A NaN breaks a line.</summary>
public sealed record Series(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, SeriesStyle Style = SeriesStyle.Line)
{
    /// <summary>With <see cref="High"/>, an interval: a band around a line, or error bars on points and bars.</summary>
    public IReadOnlyList<double>? Low { get; init; }

    public IReadOnlyList<double>? High { get; init; }

    /// <summary>Names that stand in place of <see cref="X"/>.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>A CSS colour; by default the next of the palette.</summary>
    public string? Colour { get; init; }
}

/// <summary>A square matrix in colours that diverge from zero.</summary>
public sealed record HeatMap(string Title, string Caption, IReadOnlyList<string> Names, IReadOnlyList<double[]> Rows, string Unit) : Exhibit(Title, Caption);

/// <summary>A table of strings, numbers and intervals.</summary>
public sealed record Table(string Title, string Caption, IReadOnlyList<string> Columns, IReadOnlyList<object?[]> Rows) : Exhibit(Title, Caption);

/// <summary>Moving dots, in panels that play side by side.</summary>
public sealed record Animation(string Title, string Caption, IReadOnlyList<AnimationPanel> Panels) : Exhibit(Title, Caption);

/// <summary>Each frame holds x, y and heading (radians) of each dot; x and y run from 0 to <paramref name="Side"/>.</summary>
public sealed record AnimationPanel(string Name, double Side, IReadOnlyList<double[]> Frames);
