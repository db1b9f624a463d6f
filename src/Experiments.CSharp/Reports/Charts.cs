using System.Net;
using GtFep.Experiments.Commands;
using GtFep.Experiments.Studies;
using Plotly.NET;

namespace GtFep.Experiments.Reports;

/// <summary>Figures as plotly.js documents, built with Plotly.NET.</summary>
internal static class Charts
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

    /// <summary>The plotly.js that ships inside Plotly.NET, so that a page needs no network.</summary>
    public static string Script()
    {
        var assembly = typeof(Trace).Assembly;
        using var reader = new StreamReader(
            assembly.GetManifestResourceStream(
                assembly.GetManifestResourceNames().Single(name => name.EndsWith(".min.js", StringComparison.Ordinal))
            )!
        );
        return reader.ReadToEnd();
    }

    public static string Json(Figure figure)
    {
        var traces = figure.Series.SelectMany(
            (series, index) => Traces(series, series.Colour ?? Palette[index % Palette.Length])
        );
        var x = Axis(
            figure.XLabel,
            figure.Series.Any(series => series.Categories is not null) ? "category"
                : figure.LogX ? "log"
                : "linear"
        );
        var y = Axis(figure.YLabel, figure.LogY ? "log" : "linear");
        ThinLogTicks(x, figure.Series.SelectMany(series => series.X));
        ThinLogTicks(
            y,
            figure.Series.SelectMany(series => series.Y.Concat(series.Low ?? []).Concat(series.High ?? []))
        );
        if (figure.EqualAxes)
        {
            y["scaleanchor"] = "x";
        }

        return Document(traces, x, y, figure.Series.Count > 1);
    }

    public static string Json(HeatMap map)
    {
        var names = map.Names.Select(Text).ToArray();
        var scale = new object[][] { [0, "#D55E00"], [0.5, "#FFFFFF"], [1, "#0072B2"] };
        var trace = Make(
            "heatmap",
            new()
            {
                ["x"] = names,
                ["y"] = names,
                ["z"] = map.Rows.Select(Values),
                ["zmid"] = 0,
                ["colorscale"] = scale,
                ["colorbar"] = new { title = new { text = Text(map.Unit) } },
            }
        );
        var rows = Axis("", "category");
        rows["autorange"] = "reversed";
        return Document([trace], Axis("", "category"), rows, legend: false);
    }

    private static IEnumerable<Trace> Traces(Series series, string colour)
    {
        var name = Text(series.Name);
        var x = series.Categories is null ? Values(series.X) : (object)series.Categories.Select(Text).ToArray();
        var properties = new Dictionary<string, object>
        {
            ["name"] = name,
            ["legendgroup"] = name,
            ["x"] = x,
            ["y"] = Values(series.Y),
            ["marker"] = new { color = colour },
        };
        if (series.Style != SeriesStyle.Bars)
        {
            properties["mode"] = series.Style switch
            {
                SeriesStyle.Points => "markers",
                SeriesStyle.LineAndPoints => "lines+markers",
                _ => "lines",
            };
            properties["line"] = new
            {
                color = colour,
                width = series.Style == SeriesStyle.Thin ? 1 : 2,
                dash = series.Style == SeriesStyle.Dashed ? "dash" : "solid",
            };
        }

        if (series is { Low: { } low, High: { } high } && low.Concat(high).All(double.IsFinite))
        {
            if (series.Style is SeriesStyle.Line or SeriesStyle.Dashed or SeriesStyle.Thin)
            {
                yield return Make(
                    "scatter",
                    new()
                    {
                        ["x"] = Values(series.X.Concat(series.X.Reverse())),
                        ["y"] = Values(high.Concat(low.Reverse())),
                        ["mode"] = "none",
                        ["fill"] = "toself",
                        ["fillcolor"] = colour,
                        ["opacity"] = 0.16,
                        ["legendgroup"] = name,
                        ["showlegend"] = false,
                        ["hoverinfo"] = "skip",
                    }
                );
            }
            else
            {
                properties["error_y"] = new
                {
                    array = Values(high.Zip(series.Y, (a, b) => a - b)),
                    arrayminus = Values(series.Y.Zip(low, (a, b) => a - b)),
                    thickness = 1,
                    width = 3,
                    color = "#444",
                };
            }
        }

        yield return Make(series.Style == SeriesStyle.Bars ? "bar" : "scatter", properties);
    }

    private static Trace2D Make(string type, Dictionary<string, object> properties)
    {
        var trace = new Trace2D(type);
        foreach (var (name, value) in properties)
        {
            trace.SetProperty(name, value);
        }

        return trace;
    }

    private static string Document(
        IEnumerable<Trace> traces,
        Dictionary<string, object> x,
        Dictionary<string, object> y,
        bool legend
    )
    {
        var layout = new Layout();
        layout.SetProperty("xaxis", x);
        layout.SetProperty("yaxis", y);
        layout.SetProperty("showlegend", legend);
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
        var chart = GenericChart.NewMultiChart(
            Microsoft.FSharp.Collections.ListModule.OfSeq(traces),
            layout,
            new Config(),
            new DisplayOptions()
        );
        return GenericChart.toFigureJson(chart);
    }

    private static Dictionary<string, object> Axis(string label, string type) =>
        new()
        {
            ["title"] = new { text = Text(label), standoff = 8 },
            ["type"] = type,
            ["automargin"] = true,
            ["zeroline"] = false,
            ["exponentformat"] = "e",
            ["tickformat"] = type == "log" ? "~g" : "",
            ["nticks"] = type == "log" ? 7 : 0,
        };

    /// <summary>Over a decade or two, plotly.js would label every digit, and the labels would collide.</summary>
    private static void ThinLogTicks(Dictionary<string, object> axis, IEnumerable<double> values)
    {
        var shown = values.Where(value => value > 0).DefaultIfEmpty(1).ToArray();
        if (axis["type"] is "log" && shown.Max() / shown.Min() is > 8 and < 300)
        {
            axis["dtick"] = "D2";
        }
    }

    /// <summary>Seven digits are more than a screen shows, and keep the page small.</summary>
    private static float?[] Values(IEnumerable<double> values) =>
        [.. values.Select(value => float.IsFinite((float)value) ? (float?)value : null)];

    /// <summary>plotly.js reads tags in labels, so users' text is escaped for it as well as for the page.</summary>
    private static string Text(string text) =>
        WebUtility.HtmlEncode(text).Replace("&quot;", "&#34;", StringComparison.Ordinal);
}
