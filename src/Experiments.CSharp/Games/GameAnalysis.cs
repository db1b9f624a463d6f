using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Chooses the road to each answer (a table, a closed form or sampling) and has the kernel work it out.</summary>
internal sealed class GameAnalysis
{
    private const int DividendsListed = 1023;
    private const int Highlights = 10;

    /// <summary>Up to here a table costs no noticeable time, and gives dividends of all orders.</summary>
    private const int SmallPlayers = 20;

    private const int MaxPlayersForPairs = 200;
    private readonly GameSource source;
    private readonly GameSettings settings;
    private readonly Lazy<Game>? table;

    /// <summary>Refuses what is past a limit, before any coalition is evaluated.</summary>
    public GameAnalysis(GameSource source, GameSettings settings)
    {
        this.source = source;
        this.settings = settings = settings.CheckedFor(Players);
        if (settings.Budget is { } budget && !ShapleyEstimator.CoversTable(budget, Players))
        {
            return;
        }

        var wanting =
            settings.Beta is not null ? "--beta needs"
            : settings.Index is not null && source.Dividends is null ? "--index needs"
            : source.ClosedForm is null || settings.Budget is not null ? "exact values for this game need"
            : null;
        if (wanting is not null && Players > source.MaxTablePlayers)
        {
            var remedy = source.ClosedForm is null
                ? "Estimate Shapley values with --budget instead, such as --budget 5000."
                : "Without that option you get exact Shapley values, and with --budget estimates.";
            throw new InputException(
                $"{wanting} all 2^{Players} coalitions, but the limit is {source.MaxTablePlayers} players. {remedy}"
            );
        }

        table = wanting is not null || Players <= SmallPlayers ? new(source.Tabulate) : null;
        if (settings.Order is { } order && GroupCount(order) > Interactions.MaxGroups)
        {
            throw new InputException(
                $"--order {order} gives {Words.Number(GroupCount(order))} groups, but the limit is {Words.Count(Interactions.MaxGroups)}. Choose a lower order."
            );
        }
    }

    /// <summary>The table, where the analysis uses one.</summary>
    public Game? Table => table?.Value;

    private int Players => source.Names.Count;

    public GameResult Run()
    {
        var result =
            Table is { } game ? FromTable(game)
            : settings.Budget is { } budget ? Estimate(budget)
            : FromClosedForm();
        if (settings is { Index: { } index, Order: { } order })
        {
            var scores = Scores(GameSettings.IndexNamed(index), order)!;
            result = result with { Interactions = new(index, order, ByCoalition(scores), scores) };
        }

        return settings.Beta is { } beta ? result with { Gibbs = GibbsAt(beta, Table!) } : result;
    }

    /// <summary>An interaction index, or null where the game is only sampled or is too large for it.</summary>
    public CoalitionScore[]? Scores(InteractionIndex index, int order) =>
        GroupCount(order) > Interactions.MaxGroups ? null
        : Table is { } game ? Interactions.Exact(index, order, game)
        : source.Dividends is { } dividends && settings.Budget is null
            ? Interactions.OfDividends(index, order, Players, dividends)
        : null;

    private double GroupCount(int order) =>
        table is null && source.Dividends is { } dividends
            ? dividends.Sum(dividend => Interactions.GroupCount(order, dividend.Coalition.Size))
            : Interactions.GroupCount(order, Players);

    private GameResult Estimate(int budget)
    {
        var estimate = ShapleyEstimator.EstimateInBatches(
            budget,
            new RandomStream(settings.Seed).Split("coalitions"),
            Players,
            source.Evaluate
        );
        return new(
            source.Names,
            source.Kind,
            estimate.Baseline,
            estimate.GrandValue,
            estimate.IsExact,
            ByPlayer(estimate.Values)
        )
        {
            StandardErrors = ByPlayer(estimate.StandardErrors),
            Evaluations = estimate.Evaluations,
        };
    }

    private GameResult FromTable(Game game)
    {
        var result = Exact(game, Shapley.Exact(game), Banzhaf.Exact(game));
        if (settings.Budget is not null)
        {
            result = result with { Evaluations = 1 << Players, StandardErrors = ByPlayer(new double[Players]) };
        }

        if (source.Dividends is { } given)
        {
            return WithDividends(result, given, DividendScope.All, noise: 0);
        }

        var dividends = game.ToTable();
        var noise = RoundingNoise(Math.Max(dividends.Max(), -dividends.Min()), Players);
        Lattice.MobiusInPlace(dividends);
        return result with
        {
            DividendScope = dividends.Length - 1 <= DividendsListed ? DividendScope.All : DividendScope.Largest,
            Dividends = ByCoalition(Ranking.Largest(DividendsListed, dividends)),
            Synergies = ByCoalition(Ranking.Synergies(Highlights, noise, dividends)),
            Conflicts = ByCoalition(Ranking.Conflicts(Highlights, noise, dividends)),
        };
    }

    private GameResult FromClosedForm()
    {
        var (shapley, banzhaf) = source.ClosedForm!();
        var result = Exact(source.Game, shapley, banzhaf);
        if (source.Dividends is { } given)
        {
            return WithDividends(result, given, DividendScope.All, noise: 0);
        }

        if (Players > MaxPlayersForPairs)
        {
            return result;
        }

        var pairwise = Pairwise.Truncate(source.Game);
        var upToPairs =
            from j in Enumerable.Range(0, Players)
            from i in Enumerable.Range(0, j + 1)
            select new CoalitionScore(
                Coalition.Of(i, j),
                i == j ? pairwise.SingleDividend(i) : pairwise.PairDividend(i, j)
            );
        return WithDividends(
            result,
            upToPairs.Where(dividend => dividend.Score != 0),
            DividendScope.UpToPairs,
            RoundingNoise(result.GrandValue, 2)
        );
    }

    /// <summary>A dividend sums 2^size rounded values; what is below their rounding error is no synergy.</summary>
    private static double RoundingNoise(double largestValue, int size) =>
        2e-15 * largestValue * Math.Pow(2, size / 2.0);

    private GameResult Exact(Game game, double[] shapley, double[] banzhaf) =>
        new(source.Names, source.Kind, game.Baseline, game.GrandValue, Exact: true, ByPlayer(shapley))
        {
            Banzhaf = ByPlayer(banzhaf),
        };

    private GameResult WithDividends(
        GameResult result,
        IEnumerable<CoalitionScore> dividends,
        DividendScope scope,
        double noise
    )
    {
        var ranked = dividends
            .Where(dividend => dividend.Coalition.Size > 0)
            .OrderByDescending(dividend => Math.Abs(dividend.Score))
            .ToArray();
        var groups = ranked.Where(dividend => dividend.Coalition.Size > 1);
        return result with
        {
            DividendScope =
                scope == DividendScope.All && ranked.Length > DividendsListed ? DividendScope.Largest : scope,
            Dividends = ByCoalition(ranked.Take(DividendsListed)),
            Synergies = ByCoalition(groups.Where(dividend => dividend.Score > noise).Take(Highlights)),
            Conflicts = ByCoalition(groups.Where(dividend => dividend.Score < -noise).Take(Highlights)),
        };
    }

    private GibbsResult GibbsAt(double beta, Game game)
    {
        var gibbs = Gibbs.Summary(beta, game);
        var field = MeanField.Solve(beta, Pairwise.Truncate(game));
        var likeliest = Ranking
            .Likeliest(Highlights, beta, game)
            .Select(entry => new LikelyCoalition(
                Roster.Label(source.Names, entry.Coalition),
                game.Value(entry.Coalition),
                entry.Score
            ));
        var error = gibbs.Marginals.Zip(field.Marginals, (exact, approximate) => Math.Abs(exact - approximate)).Max();
        return new(
            beta,
            gibbs.LogPartition,
            ByPlayer(gibbs.Marginals),
            [.. likeliest],
            new(ByPlayer(field.Marginals), field.Converged, field.Residual, error)
        );
    }

    private OrderedDictionary<string, double> ByPlayer(double[] values) =>
        new(source.Names.Zip(values, KeyValuePair.Create));

    private OrderedDictionary<string, double> ByCoalition(IEnumerable<CoalitionScore> scores)
    {
        var labelled = new OrderedDictionary<string, double>();
        foreach (var score in scores)
        {
            var label = Roster.Label(source.Names, score.Coalition);
            if (!labelled.TryAdd(label, score.Score))
            {
                throw new InputException(
                    $"{Words.Quote(label)} would name both a player and a group. Rename the player."
                );
            }
        }

        return labelled;
    }
}
