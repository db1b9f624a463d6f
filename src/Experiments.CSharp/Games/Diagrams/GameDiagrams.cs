using GtFep.Experiments.Findings;

namespace GtFep.Experiments.Games;

/// <summary>The drawings of a game's report. They need only the result, so any saved folder can have them.</summary>
internal static class GameDiagrams
{
    public static IEnumerable<Diagram> Of(GameResult result)
    {
        Diagram?[] diagrams = [Waterfall.Of(result), SynergyNetwork.Of(result), CoreTriangle.Of(result)];
        return diagrams.OfType<Diagram>();
    }
}
