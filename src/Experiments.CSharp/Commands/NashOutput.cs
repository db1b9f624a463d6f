using GtFep.Experiments.Formats;
using GtFep.Experiments.Strategic;
using GtFep.Experiments.Trajectories;
using static System.FormattableString;

namespace GtFep.Experiments.Commands;

/// <summary>What <c>gtfep nash</c> prints.</summary>
internal static class NashOutput
{
    public static void Print(string path, string? encoding, double beta, string? defaults, bool json)
    {
        var source = NfgReader.Read(path, encoding);
        var analysis = NashAnalysis.Of(source, beta, defaults);
        if (json)
        {
            JsonOutput.Print(analysis);
        }
        else
        {
            Console.Out.WriteLine(string.Join('\n', Lines(source, analysis)));
        }
    }

    private static IEnumerable<string> Lines(NfgGame source, NashAnalysis analysis)
    {
        string Strategy(int player, int number) =>
            Label(source.StrategyName(player, number - 1), Invariant($"{number}"));
        string Profile(int[] strategies) =>
            string.Join(", ", strategies.Select((number, player) => Strategy(player, number)));

        yield return Label(analysis.Title, "Untitled game");
        yield return Invariant($"β = {analysis.Beta}; outsiders play {Profile(analysis.Defaults)}");
        yield return "";
        yield return Invariant(
            $"ε = {analysis.Epsilon:g6}, {(analysis.WithinBound ? "within" : "above")} the bound of Theorem 2, N ln 2/β = {analysis.Bound:g6}"
        );
        yield return "";
        var names = analysis.Players.Select((name, player) => Label(name, Invariant($"Player {player + 1}"))).ToArray();
        var width = Math.Max("Player".Length, names.Max(name => name.Length));
        yield return $"{"Player".PadRight(width)}  {"Regret", -12}  Best deviation";
        for (var player = 0; player < names.Length; player++)
        {
            var best =
                analysis.Regrets[player] > 0
                    ? Strategy(player, analysis.BestDeviations[player].Strategy)
                    : "none gains";
            yield return Invariant($"{names[player].PadRight(width)}  {analysis.Regrets[player], -12:g6}  {best}");
        }

        yield return "";
        yield return "Probability   Likeliest profiles under π*";
        foreach (var played in analysis.Policy)
        {
            yield return Invariant($"{played.Probability, -12:g6}  {Profile(played.Strategies)}");
        }

        if (analysis.TiedCoalitions > 0)
        {
            yield return "";
            yield return Invariant(
                $"Coalitions with several best joint actions: {analysis.TiedCoalitions}. Each plays the first in the file; another choice may change ε."
            );
        }
    }

    private static string Label(string text, string fallback) =>
        string.IsNullOrWhiteSpace(text)
            ? fallback
            : string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
