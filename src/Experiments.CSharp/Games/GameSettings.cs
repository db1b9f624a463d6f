using GtFep.Experiments.Formats;
using GtFep.Experiments.Games.Reading;
using GtFep.Experiments.Reports;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>What to work out about a game, besides credit. A null is not asked for.</summary>
internal sealed record GameSettings(
    double? Beta = null,
    string? Index = null,
    int? Order = null,
    int? Budget = null,
    ulong Seed = 1
)
{
    /// <summary>The indices under shapiq's names.</summary>
    private static readonly OrderedDictionary<string, InteractionIndex> Indices = new()
    {
        ["SII"] = InteractionIndex.ShapleyInteraction,
        ["k-SII"] = InteractionIndex.KShapley,
        ["STII"] = InteractionIndex.ShapleyTaylor,
        ["FSII"] = InteractionIndex.FaithfulShapley,
    };

    public static InteractionIndex IndexNamed(string name) => Indices[name];

    /// <summary>The settings with defaults filled in, or an error if they do not suit a game of this size.</summary>
    public GameSettings CheckedFor(int players)
    {
        if (Beta is { } beta && !(beta > 0 && GameLimits.Allows(beta)))
        {
            throw new InputException(
                $"--beta must be above 0 and at most 1e100, but is {(double.IsNaN(beta) ? "not a number" : Words.Number(beta))}."
            );
        }

        if (Order is { } order && (order < 1 || order > players))
        {
            throw new InputException($"--order must be from 1 to the number of players, {players}, but is {order}.");
        }

        if (Budget is { } budget && !ShapleyEstimator.CoversTable(budget, players))
        {
            CheckSampling(budget, players);
        }

        if (Index is null && Order is null)
        {
            return this;
        }

        var index = Indices.Keys.FirstOrDefault(name => TableHeader.Key(name) == TableHeader.Key(Index ?? "k-SII"))
            ?? throw new InputException(
                $"--index {Words.Quote(Index!)} is not known. Use one of: {string.Join(", ", Indices.Keys)}."
            );
        return this with { Index = index, Order = Order ?? Math.Min(2, players) };
    }

    private void CheckSampling(int budget, int players)
    {
        var least = players == 1 ? 2 : ShapleyEstimator.MinBudget;
        if (budget < least || budget > ShapleyEstimator.MaxBudget(players))
        {
            throw new InputException(
                $"--budget must be from {least} to {Words.Count(ShapleyEstimator.MaxBudget(players))} for {Words.Count(players, "player")}, or cover all coalitions, but is {budget}."
            );
        }

        if (Beta is not null || Index is not null || Order is not null)
        {
            throw new InputException(
                "--budget estimates Shapley values only; --beta, --index and --order need exact values. Leave out either them or --budget."
            );
        }
    }
}
