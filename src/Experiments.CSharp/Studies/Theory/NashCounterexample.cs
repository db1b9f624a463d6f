using System.Globalization;
using System.Text.RegularExpressions;
using GtFep.Experiments.Findings;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The game that refutes Theorem 2, read back from its text so that the kernel can try it at any β.</summary>
internal sealed partial class NashCounterexample
{
    public const string ClaimId = "nash-bound";

    /// <summary>The search draws whole β from 1 to 10, so these steps meet each of them.</summary>
    private const double BetaStep = 0.25;
    private const double LeastBeta = 0.5;
    private const int BetaSteps = 47;

    private readonly StrategicGame game;
    private readonly CoalitionPlay play;
    private readonly double beta;

    private NashCounterexample(StrategicGame game, double beta)
    {
        this.game = game;
        this.beta = beta;
        play = CoalitionPolicy.Play(new int[game.Players], game);
    }

    public int Players => game.Players;

    /// <summary>The values at the β of the search.</summary>
    public BoundPoint Found => At(beta);

    private IEnumerable<int> Everyone => Enumerable.Range(0, game.Players);

    /// <summary>Null where the text holds no game.</summary>
    public static NashCounterexample? Read(Counterexample counterexample)
    {
        var outcomes = Outcome().Matches(counterexample.Case);
        var beta = Beta().Match(counterexample.Case);
        if (outcomes.Count == 0 || !beta.Success)
        {
            return null;
        }

        // Profiles come in the kernel's order, so the last one has every player's last strategy.
        int[] counts = [.. outcomes[^1].Groups["profile"].Value.Select(letter => letter - 'a' + 1)];
        double[] payoffs = [.. outcomes.SelectMany(outcome => outcome.Groups["paid"].Value.Split(',')).Select(Parse)];
        return new NashCounterexample(StrategicGame.FromPayoffs(counts, payoffs), Parse(beta.Groups[1].Value));
    }

    public BoundCurve Curve()
    {
        var betas = Enumerable.Range(0, BetaSteps).Select(step => LeastBeta + (step * BetaStep));
        return new BoundCurve([.. betas.Union([beta]).Order().Select(At)], beta);
    }

    public Table[] Tables() => [Payoffs(), Coalitions()];

    private static double Parse(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private BoundPoint At(double anyBeta)
    {
        var regrets = Regret.OfPlayers(CoalitionPolicy.Policy(anyBeta, play, game), game);
        return new BoundPoint(anyBeta, regrets.Max(), CoalitionPolicy.EntropyBound(anyBeta, game.Players));
    }

    private Table Payoffs()
    {
        object?[] Row(int profile) => [Letters(profile), .. Everyone.Select(player => game.Payoff(profile, player))];
        return new Table(
            "The counterexample",
            "One letter for each player's strategy. Outside a coalition, a player plays a.",
            ["Strategies", .. Everyone.Select(player => $"Player {player + 1} gets")],
            [.. Enumerable.Range(0, game.Profiles).Select(Row)]
        );
    }

    private Table Coalitions()
    {
        var gibbs = Gibbs.Distribution(beta, play.Values);
        object?[] Row(double value, int mask)
        {
            var members = Coalition.FromMask((ulong)mask).Members.Select(player => player + 1);
            var probability = Words.Number(gibbs.Probability(mask), 2);
            return [$"{{{string.Join(',', members)}}}", Letters(play.Profiles[mask]), value, probability];
        }

        return new Table(
            "Its coalitions",
            $"Each plays what is best for its members together. Probabilities are at β = {Words.Number(beta)}.",
            ["Coalition", "Plays", "Value v", "Probability"],
            [.. play.Values.ToTable().Select(Row)]
        );
    }

    private string Letters(int profile) =>
        string.Join(' ', Everyone.Select(player => (char)('a' + game.Strategy(profile, player))));

    [GeneratedRegex(@"(?<profile>[a-z]+) pays \((?<paid>[^)]+)\)")]
    private static partial Regex Outcome();

    [GeneratedRegex("β = ([0-9.]+)$")]
    private static partial Regex Beta();
}
