using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Reports;

namespace GtFep.Experiments.Oracles;

/// <summary>Where one agent ended, and over the last quarter of the epochs how far its β wandered and what it earned.</summary>
internal sealed record TunedAgent(string Player, double Precision, double Lowest, double Highest, double MeanCredit);

/// <summary>The outcome of <c>gtfep tune</c>. Serialised, it is the output of --json.</summary>
internal sealed record TuneResult(
    string Controller,
    int Epochs,
    IReadOnlyList<TunedAgent> Agents,
    IReadOnlyList<TuneEpoch> History
)
{
    public const string HistoryFile = "epochs.csv";
    private const int MostCurves = 10;

    public static TuneResult Of(TuneSettings settings, IReadOnlyList<TuneEpoch> history)
    {
        var late = history.TakeLast(LastQuarter(history.Count)).ToArray();
        var agents = settings.Players.Select(
            (name, agent) =>
                new TunedAgent(
                    name,
                    late[^1].Estimates[agent],
                    late.Min(epoch => epoch.Estimates[agent]),
                    late.Max(epoch => epoch.Estimates[agent]),
                    late.Average(epoch => epoch.Credits[agent])
                )
        );
        return new(settings.Controller, history.Count, [.. agents], history);
    }

    public void Print() => TextTable.Print(Summary(), [AgentTable()]);

    public void Save(ResultFolder folder, string command)
    {
        CsvOutput.Write(
            folder.PathOf(HistoryFile),
            ["epoch", "player", "precision", "credit", "estimate"],
            History.SelectMany(epoch =>
                Agents.Select(
                    (agent, i) =>
                        new object?[]
                        {
                            epoch.Epoch,
                            agent.Player,
                            epoch.Precisions[i],
                            epoch.Credits[i],
                            epoch.Estimates[i],
                        }
                )
            )
        );
        Exhibit[] exhibits =
        [
            Curves("Precision", "The β that each controller believes best, without its probes.", "β", epoch =>
                epoch.Estimates
            ) with
            {
                LogY = true,
            },
            Curves("Credit", "As your program reported it, one reading an epoch.", "credit", epoch => epoch.Credits),
            AgentTable(),
        ];
        folder.Finish(this, new HtmlPage("Precision in your simulator").Paragraph(Summary()).Show(exhibits, command));
    }

    private static int LastQuarter(int epochs) => Math.Max(1, epochs / 4);

    private string Summary() =>
        $"{Words.Count(Agents.Count, "agent")}, {Words.Count(Epochs, "epoch")} of the controller '{Controller}'.";

    private Table AgentTable() =>
        new(
            "Precisions",
            $"Range and credit are over the last {Words.Count(LastQuarter(Epochs), "epoch")}. The range shows how far β still moves; it is not a confidence interval.",
            ["Player", "Final β", "From", "To", "Mean credit"],
            [
                .. Agents.Select(agent =>
                    new object?[] { agent.Player, agent.Precision, agent.Lowest, agent.Highest, agent.MeanCredit }
                ),
            ]
        );

    private Figure Curves(string title, string caption, string unit, Func<TuneEpoch, double[]> values) =>
        new(
            title,
            caption + (Agents.Count > MostCurves ? $" The first {MostCurves} agents." : ""),
            "epoch",
            unit,
            [
                .. Agents
                    .Take(MostCurves)
                    .Select(
                        (agent, i) =>
                            new Series(
                                agent.Player,
                                [.. History.Select(epoch => (double)epoch.Epoch)],
                                [.. History.Select(epoch => values(epoch)[i])],
                                SeriesStyle.Thin
                            )
                    ),
            ]
        );
}
