using System.Numerics;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The team's value at one β, and the sum of the dividends of each size of coalition, from pairs up.</summary>
internal sealed record DividendsAtBeta(double Beta, double TeamValue, double[] BySize)
{
    public const int SmallestSize = 2;

    public static DividendsAtBeta Of(double beta, Game game)
    {
        var totals = new double[game.Players + 1];
        foreach (var (mask, dividend) in Harsanyi.Dividends(game).Index())
        {
            totals[BitOperations.PopCount((uint)mask)] += dividend;
        }

        return new DividendsAtBeta(beta, game.GrandValue - game.Baseline, totals[SmallestSize..]);
    }
}
