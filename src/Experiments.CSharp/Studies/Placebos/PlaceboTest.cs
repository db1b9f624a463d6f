using GtFep.Experiments.Findings;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>
/// A statistic of a recording, beside the same statistic of rearrangements that cannot hold the effect.
/// </summary>
/// <param name="Observed">On the recording as it is.</param>
/// <param name="Placebos">On each rearrangement.</param>
public sealed record PlaceboTest(double Observed, IReadOnlyList<double> Placebos)
{
    /// <summary>Without an effect, the recording is the highest of these 39 and itself once in 40: p = 2.5%.</summary>
    internal const int Count = 39;

    internal double Median => Placebos.Median();

    internal bool IsAboveAll => Placebos.All(placebo => placebo < Observed);

    internal bool IsBelowAll => Placebos.All(placebo => placebo > Observed);

    /// <summary>The placebos in rising order, and the recording as a level line across them.</summary>
    internal Series[] Draw(string placeboName, string observedName, string colour)
    {
        double[] ranks = [.. Enumerable.Range(1, Placebos.Count).Select(rank => (double)rank)];
        return
        [
            new Series(placeboName, ranks, [.. Placebos.Order()], SeriesStyle.Points) { Colour = colour },
            new Series(observedName, [1, Placebos.Count], [Observed, Observed]) { Colour = colour },
        ];
    }
}
