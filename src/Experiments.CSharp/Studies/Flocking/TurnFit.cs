using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>
/// What a turn says of β, as numbers that add over turns. Paper: its weighted squared miss. Calibrated: how well each β
/// of a grid predicts it.
/// </summary>
internal sealed class TurnFit(Protocol protocol)
{
    private const double GreatestBeta = 1e6;

    /// <summary>The β that are tried: 0.05 to 500, in steps of 12%.</summary>
    private static readonly double[] Grid = [.. Enumerable.Range(0, 81).Select(i => 0.05 * Math.Pow(10, i / 20.0))];

    private readonly bool isPaper = protocol == Protocol.Paper;

    /// <summary>The numbers that are kept.</summary>
    public int Width => isPaper ? 1 : Grid.Length;

    public void Add(Turn turn, Span<double> sums)
    {
        if (isPaper)
        {
            var mean = turn.Heading + turn.Neighbours;
            var miss = Math.Atan2((mean.X * turn.Next.Y) - (mean.Y * turn.Next.X), mean.Dot(turn.Next));
            sums[0] += (turn.Company + 1) * miss * miss;
            return;
        }

        for (var i = 0; i < Grid.Length; i++)
        {
            var predicted = (FlockSettings.Inertia * turn.Heading) + (Grid[i] * turn.Neighbours);
            sums[i] += predicted.Dot(turn.Next) / Math.Max(predicted.Length, 1e-12);
        }
    }

    public double Beta(double[] sums, int turns) =>
        isPaper ? Math.Min(GreatestBeta, turns / sums[0]) : Grid[Array.IndexOf(sums, sums.Max())];
}
