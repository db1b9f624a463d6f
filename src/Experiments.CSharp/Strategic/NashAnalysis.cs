using System.Globalization;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Strategic;

/// <summary>A player's best fixed strategy, counted from 1. The gain is negative where the policy pays more.</summary>
internal sealed record BestDeviation(int Strategy, string Name, double Gain);

/// <summary>A profile that π* plays, with strategies counted from 1.</summary>
internal sealed record PlayedProfile(int[] Strategies, double Probability);

/// <summary>Theorem 2 on one game: how far the policy π* is from a Nash equilibrium.</summary>
internal sealed record NashAnalysis(
    string Title,
    string[] Players,
    double Beta,
    int[] Defaults,
    double Epsilon,
    double Bound,
    bool WithinBound,
    double[] Regrets,
    BestDeviation[] BestDeviations,
    PlayedProfile[] Policy,
    int TiedCoalitions
)
{
    private const int LikeliestProfiles = 10;

    /// <param name="source">The game.</param>
    /// <param name="beta">The inverse temperature.</param>
    /// <param name="defaults">As typed after --default; null for everyone's first strategy.</param>
    public static NashAnalysis Of(NfgGame source, double beta, string? defaults)
    {
        if (!(double.IsFinite(beta) && beta > 0))
        {
            throw new InputException(
                FormattableString.Invariant($"--beta must be a finite number above 0, but is {beta}. Try --beta 1.")
            );
        }

        var game = source.Game;
        var chosen = ParseDefaults(defaults, game);
        var play = CoalitionPolicy.Play([.. chosen.Select(strategy => strategy - 1)], game);
        var policy = CoalitionPolicy.Policy(beta, play, game);
        var regrets = Regret.OfPlayers(policy, game);
        var bound = CoalitionPolicy.EntropyBound(beta, game.Players);
        var deviations = Regret
            .BestDeviations(policy, game)
            .Select(
                (best, player) =>
                    new BestDeviation(best.Strategy + 1, source.StrategyName(player, best.Strategy), best.Gain)
            );
        var played = play
            .Profiles.Distinct()
            .Where(profile => policy.Probability(profile) > 0)
            .OrderByDescending(policy.Probability)
            .Take(LikeliestProfiles)
            .Select(profile => new PlayedProfile(
                [.. Enumerable.Range(0, game.Players).Select(player => game.Strategy(profile, player) + 1)],
                policy.Probability(profile)
            ));
        return new NashAnalysis(
            source.Title,
            source.Players,
            beta,
            chosen,
            regrets.Max(),
            bound,
            regrets.Max() <= bound,
            regrets,
            [.. deviations],
            [.. played],
            play.TiedCoalitions
        );
    }

    private static int[] ParseDefaults(string? typed, StrategicGame game)
    {
        var firsts = Enumerable.Repeat("1", game.Players).ToArray();
        var words = typed?.Split(',', StringSplitOptions.TrimEntries) ?? firsts;
        if (words.Length != game.Players)
        {
            throw new InputException(
                $"--default needs one strategy for each of the {game.Players} players, but has {words.Length}. Write it as --default {string.Join(',', firsts)}."
            );
        }

        return
        [
            .. words.Select(
                (word, player) =>
                    int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var strategy)
                    && strategy >= 1
                    && strategy <= game.StrategyCount(player)
                        ? strategy
                        : throw new InputException(
                            $"--default gives player {player + 1} the strategy {Words.Quote(word)}. Use a number from 1 to {game.StrategyCount(player)}."
                        )
            ),
        ];
    }
}
