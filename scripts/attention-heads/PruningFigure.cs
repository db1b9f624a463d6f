using GtFep.Experiments.Findings;
using GtFep.Experiments.Reports;
using Plotly.NET;
using Figure = GtFep.Experiments.Findings.Figure;

namespace AttentionHeads;

/// <summary>Quality against heads removed, as one page that works offline.</summary>
internal static class PruningFigure
{
    /// <returns>The full path of the page.</returns>
    public static string Save(Outcome[] outcomes, string path)
    {
        // Choosing the best reading by its score favours the paper.
        var bestReading = outcomes
            .Where(outcome => Method.OtherReadings.Contains(outcome.Method))
            .MaxBy(outcome => outcome.Overall.Mean().Mean)!;
        Method[] shown =
        [
            Method.Greedy,
            Method.Paper,
            Method.Shapley,
            bestReading.Method,
            Method.LeaveOneOut,
            Method.Random,
            Method.LastLayerLast,
        ];
        var figure = new Figure(
            Title: "Pruning the attention heads of MiniLM",
            Caption: "Bands are 95% intervals over scoring sentences, and over seeds where a method samples.",
            XLabel: $"Heads removed, of {Heads.Count}",
            YLabel: "Mean cosine with the whole model, on unseen sentences",
            Series: [.. shown.Select(method => Curve(outcomes.Single(outcome => outcome.Method == method)))]
        );
        var chart = figure.ToChart();
        GenericChart.getLayout(chart).SetProperty("width", 900);
        GenericChart.getLayout(chart).SetProperty("height", 600);
        GenericChart.getConfig(chart).SetProperty("displayModeBar", false);
        var heading =
            $"<body style=\"font-family: system-ui, sans-serif\"><h2>{figure.Title}</h2><p>{figure.Caption}</p>";
        File.WriteAllText(
            path,
            GenericChart.toEmbeddedHTML(chart).Replace("<body>", heading, StringComparison.Ordinal)
        );
        return Path.GetFullPath(path);
    }

    private static Series Curve(Outcome outcome) =>
        Series.Of(
            $"{outcome.Method.Name} ({outcome.Evaluations:N0} evaluations)",
            [.. Trial.Steps.Select(step => (double)step)],
            [.. Trial.Steps.Select(step => outcome.After(step).Mean())],
            outcome.Evaluations == 0 ? SeriesStyle.Dashed : SeriesStyle.Line
        );
}
