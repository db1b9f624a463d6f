using GtFep.Experiments.Findings;
using static System.FormattableString;
using static GtFep.Experiments.Reports.HtmlPage;

namespace GtFep.Experiments.Reports;

/// <summary>
/// A figure as a small picture in plain SVG, so that the first screen is whole before any script runs.
/// </summary>
internal sealed class Sketch
{
    private const int Width = 380;
    private const int Height = 104;
    private const int Left = 46;
    private const int Right = Width - 6;
    private const int Top = 17;
    private const int Bottom = Height - 17;
    private const int MostNamed = 4;

    /// <summary>More bands than this would hide each other, so then only the first is drawn.</summary>
    private const int MostBands = 3;
    private const int LongestLabel = 52;
    private const string Faint = "#c5cad3";

    private readonly Figure figure;
    private readonly Series[] named;
    private readonly Series[] banded;
    private readonly string[] categories;
    private readonly SketchAxis across;
    private readonly SketchAxis up;

    public Sketch(Figure figure, IReadOnlyList<string> featured)
    {
        this.figure = figure;
        named = Named(figure.Series, featured);
        var withIntervals = named.Where(series => series is { Low: not null, High: not null }).ToArray();
        banded = withIntervals.Length <= MostBands ? withIntervals : withIntervals[..1];
        categories = [.. figure.Series.SelectMany(series => series.Categories ?? []).Distinct()];
        IEnumerable<double> places = categories.Length > 0 ? [-0.5, categories.Length - 0.5] : [];
        across = new SketchAxis(figure.Series.SelectMany(XOf).Concat(places), figure.LogX, Left, Right);
        var intervals = banded.SelectMany(series => series.Low!.Concat(series.High!));
        up = new SketchAxis(figure.Series.SelectMany(series => series.Y).Concat(intervals), figure.LogY, Bottom, Top);
    }

    public string Markup()
    {
        var others = figure.Series.Except(named).Select(series => Marks(series, Faint));
        var marks = named.Select(series => Marks(series, ColourOf(series)));
        var label = Escape($"{figure.Title}: {figure.YLabel} against {figure.XLabel}");
        return $"<svg class=\"sketch\" viewBox=\"0 0 {Width} {Height}\" role=\"img\" aria-label=\"{label}\">"
            + $"{Axes()}{string.Concat([.. banded.Select(Band), .. others, .. marks])}</svg>{Key()}";
    }

    private static Series[] Named(IReadOnlyList<Series> all, IReadOnlyList<string> featured)
    {
        if (all.Count <= MostNamed)
        {
            return [.. all];
        }

        Series? Find(string name) =>
            all.FirstOrDefault(series => series.Name.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        var found = featured.Select(Find).OfType<Series>().Distinct().ToArray();
        return found.Length > 0 ? found : [.. all.Take(MostNamed)];
    }

    private static string Text(double x, double y, string anchor, string text)
    {
        var shown = text.Length > LongestLabel ? $"{text[..LongestLabel]}…" : text;
        return Invariant($"<text x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{anchor}\">{Escape(shown)}</text>");
    }

    private IEnumerable<double> XOf(Series series) =>
        series.Categories?.Select(name => (double)Array.IndexOf(categories, name)) ?? series.X;

    private string ColourOf(Series series) => Escape(series.Colour ?? ChartSpec.ColourAt(Array.IndexOf(named, series)));

    private string Axes()
    {
        const int Below = Height - 4;
        string[] ends =
        [
            Text(Left, Below, "start", categories.FirstOrDefault() ?? across.Label(across.Least)),
            Text(Right, Below, "end", categories.LastOrDefault() ?? across.Label(across.Most)),
            Text(Left - 5, Bottom, "end", up.Label(up.Least)),
            Text(Left - 5, Top + 7, "end", up.Label(up.Most)),
        ];
        var xLabel = categories.Length > 0 ? "" : Scale(figure.XLabel, figure.LogX);
        return $"<path class=\"axis\" d=\"M{Left} {Top - 2}V{Bottom + 2}H{Right}\"/>{string.Concat(ends)}"
            + Text((Left + Right) / 2.0, Below, "middle", xLabel)
            + Text(Left, Top - 7, "start", Scale(figure.YLabel, figure.LogY));

        static string Scale(string label, bool isLog) => isLog ? $"{label}, log scale" : label;
    }

    private string Marks(Series series, string colour)
    {
        var points = Points(series, series.Y);
        var dashes = series.Style == SeriesStyle.Dashed ? " dashed" : "";
        var line = $"<polyline class=\"line{dashes}\" stroke=\"{colour}\" points=\"{string.Join(' ', points)}\"/>";
        // A stroke of no length with round ends is a dot.
        var dots = $"<path class=\"dots\" stroke=\"{colour}\" d=\"{string.Concat(points.Select(at => $"M{at}h0"))}\"/>";
        return series.Style switch
        {
            SeriesStyle.Points or SeriesStyle.Bars => dots,
            SeriesStyle.LineAndPoints => line + dots,
            _ => line,
        };
    }

    private string Band(Series series)
    {
        var lower = Points(series, series.Low!);
        var upper = Points(series, series.High!);
        if (series.Style is SeriesStyle.Points or SeriesStyle.Bars)
        {
            var bars = string.Concat(lower.Zip(upper, (from, to) => $"M{from}L{to}"));
            return $"<path stroke=\"{ColourOf(series)}\" d=\"{bars}\"/>";
        }

        var outline = string.Join(' ', upper.Concat(Enumerable.Reverse(lower)));
        return $"<polygon class=\"band\" fill=\"{ColourOf(series)}\" points=\"{outline}\"/>";
    }

    private string[] Points(Series series, IEnumerable<double> values) =>
        [
            .. from point in XOf(series).Zip(values)
            where across.CanShow(point.First) && up.CanShow(point.Second)
            select Invariant($"{across.Place(point.First):0.#},{up.Place(point.Second):0.#}"),
        ];

    private string Key()
    {
        static string Entry(string colour, string name) =>
            $"<span><svg viewBox=\"0 0 12 3\"><path fill=\"{colour}\" d=\"M0 0h12v3H0z\"/></svg>{Escape(name)}</span>";
        var entries = named.Select(series => Entry(ColourOf(series), series.Name));
        var others = figure.Series.Count > named.Length ? Entry(Faint, "others") : "";
        return $"<p class=\"key\">{string.Join(' ', entries)} {others}</p>";
    }
}
