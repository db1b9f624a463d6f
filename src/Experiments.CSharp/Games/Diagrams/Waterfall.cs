using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Games;

/// <summary>The way from v(∅) to v(N), one Shapley value at a time.</summary>
internal sealed class Waterfall
{
    private const int MostSteps = 16;
    private const int LongestName = 18;
    private const double Left = 160;
    private const double Right = 470;
    private const double RowHeight = 24;
    private const double HalfBar = 8;
    private readonly GameResult result;
    private readonly Step[] steps;

    /// <summary>The running total before each step, and after the last.</summary>
    private readonly List<double> totals = [0];
    private readonly double low;
    private readonly double high;

    private Waterfall(GameResult result)
    {
        this.result = result;
        steps = Steps(result);
        foreach (var step in steps)
        {
            totals.Add(totals[^1] + step.Value);
        }

        low = Math.Min(0, steps.Select((step, place) => totals[place + 1] - step.Reach).Min());
        high = Math.Max(0, steps.Select((step, place) => totals[place + 1] + step.Reach).Max());
    }

    public static Diagram Of(GameResult result)
    {
        var waterfall = new Waterfall(result);
        var accuracy = result.HasIntervals
            ? "Estimated; a whisker is the 95% interval of one player's step."
            : $"{result.Accuracy}.";
        return new Diagram(
            "Waterfall from v(∅) to v(N)",
            $"{accuracy} Each bar is a Shapley value, largest first: blue raises the total and orange lowers it.",
            RowHeight * (waterfall.steps.Length + 2),
            [.. waterfall.Marks()]
        );
    }

    private static Step[] Steps(GameResult result)
    {
        Step Own(string player) =>
            new(player, result.Shapley[player], result.IntervalOf(player).High - result.Shapley[player]);
        var all = result.Players.Select(Own).OrderByDescending(step => Math.Abs(step.Value)).ToArray();
        if (all.Length <= MostSteps)
        {
            return all;
        }

        var rest = all[(MostSteps - 1)..];
        return
        [
            .. all[..(MostSteps - 1)],
            new(Words.Count(rest.Length, "other"), rest.Sum(step => step.Value), Reach: 0),
        ];
    }

    private static double Y(int row) => RowHeight * (row + 0.5);

    private double X(double total) => Left + ((Right - Left) * (high > low ? (total - low) / (high - low) : 0.5));

    private IEnumerable<Mark> Marks() =>
        [
            .. totals.Select(
                (total, row) => new Stroke([new(X(total), Y(row)), new(X(total), Y(row + 1))], Diagram.Grey)
            ),
            .. End(row: 0, "v(∅)", result.Baseline, totals[0]),
            .. Enumerable.Range(0, steps.Length).SelectMany(Bar),
            .. End(steps.Length + 1, "v(N)", result.GrandValue, totals[^1]),
        ];

    private Mark[] End(int row, string name, double value, double total) =>
        [new Dot(new(X(total), Y(row)), Radius: 4, Diagram.Ink), .. Labels(row, name, Words.Number(value, 6))];

    private static Mark[] Labels(int row, string name, string amount) =>
        [
            Lettering.OfName(new(Left - 10, Y(row)), name, TextAnchor.End, LongestName),
            new Lettering(new(Diagram.Width - 4, Y(row)), amount, TextAnchor.End),
        ];

    private IEnumerable<Mark> Bar(int place)
    {
        var step = steps[place];
        var (from, to, y) = (X(totals[place]), X(totals[place + 1]), Y(place + 1));
        var amount = (step.Value > 0 ? "+" : "") + Words.Number(step.Value);
        Spot[] corners = [new(from, y - HalfBar), new(to, y - HalfBar), new(to, y + HalfBar), new(from, y + HalfBar)];
        Spot[] whisker = [new(X(totals[place + 1] - step.Reach), y), new(X(totals[place + 1] + step.Reach), y)];
        return
        [
            new Patch(corners, step.Value < 0 ? Diagram.Orange : Diagram.Blue) { Hint = $"{step.Name}: {amount}" },
            .. step.Reach > 0 ? [new Stroke(whisker, Diagram.Ink, Thickness: 1.5)] : Array.Empty<Mark>(),
            .. Labels(place + 1, step.Name, amount),
        ];
    }

    /// <summary>A bar, with half the width of its 95% interval.</summary>
    private sealed record Step(string Name, double Value, double Reach);
}
