using System.Globalization;
using GtFep.Theory;

namespace GtFep.Experiments.Strategic;

/// <summary>A strategic game with its labels, which may be empty or repeated. A file that only counts strategies has none for them.</summary>
internal sealed record NfgGame(string Title, string[] Players, string[][]? StrategyLabels, StrategicGame Game)
{
    public string StrategyName(int player, int strategy) =>
        StrategyLabels?[player][strategy] ?? (strategy + 1).ToString(CultureInfo.InvariantCulture);
}
