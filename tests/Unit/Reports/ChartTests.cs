using System.Text.Json.Nodes;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Reports;
using Plotly.NET;
using Figure = GtFep.Experiments.Findings.Figure;

namespace GtFep.Tests.Reports;

/// <summary>A page writes its charts' JSON itself, and Plotly.NET's writer is the reference.</summary>
public sealed class ChartTests
{
    [Theory]
    [InlineData(SeriesStyle.Line)]
    [InlineData(SeriesStyle.LineAndPoints)]
    [InlineData(SeriesStyle.Bars)]
    public void A_figure_on_a_page_is_the_chart_that_a_program_gets(SeriesStyle style)
    {
        var uncertain = new Series("<b>\"β\"", [0.1, 1, 10], [0.3, 1e-9, 2.5e12], style)
        {
            Low = [0.2, 0, 1e12],
            High = [0.4, 1, 3e12],
        };
        var broken = new Series("gaps", [1, 2, 3], [1, double.NaN, double.PositiveInfinity]);
        var figure = new Figure("title", "", "x", "y", [uncertain, broken]) { LogX = true };

        AssertSame(figure.ToChart(), ChartSpec.Of(figure));
    }

    [Fact]
    public void So_is_a_heat_map()
    {
        var map = new HeatMap(
            "title",
            "",
            ["a", "b & c"],
            [
                [double.NaN, 0.1],
                [0.1, -2],
            ],
            "unit"
        );

        AssertSame(map.ToChart(), ChartSpec.Of(map));
    }

    private static void AssertSame(GenericChart chart, ChartSpec spec)
    {
        var expected = JsonNode.Parse(GenericChart.toFigureJson(chart))!.AsObject();
        expected.Remove("frames");

        Assert.True(JsonNode.DeepEquals(expected, JsonNode.Parse(spec.ToJson())), spec.ToJson());
    }
}
