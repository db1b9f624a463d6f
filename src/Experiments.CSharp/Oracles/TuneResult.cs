using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;

namespace GtFep.Experiments.Oracles;

/// <summary>
/// Where one agent ended, and over the last quarter of the epochs how far it wandered and what it earned.
/// </summary>
internal sealed record TunedAgent(string Player, double Precision, double Lowest, double Highest, double MeanCredit);

/// <summary>What the report of <c>tune</c> shows beyond its result.</summary>
internal sealed record TuneDetails(string? Command);

/// <summary>The outcome of <c>gtfep tune</c>. Serialised, it is the output of --json.</summary>
internal sealed record TuneResult(
    string Controller,
    int Epochs,
    IReadOnlyList<TunedAgent> Agents,
    IReadOnlyList<TuneEpoch> History
)
{
    public const string Kind = "tune";
    private const int MostCurves = 10;

    public static TuneResult Of(TuneSettings settings, IReadOnlyList<TuneEpoch> history)
    {
        var late = history.TakeLast(LastQuarter(history.Count)).ToArray();
        TunedAgent Tuned(string name, int agent)
        {
            var estimates = Array.ConvertAll(late, epoch => epoch.Estimates[agent]);
            var meanCredit = late.Average(epoch => epoch.Credits[agent]);
            return new TunedAgent(name, estimates[^1], estimates.Min(), estimates.Max(), meanCredit);
        }

        return new TuneResult(settings.Controller, history.Count, [.. settings.Players.Select(Tuned)], history);
    }

    public string Summary() =>
        $"{Words.Count(Agents.Count, "agent")}, {Words.Count(Epochs, "epoch")} of the controller '{Controller}'.";

    public Table AgentTable()
    {
        static object?[] Row(TunedAgent agent) =>
            [agent.Player, agent.Precision, agent.Lowest, agent.Highest, agent.MeanCredit];
        var caption =
            $"Range and credit are over the last {Words.Count(LastQuarter(Epochs), "epoch")}. "
            + "The range shows how far β still moves; it is not a confidence interval.";
        return new Table(
            "Precisions",
            caption,
            ["Player", "Final β", "From", "To", "Mean credit"],
            [.. Agents.Select(Row)]
        );
    }

    public Figure[] Figures()
    {
        const string Believed = "The β that each controller believes best, without its probes.";
        const string Reported = "As your program reported it, one reading an epoch.";
        var precision = Curves("Precision", Believed, "β", epoch => epoch.Estimates) with { LogY = true };
        return [precision, Curves("Credit", Reported, "credit", epoch => epoch.Credits)];
    }

    private static int LastQuarter(int epochs) => Math.Max(1, epochs / 4);

    private Figure Curves(string title, string caption, string unit, Func<TuneEpoch, double[]> values)
    {
        double[] epochs = [.. History.Select(epoch => (double)epoch.Epoch)];
        Series Line(TunedAgent agent, int index) =>
            new(agent.Player, epochs, [.. History.Select(epoch => values(epoch)[index])], SeriesStyle.Thin);

        var selection = Agents.Count > MostCurves ? $" The first {MostCurves} agents." : "";
        return new Figure(title, caption + selection, "epoch", unit, [.. Agents.Take(MostCurves).Select(Line)]);
    }
}
