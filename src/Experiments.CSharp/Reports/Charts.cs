using System.Text;
using GtFep.Experiments.Findings;
using Microsoft.FSharp.Collections;
using Plotly.NET;
using Figure = GtFep.Experiments.Findings.Figure;

namespace GtFep.Experiments.Reports;

/// <summary>Figures as Plotly.NET charts, to restyle, show or save.</summary>
public static class Charts
{
    private static readonly Lazy<string> LoadedScript = new(LoadScript);

    /// <summary>
    /// The chart as the report draws it, without its title and caption. Saved as HTML, it works offline.
    /// </summary>
    public static GenericChart ToChart(this Figure figure) => ChartOf(ChartSpec.Of(figure));

    /// <summary>The heat map as the report draws it, without its title and caption.</summary>
    public static GenericChart ToChart(this HeatMap map) => ChartOf(ChartSpec.Of(map));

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

    private static GenericChart ChartOf(ChartSpec spec)
    {
        static Trace TraceOf(Dictionary<string, object> trace) =>
            With(new Trace2D((string)trace[ChartTraces.Kind]), trace.Where(part => part.Key != ChartTraces.Kind));
        var traces = ListModule.OfSeq(spec.Data.Select(TraceOf));
        var display = DisplayOptions.setPlotlyReference(PlotlyJSReference.Full).Invoke(new DisplayOptions());
        return GenericChart.NewMultiChart(traces, With(new Layout(), spec.Layout), new Config(), display);
    }

    private static T With<T>(T part, IEnumerable<KeyValuePair<string, object>> properties)
        where T : DynamicObj.DynamicObj
    {
        foreach (var (name, value) in properties)
        {
            part.SetProperty(name, value);
        }

        return part;
    }
}
