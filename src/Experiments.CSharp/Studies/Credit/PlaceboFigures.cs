using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Studies;

/// <summary>The recording's pairs beside those of its shifted tracks.</summary>
internal static class PlaceboFigures
{
    public const string LikenessTitle = "How alike neighbours move, against tracks shifted in time";
    private const string XLabel = "placebo, in rising order";

    public static Figure[] Of(PairPlacebo placebo, string unit) =>
        placebo.Dividends.Count == 0 ? [Likeness(placebo)] : [Likeness(placebo), Dividends(placebo, unit)];

    private static Figure Likeness(PairPlacebo placebo)
    {
        var caption =
            $"Each dot is one of {PlaceboTest.Count} placebos, in which every track is shifted in time by its own "
            + $"amount within blocks of about {Words.Count(placebo.BlockSteps, "step")}. Lanes stay, "
            + "and who meets whom "
            + "is lost. A line above all the dots has p = 0.025. The dividends' signs count only if it is also "
            + $"{Words.Number(PairJudge.LikenessMargin)} above their median. "
            + "A shared cause in time, such as a traffic light, passes as following does.";
        var series = placebo.Likeness.Draw("shifted", "as recorded", PairJudge.Blue);
        return new Figure(LikenessTitle, caption, XLabel, "correlation of nearest neighbours' velocities", series);
    }

    private static Figure Dividends(PairPlacebo placebo, string unit)
    {
        const string Caption =
            "The same placebos, with the prior fitted again to each. Any fitted correlation above zero gives aligned "
            + "pairs a gain and opposed pairs a loss, so these signs alone show no interaction. "
            + "Members read only their own motion here, whatever the study's sight.";
        static Series[] Draw(string kind, PlaceboTest test) =>
            test.Draw(
                $"{kind}, shifted",
                $"{kind}, as recorded",
                kind == PairSample.Opposed ? PairJudge.Orange : PairJudge.Blue
            );
        Series[] series = [.. placebo.Dividends.SelectMany(each => Draw(each.Key, each.Value))];
        return new Figure(
            "Pair dividends against tracks shifted in time",
            Caption,
            XLabel,
            $"mean dividend ({unit})",
            series
        );
    }
}
