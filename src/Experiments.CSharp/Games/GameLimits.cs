using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>What every layout refuses, in the same words.</summary>
internal static class GameLimits
{
    /// <summary>Far enough below overflow for sums over 2^28 coalitions, squares, and products with β.</summary>
    public const double MaxMagnitude = 1e100;

    public const string TooLarge = "is beyond the limit of 1e100. Use larger units.";

    public static int MaxTableLength => 1 << Game.MaxTablePlayers;

    public static string TooManyForTable { get; } =
        $"a table of all coalitions holds at most {Game.MaxTablePlayers} players, and this has more. "
        + "Serve the values from a program and estimate with --oracle and --budget, "
        + "or give the game as dividends, weights or costs.";

    public static bool Allows(double value) => Math.Abs(value) <= MaxMagnitude;

    /// <summary>Refuses work that would hold so many more tables of this length at once.</summary>
    public static void RequireMemory(int tables, double length, string work) =>
        MemoryNeed.Require(
            tables * length * sizeof(double),
            work,
            "estimate with --budget, serving a table that is too large from a program with --oracle"
        );
}
