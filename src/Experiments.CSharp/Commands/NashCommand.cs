using GtFep.Experiments.Strategic;
using static System.FormattableString;

namespace GtFep.Experiments.Commands;

/// <summary><c>gtfep nash</c>.</summary>
internal sealed class NashCommand(NfgGame source, NashAnalysis analysis)
{
    public static void Run(string path, string? encoding, double beta, string? defaults, bool json)
    {
        var source = NfgGame.Read(path, encoding, Terminal.Notices);
        var chosen = defaults is null ? null : NashAnalysis.ParseDefaults(defaults, source.Game);
        var analysis = NashAnalysis.Of(source, beta, chosen);
        if (json)
        {
            Terminal.PrintJson(analysis);
        }
        else
        {
            Terminal.Print(new NashCommand(source, analysis).Lines());
        }
    }

    private static string Label(string text, string fallback) =>
        string.IsNullOrWhiteSpace(text) ? fallback : TerminalTable.Harmless(text);

    private static string Number(double value) => Invariant($"{value:g6}");

    private List<string> Lines()
    {
        var table = new TerminalTable();
        var side = analysis.WithinBound ? "within" : "above";
        var profiles = analysis.Policy.Select(played =>
            new object?[] { Number(played.Probability), Profile(played.Strategies) }
        );
        List<string> lines =
        [
            Label(analysis.Title, "Untitled game"),
            Invariant($"β = {analysis.Beta}; outsiders play {Profile(analysis.Defaults)}"),
            "",
            $"ε = {Number(analysis.Epsilon)}, {side} the bound of Theorem 2, N ln 2/β = {Number(analysis.Bound)}",
            "",
            .. table.Lines([
                ["Player", "Regret", "Best deviation"],
                .. analysis.Players.Select(RegretRow),
            ]),
            "",
            .. table.Lines([
                ["Probability", "Likeliest profiles under π*"],
                .. profiles,
            ]),
        ];
        if (analysis.TiedCoalitions > 0)
        {
            var ties =
                $"Coalitions with several best joint actions: {analysis.TiedCoalitions}. "
                + "Each plays the first in the file; another choice may change ε.";
            lines.AddRange("", ties);
        }

        return lines;
    }

    private object?[] RegretRow(string name, int player)
    {
        var regret = analysis.Regrets[player];
        var best = regret > 0 ? Strategy(player, analysis.BestDeviations[player].Strategy) : "none gains";
        return [Label(name, $"Player {player + 1}"), Number(regret), best];
    }

    private string Strategy(int player, int number) => Label(source.StrategyName(player, number - 1), $"{number}");

    private string Profile(IEnumerable<int> strategies) =>
        string.Join(", ", strategies.Select((number, player) => Strategy(player, number)));
}
