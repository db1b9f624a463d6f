using System.Text.Json.Serialization;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Oracles;

/// <summary>
/// Where one agent ended, and over the last quarter of the epochs how far it wandered and what it earned.
/// </summary>
internal sealed record TunedAgent(string Player, double Precision, double Lowest, double Highest, double MeanCredit)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LearnedPeak? Learned { get; init; }
}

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

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public TuneMode Mode { get; init; }

    private bool HasBeliefs => Agents.All(agent => agent.Learned is not null);

    public static TuneResult Of(
        TuneSettings settings,
        IReadOnlyList<TuneEpoch> history,
        IReadOnlyList<IController> controllers
    )
    {
        var late = history.TakeLast(LastQuarter(history.Count)).ToArray();
        TunedAgent Tuned(string name, int agent)
        {
            var estimates = Array.ConvertAll(late, epoch => epoch.Estimates[agent]);
            var meanCredit = late.Average(epoch => epoch.Credits[agent]);
            return new TunedAgent(name, estimates[^1], estimates.Min(), estimates.Max(), meanCredit)
            {
                Learned = LearnedPeak.Of(controllers[agent]),
            };
        }

        return new TuneResult(settings.Controller, history.Count, [.. settings.Players.Select(Tuned)], history)
        {
            Mode = settings.Mode,
        };
    }

    public string Summary()
    {
        var how = Mode switch
        {
            TuneMode.Shared => ", with one β for all",
            TuneMode.TeamReward => ", on the team's reward",
            _ => "",
        };
        return $"{Words.Count(Agents.Count, "agent")}, {Words.Count(Epochs, "epoch")} "
            + $"of the controller '{Controller}'{how}.";
    }

    public Table AgentTable() => HasBeliefs ? BeliefTable() : RangeTable();

    public Figure[] Figures()
    {
        const string Believed = "The β that each controller believes best, without its probes.";
        const string Reported = "As your program reported it, one reading an epoch.";
        var precision = Curves("Precision", Believed, "β", epoch => epoch.Estimates) with { LogY = true };
        var credit = Curves("Credit", Reported, "credit", epoch => epoch.Credits);
        return HasBeliefs ? [LearnedCurves(), precision, credit] : [precision, credit];
    }

    private static int LastQuarter(int epochs) => Math.Max(1, epochs / 4);

    private Table BeliefTable()
    {
        static object?[] Row(TunedAgent agent) =>
            [
                agent.Player,
                agent.Precision,
                agent.Learned!.Low,
                agent.Learned.High,
                agent.Learned.InWords(),
                agent.MeanCredit,
            ];
        var caption =
            "From and To bound a 95% interval for the best β at the end of the run. "
            + $"Credit is over the last {Words.Count(LastQuarter(Epochs), "epoch")}.";
        string[] columns = ["Player", "Final β", "From", "To", "Finding", "Mean credit"];
        return new Table("Precisions", caption, columns, [.. Agents.Select(Row)]);
    }

    private Figure LearnedCurves()
    {
        Series Line(TunedAgent agent)
        {
            static Estimate Banded(LearnedPoint point) =>
                new(point.Credit, point.Credit - (2 * point.Spread), point.Credit + (2 * point.Spread));

            var curve = agent.Learned!.Curve;
            var name = Mode == TuneMode.Shared ? "shared β" : agent.Player;
            return Series.Of(name, [.. curve.Select(point => point.Precision)], [.. curve.Select(Banded)]);
        }

        var shown = Agents
            .Take(Mode == TuneMode.Shared ? 1 : MostCurves)
            .Where(agent => agent.Learned!.Curve.Count > 0);
        var caption =
            "The credit that the scout expects, with two standard deviations among the curves that fit the readings. "
            + "Far from the β that were tried, it is extrapolated."
            + (Mode == TuneMode.TeamReward ? " Only the shapes compare, not the levels." : "")
            + (Mode == TuneMode.Shared ? "" : Selection());
        return new Figure("The learned curve", caption, "β", "credit", [.. shown.Select(Line)]) { LogX = true };
    }

    private string Selection() => Agents.Count > MostCurves ? $" The first {MostCurves} agents." : "";

    private Table RangeTable()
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

    private Figure Curves(string title, string caption, string unit, Func<TuneEpoch, double[]> values)
    {
        double[] epochs = [.. History.Select(epoch => (double)epoch.Epoch)];
        Series Line(TunedAgent agent, int index) =>
            new(agent.Player, epochs, [.. History.Select(epoch => values(epoch)[index])], SeriesStyle.Thin);

        return new Figure(title, caption + Selection(), "epoch", unit, [.. Agents.Take(MostCurves).Select(Line)]);
    }
}
