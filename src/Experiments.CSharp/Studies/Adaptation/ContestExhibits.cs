using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Studies;

/// <summary>The figures and the table of a <see cref="Contest"/>.</summary>
internal static class ContestExhibits
{
    public const string TeamBeta = "β (geometric mean of the agents)";

    /// <summary>A measure over time, which is counted in epochs unless an epoch has several episodes.</summary>
    public static Figure Draw(
        this Contest contest,
        string title,
        Measure measure,
        string yLabel,
        string xLabel = "epoch",
        double episodesPerEpoch = 1
    )
    {
        var x = Array.ConvertAll(contest.BlockEnds, end => end * episodesPerEpoch);
        Series Line(string name) =>
            Series.Of(
                name,
                x,
                contest.ByBlock(name, measure),
                Contender.IsFixed(name) ? SeriesStyle.Dashed : SeriesStyle.Line
            );

        var caption = $"Means of {Words.Count(contest.Runs, "run")} with 95% bands.";
        return new Figure(title, caption, xLabel, yLabel, [.. contest.Names.Select(Line)])
        {
            LogY = measure == Measure.Beta,
        };
    }

    /// <summary>Each contender's standing, and its second measure where that is named.</summary>
    public static Table Tabulate(this Contest contest, string title, string measure, string? extra = null)
    {
        var best = contest.BestFixed;
        object?[] Row(string name)
        {
            var standing = contest.StandingOf(name);
            object?[] row =
                name == best
                    ? [name, standing.Score, "", "best fixed", standing.FinalBeta]
                    : [name, standing.Score, standing.MinusBestFixed, InWords(standing), standing.FinalBeta];
            return extra is null ? row : [.. row, contest.Mean(name, Measure.Extra)];
        }

        var caption =
            $"{Words.Count(contest.Runs, "run")}, paired by seed. \"Equivalent\": two one-sided tests at 5% put the "
            + $"difference inside ±{Words.Number(contest.Margin, 2)}, "
            + $"a tenth of the gap between the best and the worst fixed β. "
            + "Each run is compared with the fixed β that did best in the other runs.";
        string[] columns = ["controller", measure, "minus best fixed", "comparison", "final β"];
        return new Table(title, caption, extra is null ? columns : [.. columns, extra], [.. contest.Names.Select(Row)]);
    }

    private static string InWords(Standing standing) => standing.Comparison.ToString().ToLowerInvariant();
}
