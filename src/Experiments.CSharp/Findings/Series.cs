using GtFep.Theory;

namespace GtFep.Experiments.Findings;

/// <summary>How a series is drawn.</summary>
public enum SeriesStyle
{
    /// <summary>A solid line.</summary>
    Line,

    /// <summary>A dashed line, for references and fits.</summary>
    Dashed,

    /// <summary>A thin line, for many or noisy curves.</summary>
    Thin,

    /// <summary>Dots.</summary>
    Points,

    /// <summary>Dots joined by a line.</summary>
    LineAndPoints,

    /// <summary>Upright bars.</summary>
    Bars,
}

/// <summary>The points of one line or one set of bars in a <see cref="Figure"/>.</summary>
/// <param name="Name">Its name in the legend.</param>
/// <param name="X">The horizontal values; empty where there are <see cref="Categories"/>.</param>
/// <param name="Y">The vertical values. A NaN breaks a line.</param>
/// <param name="Style">How it is drawn.</param>
public sealed record Series(
    string Name,
    IReadOnlyList<double> X,
    IReadOnlyList<double> Y,
    SeriesStyle Style = SeriesStyle.Line
)
{
    /// <summary>The lower ends of intervals: a band around a line, or error bars on points and bars.</summary>
    public IReadOnlyList<double>? Low { get; init; }

    /// <summary>The upper ends of the intervals.</summary>
    public IReadOnlyList<double>? High { get; init; }

    /// <summary>Names that stand in place of <see cref="X"/>.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>A CSS colour; by default the next of the palette.</summary>
    public string? Colour { get; init; }

    /// <summary>A series of estimates, with their intervals.</summary>
    public static Series Of(
        string name,
        IReadOnlyList<double> x,
        IReadOnlyList<Estimate> y,
        SeriesStyle style = SeriesStyle.Line
    ) =>
        new(name, x, [.. y.Select(point => point.Mean)], style)
        {
            Low = [.. y.Select(point => point.Low)],
            High = [.. y.Select(point => point.High)],
        };

    /// <summary>Separate polylines as one series; each is x, y, x, y, ...</summary>
    internal static Series OfPaths(string name, IEnumerable<double[]> paths, SeriesStyle style, string colour)
    {
        double[] gap = [double.NaN, double.NaN];
        var points = paths.SelectMany(path => path.Concat(gap)).Chunk(2).ToArray();
        var x = Array.ConvertAll(points, point => point[0]);
        var y = Array.ConvertAll(points, point => point[1]);
        return new Series(name, x, y, style) { Colour = colour };
    }
}
