using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Credit from some of a game's coalitions, within a budget or to a tolerance.</summary>
internal static class SampledCredit
{
    /// <param name="source">The game.</param>
    /// <param name="settings">Checked settings, whose budget is what the Shapley values may use.</param>
    /// <param name="evaluate">The game's values, which may be means of readings.</param>
    public static GameResult Of(GameSource source, GameSettings settings, Func<Coalition[], double[]> evaluate)
    {
        var repeats = 1;
        double[][] Read(Coalition[] coalitions)
        {
            double[] ReadingsOf(Coalition coalition, double value) =>
                source.Readings?.Of(coalition) is { Length: > 0 } readings ? readings : [value];
            double[][] all = [.. coalitions.Zip(evaluate(coalitions), ReadingsOf)];
            repeats = Math.Max(repeats, all.Max(readings => readings.Length));
            return all;
        }

        var budget = settings.BudgetFor(source.Names.Count);
        var request = new CreditRequest(budget, settings.Tolerance ?? 0, settings.Order == 2 ? settings.Index : null);
        var random = new RandomStream(settings.Seed).Split("coalitions");
        var found = CreditEstimator.Estimate(request, random, source.Names.Count, Read);
        var labels = new GameLabels(source.Names);
        var isExact = found.IsComplete && source.Readings is null;
        var shapley = labels.ByPlayer(found.Shapley.Values);
        var result = new GameResult(source.Names, source.Kind, found.Baseline, found.GrandValue, isExact, shapley)
        {
            Banzhaf = labels.ByPlayer(found.Banzhaf.Values),
            Evaluations = found.Evaluations,
            Repeats = source.Readings is null ? null : repeats,
            Interactions = Interactions(found, settings, labels),
            Warnings = [.. MissedTolerance(found, settings, repeats)],
        };
        return result.WithErrors(found.Shapley, found.Banzhaf);
    }

    private static InteractionResult? Interactions(CreditEstimate found, GameSettings settings, GameLabels labels)
    {
        if (settings is not { Index: { } index, Order: { } order })
        {
            return null;
        }

        // Every index of order 1 is the Shapley value.
        var scores = order == 1 ? found.Shapley : found.Interactions;
        var groups = order == 1 ? [.. scores.Values.Select((_, player) => Coalition.Of(player))] : found.Groups;
        OrderedDictionary<string, double> ByGroup(double[] values) =>
            labels.ByCoalition(groups.Zip(values, (group, value) => new CoalitionScore(group, value)));
        return new InteractionResult(IndexNames.Of(index), order, ByGroup(scores.Values))
        {
            StandardErrors = ByGroup(scores.StandardErrors),
            Margins = ByGroup(scores.Margins),
        };
    }

    private static IEnumerable<string> MissedTolerance(CreditEstimate found, GameSettings settings, int repeats)
    {
        var widest = found.Shapley.Margins.Concat(found.Interactions.Margins).Max();
        if (settings.Tolerance is not { } tolerance || widest <= tolerance)
        {
            yield break;
        }

        // Noise should leave half of the tolerance's variance to sampling.
        var needed = Math.Ceiling(2 * repeats * Math.Pow(found.NoiseMargin / tolerance, 2));
        var remedy =
            found.NoiseMargin > tolerance
                ? $"Noise alone gives ±{Words.Number(found.NoiseMargin, 2)}, which more coalitions cannot narrow. "
                    + $"It takes about {Words.Number(needed, 2)} repeats of each."
                : "The budget has run out.";
        yield return $"--tolerance {Words.Number(tolerance)} was not reached: "
            + $"the widest interval is ±{Words.Number(widest, 2)}. {remedy}";
    }
}
