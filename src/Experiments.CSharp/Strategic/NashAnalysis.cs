using System.Globalization;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Strategic;

/// <summary>A player's best fixed strategy against the policy.</summary>
/// <param name="Strategy">Its number, counted from 1.</param>
/// <param name="Name">Its label.</param>
/// <param name="Gain">What it gains; negative where the policy pays more.</param>
public sealed record BestDeviation(int Strategy, string Name, double Gain);

/// <summary>A profile that the policy π* plays.</summary>
/// <param name="Strategies">Each player's strategy, counted from 1.</param>
/// <param name="Probability">How often it is played.</param>
public sealed record PlayedProfile(IReadOnlyList<int> Strategies, double Probability);

/// <summary>Theorem 2 on one game, as <c>gtfep nash</c> gives it: how far π* is from a Nash equilibrium.</summary>
public sealed record NashAnalysis
{
    private const int LikeliestProfiles = 10;

    private NashAnalysis() { }

    /// <summary>The game's title.</summary>
    public required string Title { get; init; }

    /// <summary>The players' names.</summary>
    public required IReadOnlyList<string> Players { get; init; }

    /// <summary>The inverse temperature.</summary>
    public required double Beta { get; init; }

    /// <summary>What each player does outside the coalition, counted from 1.</summary>
    public required IReadOnlyList<int> Defaults { get; init; }

    /// <summary>The largest regret.</summary>
    public double Epsilon => Regrets.Max();

    /// <summary>The paper's bound on it, N ln 2/β.</summary>
    public required double Bound { get; init; }

    /// <summary>Whether the bound holds in this game.</summary>
    public bool WithinBound => Epsilon <= Bound;

    /// <summary>What each player could gain by a fixed strategy.</summary>
    public required IReadOnlyList<double> Regrets { get; init; }

    /// <summary>Each player's best fixed strategy.</summary>
    public required IReadOnlyList<BestDeviation> BestDeviations { get; init; }

    /// <summary>The ten likeliest profiles under π*.</summary>
    public required IReadOnlyList<PlayedProfile> Policy { get; init; }

    /// <summary>How many coalitions have several best joint actions. Each plays the first.</summary>
    public required int TiedCoalitions { get; init; }

    /// <summary>Analyses a game.</summary>
    /// <param name="source">The game.</param>
    /// <param name="beta">The inverse temperature, above 0.</param>
    /// <param name="defaults">
    /// What each player does outside the coalition, counted from 1; by default its first.
    /// </param>
    /// <exception cref="InputException">β or a default is out of range.</exception>
    public static NashAnalysis Of(NfgGame source, double beta, IReadOnlyList<int>? defaults = null)
    {
        if (!(double.IsFinite(beta) && beta > 0))
        {
            var given = beta.ToString(CultureInfo.InvariantCulture);
            throw new InputException($"--beta must be a finite number above 0, but is {given}. Try --beta 1.");
        }

        var game = source.Game;
        defaults = Checked(defaults ?? FirstStrategies(game), game);
        var play = CoalitionPolicy.Play([.. defaults.Select(strategy => strategy - 1)], game);
        var policy = CoalitionPolicy.Policy(beta, play, game);
        return new NashAnalysis
        {
            Title = source.Title,
            Players = source.Players,
            Beta = beta,
            Defaults = defaults,
            Bound = CoalitionPolicy.EntropyBound(beta, game.Players),
            Regrets = Regret.OfPlayers(policy, game),
            BestDeviations = Deviations(policy, source),
            Policy = Likeliest(play.Profiles, policy, game),
            TiedCoalitions = play.TiedCoalitions,
        };
    }

    /// <summary>The defaults as typed after --default.</summary>
    internal static int[] ParseDefaults(string typed, StrategicGame game)
    {
        var words = typed.Split(',', StringSplitOptions.TrimEntries);
        RequireOneEach(words.Length, game);
        int Parse(string word, int player) =>
            int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var strategy)
                ? strategy
                : throw NoSuchStrategy(word, player, game);
        return [.. words.Select(Parse)];
    }

    private static int[] FirstStrategies(StrategicGame game) => [.. Enumerable.Repeat(1, game.Players)];

    private static int[] Checked(IReadOnlyList<int> defaults, StrategicGame game)
    {
        RequireOneEach(defaults.Count, game);
        foreach (var (player, strategy) in defaults.Index())
        {
            if (strategy < 1 || strategy > game.StrategyCount(player))
            {
                throw NoSuchStrategy($"{strategy}", player, game);
            }
        }

        return [.. defaults];
    }

    private static void RequireOneEach(int given, StrategicGame game)
    {
        if (given != game.Players)
        {
            throw new InputException(
                $"--default needs one strategy for each of the {game.Players} players, but has {given}. "
                    + $"Write it as --default {string.Join(',', FirstStrategies(game))}."
            );
        }
    }

    private static InputException NoSuchStrategy(string word, int player, StrategicGame game) =>
        new(
            $"--default gives player {player + 1} the strategy {Words.Quote(word)}. "
                + $"Use a number from 1 to {game.StrategyCount(player)}."
        );

    private static BestDeviation[] Deviations(Distribution policy, NfgGame source) =>
        [
            .. Regret
                .BestDeviations(policy, source.Game)
                .Select(
                    (best, player) =>
                        new BestDeviation(best.Strategy + 1, source.StrategyName(player, best.Strategy), best.Gain)
                ),
        ];

    private static PlayedProfile[] Likeliest(IEnumerable<int> profiles, Distribution policy, StrategicGame game)
    {
        PlayedProfile Played(int profile)
        {
            var strategies = Enumerable.Range(0, game.Players).Select(player => game.Strategy(profile, player) + 1);
            return new PlayedProfile([.. strategies], policy.Probability(profile));
        }

        var possible = profiles.Distinct().Where(profile => policy.Probability(profile) > 0);
        return [.. possible.OrderByDescending(policy.Probability).Take(LikeliestProfiles).Select(Played)];
    }
}
