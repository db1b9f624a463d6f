using System.Net;
using GtFep.Experiments.Findings;

namespace GtFep.Experiments.Reports;

/// <summary>Series as traces of plotly.js.</summary>
internal static class ChartTraces
{
    /// <summary>The property that says what kind of trace it is.</summary>
    public const string Kind = "type";

    /// <summary>The series, after its band if it has one.</summary>
    public static Dictionary<string, object>[] Of(Series series, string colour)
    {
        var properties = Marks(series, colour);
        var type = series.Style == SeriesStyle.Bars ? "bar" : "scatter";
        if (series is not { Low: { } low, High: { } high } || !low.Concat(high).All(double.IsFinite))
        {
            return [Make(type, properties)];
        }

        if (series.Style is SeriesStyle.Line or SeriesStyle.Dashed or SeriesStyle.Thin)
        {
            return [Band(series, low, high, colour), Make(type, properties)];
        }

        properties["error_y"] = new
        {
            array = Values(high.Zip(series.Y, (top, mean) => top - mean)),
            arrayminus = Values(series.Y.Zip(low, (mean, bottom) => mean - bottom)),
            thickness = 1,
            width = 3,
            color = "#444",
        };
        return [Make(type, properties)];
    }

    public static Dictionary<string, object> Of(HeatMap map)
    {
        var names = map.Names.Select(Text).ToArray();
        var properties = new Dictionary<string, object>
        {
            ["x"] = names,
            ["y"] = names,
            ["z"] = map.Rows.Select(Values).ToArray(),
            ["zmid"] = 0,
            ["colorscale"] = new object[][] { [0, "#D55E00"], [0.5, "#FFFFFF"], [1, "#0072B2"] },
            ["colorbar"] = new { title = new { text = Text(map.Unit) } },
        };
        return Make("heatmap", properties);
    }

    /// <summary>plotly.js reads tags in labels, so users' text is escaped for it as well as for the page.</summary>
    public static string Text(string text) =>
        WebUtility.HtmlEncode(text).Replace("&quot;", "&#34;", StringComparison.Ordinal);

    private static Dictionary<string, object> Marks(Series series, string colour)
    {
        var properties = new Dictionary<string, object>
        {
            ["name"] = Text(series.Name),
            ["legendgroup"] = Text(series.Name),
            ["x"] = series.Categories?.Select(Text).ToArray() ?? (object)Values(series.X),
            ["y"] = Values(series.Y),
            ["marker"] = new { color = colour },
        };
        if (series.Style != SeriesStyle.Bars)
        {
            var width = series.Style == SeriesStyle.Thin ? 1 : 2;
            var dash = series.Style == SeriesStyle.Dashed ? "dash" : "solid";
            properties["mode"] = Mode(series.Style);
            properties["line"] = new
            {
                color = colour,
                width,
                dash,
            };
        }

        return properties;
    }

    private static string Mode(SeriesStyle style) =>
        style switch
        {
            SeriesStyle.Points => "markers",
            SeriesStyle.LineAndPoints => "lines+markers",
            _ => "lines",
        };

    private static Dictionary<string, object> Band(
        Series series,
        IReadOnlyList<double> low,
        IReadOnlyList<double> high,
        string colour
    )
    {
        var outline = new Dictionary<string, object>
        {
            ["x"] = Values(series.X.Concat(series.X.Reverse())),
            ["y"] = Values(high.Concat(low.Reverse())),
            ["mode"] = "none",
            ["fill"] = "toself",
            ["fillcolor"] = colour,
            ["opacity"] = 0.16,
            ["legendgroup"] = Text(series.Name),
            ["showlegend"] = false,
            ["hoverinfo"] = "skip",
        };
        return Make("scatter", outline);
    }

    private static Dictionary<string, object> Make(string type, Dictionary<string, object> properties) =>
        new(properties) { [Kind] = type };

    /// <summary>Seven digits are more than a screen shows, and keep the page small.</summary>
    private static float?[] Values(IEnumerable<double> values) =>
        [.. values.Select(value => float.IsFinite((float)value) ? (float?)value : null)];
}
