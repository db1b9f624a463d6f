using System.Globalization;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Strategic;

/// <summary>A strategic game with its labels, which may be empty or repeated.</summary>
/// <param name="Title">The game's title.</param>
/// <param name="Players">The players' names.</param>
/// <param name="StrategyLabels">Each player's strategies; null where the file only counts them.</param>
/// <param name="Game">The payoffs, for the kernel.</param>
public sealed record NfgGame(
    string Title,
    IReadOnlyList<string> Players,
    IReadOnlyList<IReadOnlyList<string>>? StrategyLabels,
    StrategicGame Game
)
{
    /// <summary>Reads Gambit's strategic form (.nfg), in its payoff or its outcome version.</summary>
    /// <param name="path">The file.</param>
    /// <param name="encoding">Its code page, if it is not Unicode.</param>
    /// <param name="progress">Hears of what was assumed.</param>
    /// <exception cref="InputException">The file is no such game; the message names line and cause.</exception>
    public static NfgGame Read(string path, string? encoding = null, IProgress<Notice>? progress = null) =>
        NfgReader.Read(path, encoding, progress);

    /// <summary>The label of a strategy, or its number from 1. Both arguments count from 0.</summary>
    internal string StrategyName(int player, int strategy) =>
        StrategyLabels?[player][strategy] ?? (strategy + 1).ToString(CultureInfo.InvariantCulture);
}
