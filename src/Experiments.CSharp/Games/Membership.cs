using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Each player's exact probability of membership at one β.</summary>
internal sealed record Membership(double Beta, double[] Marginals)
{
    private const int BetasPerDecade = 6;
    private const int DecadesEachWay = 2;

    /// <summary>
    /// Over four decades of β around the scale of the game's credit, and at the β that was asked for.
    /// </summary>
    public static Membership[] Curve(GameResult result, Game table, CancellationToken cancellation = default)
    {
        Membership At(double beta)
        {
            cancellation.ThrowIfCancellationRequested();
            return new Membership(beta, Gibbs.Marginals(beta, table));
        }

        const int Reach = DecadesEachWay * BetasPerDecade;
        var scale = result.Shapley.Values.Max(Math.Abs);
        var middle = scale > 1e-100 ? -Math.Round(Math.Log10(scale)) : 0;
        var steps = Enumerable.Range(-Reach, (2 * Reach) + 1);
        var betas = steps.Select(step => Math.Pow(10, middle + ((double)step / BetasPerDecade)));
        double[] asked = result.Gibbs is { } gibbs ? [gibbs.Beta] : [];
        return [.. betas.Union(asked).Order().Select(At)];
    }
}
