using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Plans and works out what --groups adds: each group's value, and the Owen values.</summary>
internal sealed class GroupSharing
{
    private const int NamesListed = 8;

    /// <summary>∅ and N serve both the Shapley and the Owen values.</summary>
    private const int SharedCoalitions = 2;

    private const int LeastForShapley = ShapleyEstimator.MinBudget - SharedCoalitions;

    private readonly GameSource source;
    private readonly Coalition[] groups;
    private readonly ulong seed;
    private readonly List<string> warnings = [];

    /// <summary>Null where the game is not sampled.</summary>
    private readonly int? owenBudget;

    /// <summary>Both estimates draw on these answers, so that no coalition is evaluated or counted twice.</summary>
    private readonly Dictionary<Coalition, double> known = [];

    /// <exception cref="InputException">The groups are misspelt, or need more than the limits allow.</exception>
    public GroupSharing(GameSource source, GameSettings settings)
    {
        this.source = source;
        seed = settings.Seed;
        var named = GroupList.Parse(settings.Groups!, source.Names);
        var alone = Enumerable.Range(0, Players).Except(named.SelectMany(group => group.Members)).ToArray();
        groups = [.. named, .. alone.Select(player => Coalition.Of(player))];
        if (alone.Length > 0)
        {
            var listed = string.Join(", ", alone.Take(NamesListed).Select(player => source.Names[player]));
            var more = alone.Length > NamesListed ? $" and {Words.Count(alone.Length - NamesListed)} more" : "";
            warnings.Add($"Players that --groups does not name stand alone, each as a group of one: {listed}{more}.");
        }

        if (settings.Samples(Players))
        {
            owenBudget = OwenShareOf(settings.BudgetFor(Players));
            ShapleyBudget = settings.BudgetFor(Players) - owenBudget + SharedCoalitions;
        }
        else if (source.ClosedOwen is null && Needed > Owen.MaxCoalitions)
        {
            throw new InputException(
                $"exact Owen values for these {Words.Count(groups.Length, "group")} need over "
                    + $"2^{Game.MaxTablePlayers} coalitions, which is the limit. "
                    + "Estimate them with --budget, such as --budget 20000, or choose a few groups of a few players."
            );
        }
    }

    /// <summary>What the Owen values leave of the budget; null where the game is not sampled.</summary>
    public int? ShapleyBudget { get; }

    private int Players => source.Names.Count;

    private double Needed => Owen.CoalitionsNeeded(groups);

    /// <summary>The values of distinct coalitions, from the game only where they are new.</summary>
    public double[] Evaluate(Coalition[] coalitions)
    {
        var fresh = Array.FindAll(coalitions, coalition => !known.ContainsKey(coalition));
        foreach (var (coalition, value) in fresh.Zip(source.Evaluate(fresh)))
        {
            known[coalition] = value;
        }

        return Array.ConvertAll(coalitions, coalition => known[coalition]);
    }

    /// <param name="result">The Shapley values.</param>
    /// <param name="table">The game's table, where the analysis has one.</param>
    /// <param name="cancellation">It is checked between batches of coalitions.</param>
    public GameResult AddTo(GameResult result, Game? table, CancellationToken cancellation)
    {
        var used = new List<Coalition>();
        double[] Ask(Coalition[] coalitions)
        {
            cancellation.ThrowIfCancellationRequested();
            used.AddRange(source.Readings is null ? [] : coalitions);
            if (owenBudget is not null)
            {
                return Evaluate(coalitions);
            }

            return table is null ? source.Evaluate(coalitions) : Array.ConvertAll(coalitions, table.Value);
        }

        var both = WithErrors(Values(Ask), used);
        var ofPlayers = Part(both, ..Players);
        var ofGroups = Part(both, Players..);
        var labels = new GameLabels(source.Names);
        var hasErrors = result.StandardErrors is not null || source.Readings is not null;
        GroupValue Valued(Coalition group, int place) =>
            new(
                Roster.Label(source.Names, group),
                Array.ConvertAll(group.Members, player => source.Names[player]),
                ofGroups.Values[place],
                ofGroups.StandardErrors[place],
                ofGroups.Margins[place]
            );
        return result with
        {
            Groups = [.. groups.Select(Valued)],
            Owen = labels.ByPlayer(ofPlayers.Values),
            OwenStandardErrors = hasErrors ? labels.ByPlayer(ofPlayers.StandardErrors) : null,
            OwenMargins = hasErrors ? labels.ByPlayer(ofPlayers.Margins) : null,
            Evaluations = owenBudget is null ? result.Evaluations : known.Count,
            Warnings = [.. result.Warnings, .. warnings],
        };
    }

    private static UncertainScores Part(UncertainScores all, Range part) =>
        new(all.Values[part], all.StandardErrors[part], all.Margins[part]);

    private OwenValues Values(Func<Coalition[], double[]> ask)
    {
        if (owenBudget is { } budget)
        {
            return OwenEstimator.EstimateInBatches(budget, new RandomStream(seed).Split("owen"), groups, Players, ask);
        }

        return source.ClosedOwen?.Invoke(groups) ?? Owen.ExactInBatches(groups, Players, ask);
    }

    /// <summary>
    /// The players' values and then the groups'. Sampling errors hold some of the noise already, so where there are
    /// both, the intervals are wider than they need be.
    /// </summary>
    private UncertainScores WithErrors(OwenValues owen, List<Coalition> used)
    {
        static double[] Flat(OwenValues found) => [.. found.Values, .. found.GroupValues];
        double[] errors = [.. owen.StandardErrors, .. owen.GroupStandardErrors];
        var margins = Array.ConvertAll(errors, error => Statistics.NormalQuantile * error);
        if (source.Readings is not { } readings)
        {
            return new UncertainScores(Flat(owen), errors, margins);
        }

        Coalition[] coalitions = [.. used.Distinct().OrderBy(coalition => coalition.Size)];
        var rows = coalitions.Index().ToDictionary(row => row.Item, row => row.Index);
        double[] Score(double[] values) =>
            Flat(Values(asked => Array.ConvertAll(asked, coalition => values[rows[coalition]])));
        var noise = Noise.Propagate(readings.Gather(Players, coalitions), Score, Flat(owen));
        return new UncertainScores(
            noise.Values,
            [.. errors.Zip(noise.StandardErrors, double.Hypot)],
            [.. margins.Zip(noise.Margins, double.Hypot)]
        );
    }

    /// <summary>All that exact values need if the budget covers it, and otherwise half.</summary>
    private int OwenShareOf(int budget)
    {
        var (least, most) = (OwenEstimator.MinBudget(groups), budget - LeastForShapley);
        if (least > most)
        {
            throw new InputException(
                $"--budget must be at least {least + LeastForShapley} for these groups, but is {budget}."
            );
        }

        var share = Needed <= most ? (int)Needed : Math.Max(least, budget / 2);
        if (share > 0.75 * budget)
        {
            warnings.Add(
                $"The Owen values take {Words.Count(share)} of the {Words.Count(budget, "evaluation")}, "
                    + "which leaves few for the Shapley values. Raise --budget to narrow their intervals."
            );
        }

        return share;
    }
}
