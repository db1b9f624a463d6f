using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Games;

/// <summary>Exact credit, by player.</summary>
internal sealed record ExactCredit(double[] Shapley, double[] Banzhaf);

/// <summary>Where a game came from: its name in a report, and what tells it from other inputs.</summary>
internal sealed record GameOrigin(string Title, Func<object> Input);

/// <summary>A cooperative game with named players, and whatever shortcuts its structure allows.</summary>
public sealed record GameSource
{
    internal const string AirportKind = "airport costs";
    internal const string TableKind = "table";

    /// <summary>Names the players of a game of your own. <see cref="GameFile.Read"/> makes one from a file.</summary>
    /// <param name="names">One for each player, in the order of their numbers.</param>
    /// <param name="game">The value function.</param>
    /// <exception cref="InputException">The names are too few, too many, or not distinct.</exception>
    public GameSource(IReadOnlyList<string> names, Game game)
        : this("function", Roster.Distinct(names, complaint => new InputException(complaint)), game)
    {
        if (names.Count != game.Players)
        {
            throw new InputException(
                $"the game has {Words.Count(game.Players, "player")}, but {names.Count} are named."
            );
        }
    }

    internal GameSource(string kind, IReadOnlyList<string> names, Game game)
    {
        Kind = kind;
        Names = names;
        Game = game;
        Evaluate = coalitions => Array.ConvertAll(coalitions, game.Value);
        Tabulate = game.Tabulate;
    }

    /// <summary>The structure in words, such as "table" or "weighted vote".</summary>
    public string Kind { get; }

    /// <summary>The players, in the order of their numbers.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The value function, for the kernel.</summary>
    public Game Game { get; }

    /// <summary>What was assumed in reading the game's file.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>Whether the values are costs to be shared, so that less is better.</summary>
    public bool IsCost { get; init; }

    /// <summary>Whether the file says that its numbers are estimates, of unknown error.</summary>
    internal bool IsEstimate { get; init; }

    /// <summary>Where values are means of noisy readings, those readings.</summary>
    internal Readings? Readings { get; init; }

    /// <summary>Null for a game that a program handed in.</summary>
    internal GameOrigin? Origin { get; init; }

    /// <summary>The values of many coalitions at once.</summary>
    internal Func<Coalition[], double[]> Evaluate { get; init; }

    internal Func<Game> Tabulate { get; init; }

    internal int MaxTablePlayers { get; init; } = Game.MaxTablePlayers;

    /// <summary>Exact credit without a table, where there is a way.</summary>
    internal Func<ExactCredit>? ClosedForm { get; init; }

    /// <summary>Exact Owen values for given groups without evaluations, where there is a way.</summary>
    internal Func<Coalition[], OwenValues>? ClosedOwen { get; init; }

    /// <summary>Every non-zero dividend, where the game was given by them.</summary>
    internal CoalitionScore[]? Dividends { get; init; }

    internal static GameSource OfTable(IReadOnlyList<string> names, double[] values) =>
        new(TableKind, names, Game.Adopt(values));

    internal static GameSource OfDividends(IReadOnlyList<string> names, CoalitionScore[] dividends)
    {
        var players = names.Count;
        return new GameSource("dividends", names, DividendGame.Game(players, dividends))
        {
            Tabulate = () => DividendGame.Tabulate(players, dividends),
            ClosedForm = () => new(DividendGame.Shapley(players, dividends), DividendGame.Banzhaf(players, dividends)),
            ClosedOwen = groups => Owen.OfDividends(groups, players, dividends),
            Dividends = dividends,
        };
    }

    internal static GameSource OfVote(IReadOnlyList<string> names, long quota, long[] weights)
    {
        ExactCredit Count() => new(WeightedVote.Shapley(quota, weights), WeightedVote.Banzhaf(quota, weights));
        return new GameSource("weighted vote", names, WeightedVote.Game(quota, weights))
        {
            ClosedForm = WeightedVote.IsTractable(quota, weights) ? Count : null,
        };
    }

    internal static GameSource OfAirport(IReadOnlyList<string> names, double[] costs) =>
        new(AirportKind, names, Airport.Game(costs))
        {
            IsCost = true,
            ClosedForm = () => new(Airport.Shapley(costs), Airport.Banzhaf(costs)),
            ClosedOwen = groups => Owen.OfAirport(groups, costs),
        };
}
