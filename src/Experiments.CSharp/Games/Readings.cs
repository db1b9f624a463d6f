using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>The repeated measurements whose means are a game's values.</summary>
/// <param name="Of">
/// The readings of a coalition that has been evaluated. A value that was assumed, and not measured, has none.
/// </param>
/// <param name="ArePaired">
/// Whether all coalitions with several readings have them from the same seeds, in the same order.
/// </param>
internal sealed record Readings(Func<Coalition, double[]> Of, bool ArePaired)
{
    /// <summary>The readings of evaluated coalitions, for the kernel.</summary>
    public RepeatedReadings Gather(int players, Coalition[] coalitions) =>
        new(players, coalitions, Array.ConvertAll(coalitions, coalition => Of(coalition)), ArePaired);
}
