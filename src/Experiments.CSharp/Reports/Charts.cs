using System.Text;
using GtFep.Experiments.Findings;
using Microsoft.FSharp.Collections;
using Plotly.NET;
using Figure = GtFep.Experiments.Findings.Figure;

namespace GtFep.Experiments.Reports;

/// <summary>Figures as Plotly.NET charts, to restyle, show or save.</summary>
public static class Charts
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

    private static readonly Lazy<string> LoadedScript = new(LoadScript);

    /// <summary>
    /// The chart as the report draws it, without its title and caption. Saved as HTML, it works offline.
    /// </summary>
    public static GenericChart ToChart(this Figure figure)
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

        return Assemble(traces, x, y, showLegend: figure.Series.Count > 1);
    }

    /// <summary>The heat map as the report draws it, without its title and caption.</summary>
    public static GenericChart ToChart(this HeatMap map)
    {
        var rows = Axis("", "category");
        rows["autorange"] = "reversed";
        return Assemble([ChartTraces.Of(map)], Axis("", "category"), rows, showLegend: false);
    }

    /// <summary>The plotly.js that ships inside Plotly.NET, so that a page needs no network.</summary>
    internal static string Script() => LoadedScript.Value;

    private static string LoadScript()
    {
        var assembly = typeof(Trace).Assembly;
        var name = assembly
            .GetManifestResourceNames()
            .Single(name => name.EndsWith(".min.js", StringComparison.Ordinal));
        using var stream = assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes).TrimStart('\uFEFF');
    }

    internal static string ColourAt(int index) => Palette[index % Palette.Length];

    internal static string Json(GenericChart chart) => GenericChart.toFigureJson(chart);

    private static GenericChart Assemble(
        IEnumerable<Trace> traces,
        Dictionary<string, object> x,
        Dictionary<string, object> y,
        bool showLegend
    )
    {
        var layout = new Layout();
        layout.SetProperty("xaxis", x);
        layout.SetProperty("yaxis", y);
        layout.SetProperty("showlegend", showLegend);
        layout.SetProperty(
            "legend",
            new
            {
                orientation = "h",
                x = 0,
                y = 1.02,
                yanchor = "bottom",
                font = new { size = 11 },
                traceorder = "normal",
            }
        );
        layout.SetProperty(
            "margin",
            new
            {
                l = 60,
                r = 15,
                t = 15,
                b = 50,
            }
        );
        layout.SetProperty("font", new { family = "system-ui, sans-serif", size = 12 });
        var display = DisplayOptions.setPlotlyReference(PlotlyJSReference.Full).Invoke(new DisplayOptions());
        return GenericChart.NewMultiChart(ListModule.OfSeq(traces), layout, new Config(), display);
    }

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
