using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Reports;

/// <summary>
/// A chart as plotly.js takes it. Pages write it as JSON themselves, because Plotly.NET's writer is slow to start.
/// </summary>
/// <param name="Data">The properties of each trace.</param>
/// <param name="Layout">Those of the axes, the legend and the margins.</param>
internal sealed record ChartSpec(Dictionary<string, object>[] Data, Dictionary<string, object> Layout)
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers, then greys and a violet.
    private static readonly string[] Palette =
    [
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#222222",
        "#999999",
        "#7A3FB8",
        "#8C6D31",
    ];

    public static ChartSpec Of(Figure figure)
    {
        var traces = figure.Series.SelectMany(
            (series, index) => ChartTraces.Of(series, series.Colour ?? ColourAt(index))
        );
        var allX = figure.Series.SelectMany(series => series.X);
        var allY = figure.Series.SelectMany(series => series.Y.Concat(series.Low ?? []).Concat(series.High ?? []));
        var hasCategories = figure.Series.Any(series => series.Categories is not null);
        var x = hasCategories ? Axis(figure.XLabel, "category") : NumberAxis(figure.XLabel, figure.LogX, allX);
        var y = NumberAxis(figure.YLabel, figure.LogY, allY);
        if (figure.EqualAxes)
        {
            y["scaleanchor"] = "x";
        }

        return new ChartSpec([.. traces], LayoutOf(x, y, showLegend: figure.Series.Count > 1));
    }

    public static ChartSpec Of(HeatMap map)
    {
        var rows = Axis("", "category");
        rows["autorange"] = "reversed";
        return new ChartSpec([ChartTraces.Of(map)], LayoutOf(Axis("", "category"), rows, showLegend: false));
    }

    public static string ColourAt(int index) => Palette[index % Palette.Length];

    public string ToJson() => JsonOutput.Line(this);

    private static Dictionary<string, object> LayoutOf(
        Dictionary<string, object> x,
        Dictionary<string, object> y,
        bool showLegend
    ) =>
        new()
        {
            ["xaxis"] = x,
            ["yaxis"] = y,
            ["showlegend"] = showLegend,
            ["legend"] = new
            {
                orientation = "h",
                x = 0,
                y = 1.02,
                yanchor = "bottom",
                font = new { size = 11 },
                traceorder = "normal",
            },
            ["margin"] = new
            {
                l = 60,
                r = 15,
                t = 15,
                b = 50,
            },
            ["font"] = new { family = "system-ui, sans-serif", size = 12 },
        };

    private static Dictionary<string, object> Axis(string label, string type) =>
        new()
        {
            ["title"] = new { text = ChartTraces.Text(label), standoff = 8 },
            ["type"] = type,
            ["automargin"] = true,
            ["zeroline"] = false,
            ["exponentformat"] = "e",
            ["tickformat"] = type == "log" ? "~g" : "",
            ["nticks"] = type == "log" ? 7 : 0,
        };

    private static Dictionary<string, object> NumberAxis(string label, bool isLog, IEnumerable<double> values)
    {
        var axis = Axis(label, isLog ? "log" : "linear");
        var shown = values.Where(value => value > 0).DefaultIfEmpty(1).ToArray();
        // Over a decade or two, plotly.js would label every digit, and the labels would collide.
        if (isLog && shown.Max() / shown.Min() is > 8 and < 300)
        {
            axis["dtick"] = "D2";
        }

        return axis;
    }
}
