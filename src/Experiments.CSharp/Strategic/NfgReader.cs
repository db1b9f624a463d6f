using System.Globalization;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Strategic;

/// <summary>Reads Gambit's strategic-form format, in its payoff and its outcome version.</summary>
internal sealed class NfgReader
{
    /// <summary>Leaves room to add up a coalition's payoffs.</summary>
    private const double LargestPayoff = 1e300;

    /// <summary>A .NET string holds about a billion characters.</summary>
    private const long LargestFile = 1_000_000_000;

    private const string StrategiesRemedy =
        "Give every player a count, as in { 2 3 }, "
        + "or every player a list, as in { { \"Up\" \"Down\" } { \"Left\" \"Right\" } }.";
    private const string OutcomeRemedy = "Write each outcome as { \"label\" 3, 1 }, and close the list with '}'.";
    private const string PayoffRemedy =
        "Separate payoffs by spaces, and write them as 3, -0.5, 1e3 or 2/7, with a point for decimals.";

    private readonly NfgTokens tokens;

    private NfgReader(NfgTokens tokens) => this.tokens = tokens;

    public static NfgGame Read(string path, string? encoding = null, IProgress<Notice>? progress = null)
    {
        if (File.Exists(path) && new FileInfo(path).Length > LargestFile)
        {
            throw InputException.In(path, "the file is larger than the limit of 1 GB. Remove players or strategies.");
        }

        var text = TextFile.ReadUtf8(path, encoding, progress);
        TextLimits.CheckFields(path, text.Span);
        return Parse(path, System.Text.Encoding.UTF8.GetString(text.Span));
    }

    public static NfgGame Parse(string name, string text) => new NfgReader(new NfgTokens(name, text)).ReadGame();

    private NfgGame ReadGame()
    {
        ReadHeader();
        var title = tokens.Take(NfgKind.Quoted, "the title", "Put it in straight double quotes; \"\" will do.");
        var players = ReadLabels("player");
        var (counts, labels) = ReadStrategies(players.Length);

        // A comment may stand here.
        tokens.Skip(NfgKind.Quoted);
        var profiles = counts.Aggregate(1, (product, count) => product * count);
        var payoffs =
            tokens.Kind == NfgKind.Open
                ? ReadOutcomeVersion(players.Length, profiles)
                : ReadPayoffVersion(players.Length, profiles);
        return new NfgGame(title, players, labels, StrategicGame.FromPayoffs(counts, payoffs));
    }

    private void ReadHeader()
    {
        if (IsWord("EFG"))
        {
            throw tokens.Error("this game is in extensive form. Export it from Gambit in strategic form (.nfg).");
        }

        ReadHeaderWord("NFG");
        ReadHeaderWord("1");
        ReadHeaderWord("R", "D");
    }

    private void ReadHeaderWord(params string[] allowed)
    {
        if (!allowed.Any(IsWord))
        {
            throw tokens.Unexpected($"'{allowed[0]}'", "A Gambit strategic-form file starts with: NFG 1 R \"title\"");
        }

        tokens.Advance();
    }

    private bool IsWord(string word) =>
        tokens.Kind == NfgKind.Word && tokens.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private string[] ReadLabels(string what)
    {
        var remedy = $"List each {what} in straight double quotes, as in {{ \"A\" \"B\" }}.";
        tokens.Take(NfgKind.Open, $"'{{' to open the {what} names", remedy);
        List<string> labels = [tokens.Take(NfgKind.Quoted, $"a {what} name", remedy)];
        while (!tokens.Skip(NfgKind.Close))
        {
            labels.Add(tokens.Take(NfgKind.Quoted, $"a {what} name or '}}'", remedy));
        }

        return [.. labels];
    }

    private Strategies ReadStrategies(int players)
    {
        if (players > StrategicGame.MaxPlayers)
        {
            throw tokens.Error(
                $"the game has {players} players, and the limit is {StrategicGame.MaxPlayers}. Remove players."
            );
        }

        tokens.Take(NfgKind.Open, "'{' to open the strategies", StrategiesRemedy);
        var strategies = tokens.Kind == NfgKind.Open ? ReadStrategyNames() : ReadStrategyCounts();
        CheckCounts(strategies.Counts, players);
        tokens.Advance();
        return strategies;
    }

    private Strategies ReadStrategyNames()
    {
        var labels = new List<string[]>();
        while (tokens.Kind != NfgKind.Close)
        {
            labels.Add(ReadLabels("strategy"));
        }

        return new Strategies(labels.ConvertAll(names => names.Length), [.. labels]);
    }

    private Strategies ReadStrategyCounts()
    {
        var counts = new List<int>();
        while (tokens.Kind != NfgKind.Close)
        {
            counts.Add(ReadWhole("a number of strategies", 1, StrategicGame.MaxJointActions, StrategiesRemedy));
        }

        return new Strategies(counts, Labels: null);
    }

    private void CheckCounts(List<int> counts, int players)
    {
        if (counts.Count != players)
        {
            throw tokens.Error(
                $"the file names {players} players, but gives strategies for {counts.Count}. {StrategiesRemedy}"
            );
        }

        if (!StrategicGame.Fits(counts))
        {
            throw tokens.Error(
                "the game is too large: the product of (strategies + 1) over the players is limited to "
                    + $"{StrategicGame.MaxJointActions}. Remove players or strategies."
            );
        }
    }

    private List<double> ReadPayoffVersion(int players, int profiles) =>
        ReadToEnd(players * profiles, $"payoffs ({players} for each of {profiles} strategy profiles)", ReadPayoff);

    private List<double> ReadOutcomeVersion(int players, int profiles)
    {
        tokens.Advance();
        List<double[]> outcomes = [new double[players]];
        while (!tokens.Skip(NfgKind.Close))
        {
            outcomes.Add(ReadOutcome(outcomes.Count, players));
        }

        var chosen = ReadToEnd(profiles, "outcome numbers (one for each strategy profile)", () =>
            ReadWhole("an outcome number", 0, outcomes.Count - 1, "Outcomes count from 1, and 0 pays nothing.")
        );
        return [.. chosen.SelectMany(outcome => outcomes[outcome])];
    }

    private double[] ReadOutcome(int number, int players)
    {
        tokens.Take(NfgKind.Open, "'{' to open an outcome", OutcomeRemedy);
        tokens.Take(NfgKind.Quoted, "the outcome's label", OutcomeRemedy);
        var payoffs = new List<double>();
        while (tokens.Kind != NfgKind.Close)
        {
            if (tokens.Kind != NfgKind.Word)
            {
                throw tokens.Unexpected("a payoff or '}'", OutcomeRemedy);
            }

            payoffs.Add(ReadPayoff());
            tokens.Skip(NfgKind.Comma);
        }

        if (payoffs.Count != players)
        {
            throw tokens.Error(
                $"outcome {number} has {payoffs.Count} payoffs, but the game has {players} players. "
                    + "Give one for each, with a point for decimals."
            );
        }

        tokens.Advance();
        return [.. payoffs];
    }

    // The list grows with the file, so a header that promises a huge game allocates nothing.
    private List<T> ReadToEnd<T>(int expected, string what, Func<T> read)
    {
        var items = new List<T>();
        while (tokens.Kind != NfgKind.End)
        {
            items.Add(read());
        }

        if (items.Count != expected)
        {
            var action = items.Count < expected ? "Add" : "Remove";
            throw tokens.Error(
                $"the game needs {expected} {what}, but the file has {items.Count}. "
                    + $"{action} {Math.Abs(expected - items.Count)}, or correct the strategies."
            );
        }

        return items;
    }

    private int ReadWhole(string what, int low, int high, string remedy)
    {
        var isWhole = int.TryParse(tokens.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var value);
        if (tokens.Kind != NfgKind.Word || !isWhole || value < low || value > high)
        {
            throw tokens.Unexpected($"{what} from {low} to {high}", remedy);
        }

        tokens.Advance();
        return value;
    }

    private double ReadPayoff()
    {
        if (tokens.Kind != NfgKind.Word || NfgNumber.Parse(tokens.Text) is not { } value)
        {
            throw tokens.Unexpected("a payoff", PayoffRemedy);
        }

        if (double.IsNaN(value) || Math.Abs(value) > LargestPayoff)
        {
            throw tokens.Error(
                $"the payoff {Words.Quote(tokens.Text)} divides by zero or lies beyond ±1e300. "
                    + "Correct it, or rescale the payoffs."
            );
        }

        tokens.Advance();
        return value;
    }

    /// <summary>How many strategies each player has, and their names if the file gives any.</summary>
    private sealed record Strategies(List<int> Counts, string[][]? Labels);
}
