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

    private readonly NfgTokens tokens;

    private NfgReader(NfgTokens tokens) => this.tokens = tokens;

    public static NfgGame Read(string path, string? encoding = null, IProgress<Notice>? progress = null) =>
        File.Exists(path) && new FileInfo(path).Length > LargestFile
            ? throw InputException.In(path, "the file is larger than the limit of 1 GB. Remove players or strategies.")
            : Parse(path, TextFile.Read(path, encoding, progress));

    public static NfgGame Parse(string name, string text) => new NfgReader(new NfgTokens(name, text)).ReadGame();

    private NfgGame ReadGame()
    {
        ReadHeader();
        var title = tokens.Take(NfgKind.Quoted, "the title", "Put it in straight double quotes; \"\" will do.");
        var players = ReadLabels("player");
        var (counts, labels) = ReadStrategies(players.Length);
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
        bool IsWord(string word) =>
            tokens.Kind == NfgKind.Word && tokens.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

        if (IsWord("EFG"))
        {
            throw tokens.Error("this game is in extensive form. Export it from Gambit in strategic form (.nfg).");
        }

        foreach (
            var allowed in (string[][])
                [
                    ["NFG"],
                    ["1"],
                    ["R", "D"],
                ]
        )
        {
            if (!allowed.Any(IsWord))
            {
                throw tokens.Unexpected(
                    $"'{allowed[0]}'",
                    "A Gambit strategic-form file starts with: NFG 1 R \"title\""
                );
            }

            tokens.Advance();
        }
    }

    private string[] ReadLabels(string what)
    {
        var remedy = $"List each {what} in straight double quotes, as in {{ \"A\" \"B\" }}.";
        tokens.Take(NfgKind.Open, $"'{{' to open the {what} names", remedy);
        var labels = new List<string>();
        do
        {
            labels.Add(
                tokens.Take(NfgKind.Quoted, labels.Count == 0 ? $"a {what} name" : $"a {what} name or '}}'", remedy)
            );
        } while (!tokens.Skip(NfgKind.Close));

        return [.. labels];
    }

    private (List<int> Counts, string[][]? Labels) ReadStrategies(int players)
    {
        const string Remedy =
            "Give every player a count, as in { 2 3 }, or every player a list, as in { { \"Up\" \"Down\" } { \"Left\" \"Right\" } }.";
        if (players > StrategicGame.MaxPlayers)
        {
            throw tokens.Error(
                $"the game has {players} players, and the limit is {StrategicGame.MaxPlayers}. Remove players."
            );
        }

        tokens.Take(NfgKind.Open, "'{' to open the strategies", Remedy);
        var named = tokens.Kind == NfgKind.Open;
        var counts = new List<int>();
        var labels = new List<string[]>();
        while (tokens.Kind != NfgKind.Close)
        {
            if (named)
            {
                labels.Add(ReadLabels("strategy"));
            }

            counts.Add(
                named
                    ? labels[^1].Length
                    : ReadWhole("a number of strategies", 1, StrategicGame.MaxJointActions, Remedy)
            );
        }

        if (counts.Count != players)
        {
            throw tokens.Error($"the file names {players} players, but gives strategies for {counts.Count}. {Remedy}");
        }

        if (!StrategicGame.Fits(counts))
        {
            throw tokens.Error(
                $"the game is too large: the product of (strategies + 1) over the players is limited to {StrategicGame.MaxJointActions}. Remove players or strategies."
            );
        }

        tokens.Advance();
        return (counts, named ? [.. labels] : null);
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
        const string Remedy = "Write each outcome as { \"label\" 3, 1 }, and close the list with '}'.";
        tokens.Take(NfgKind.Open, "'{' to open an outcome", Remedy);
        tokens.Take(NfgKind.Quoted, "the outcome's label", Remedy);
        var payoffs = new List<double>();
        while (tokens.Kind != NfgKind.Close)
        {
            payoffs.Add(
                tokens.Kind == NfgKind.Word ? ReadPayoff() : throw tokens.Unexpected("a payoff or '}'", Remedy)
            );
            tokens.Skip(NfgKind.Comma);
        }

        if (payoffs.Count != players)
        {
            throw tokens.Error(
                $"outcome {number} has {payoffs.Count} payoffs, but the game has {players} players. Give one for each, with a point for decimals."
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

        return items.Count == expected
            ? items
            : throw tokens.Error(
                $"the game needs {expected} {what}, but the file has {items.Count}. "
                    + $"{(items.Count < expected ? "Add" : "Remove")} {Math.Abs(expected - items.Count)}, or correct the strategies."
            );
    }

    private int ReadWhole(string what, int low, int high, string remedy)
    {
        if (
            tokens.Kind != NfgKind.Word
            || !int.TryParse(tokens.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            || value < low
            || value > high
        )
        {
            throw tokens.Unexpected($"{what} from {low} to {high}", remedy);
        }

        tokens.Advance();
        return value;
    }

    private double ReadPayoff()
    {
        if (tokens.Kind != NfgKind.Word || NumberOf(tokens.Text) is not { } value)
        {
            throw tokens.Unexpected(
                "a payoff",
                "Separate payoffs by spaces, and write them as 3, -0.5, 1e3 or 2/7, with a point for decimals."
            );
        }

        if (!(Math.Abs(value) <= LargestPayoff))
        {
            throw tokens.Error(
                $"the payoff {Words.Quote(tokens.Text)} divides by zero or lies beyond ±1e300. Correct it, or rescale the payoffs."
            );
        }

        tokens.Advance();
        return value;
    }

    private static double? NumberOf(string word)
    {
        static bool IsDigits(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);
        static double? Decimal(string text) =>
            text.Any(char.IsAsciiDigit)
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                ? value
                : null;

        word = word.Replace('\u2212', '-');
        if (word.Split('/') is not [var above, var below])
        {
            return Decimal(word);
        }

        if (!IsDigits(above is ['+' or '-', ..] ? above[1..] : above) || !IsDigits(below))
        {
            return null;
        }

        // Either part may be too long for a double although their ratio is not.
        var shift = Math.Max(0, below.TrimStart('0').Length - 18);
        return Decimal($"{above}e-{shift}") / Decimal($"{below}e-{shift}");
    }
}
