using System.Globalization;
using System.Text.Json;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Strategic;
using GtFep.Theory;

namespace GtFep.Tests.Strategic;

public sealed class NfgReaderTests
{
    private const string Counted = "NFG 1 R \"t\" { \"A\" \"B\" } { 2 2 }\n";
    private const string Named = "NFG 1 D \"t\" {\"A\"\"B\"} {{\"u\" \"d\"}{\"l\" \"r\"}} \"two\nlines\"\n";
    private const string Payoffs = "4 1 0 0\n-2 3/2 4 1";
    private const string Outcomes = "{ { \"x\" 4, 1 } { \"\" -2 1.5 } }\n1 0 2 1";

    private static readonly string[] Debris =
    [
        "",
        "{",
        "}",
        "\"",
        "\\",
        ",",
        "/",
        "-",
        "0",
        "e",
        ".",
        " ",
        "\r",
        "99999999999",
        "1e308",
        "\ud800",
        "{ }",
    ];

    [Theory]
    [InlineData(Counted + Payoffs)]
    [InlineData(Counted + Outcomes)]
    [InlineData(Named + Payoffs)]
    [InlineData(Named + Outcomes)]
    public void Either_strategy_style_goes_with_either_body_and_any_line_end(string text)
    {
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
        {
            var game = NfgReader.Parse("g", text.ReplaceLineEndings(lineEnd)).Game;
            var payoffs = Enumerable.Range(0, 8).Select(entry => game.Payoff(entry / 2, entry % 2));

            Assert.Equal([4, 1, 0, 0, -2, 1.5, 4, 1], payoffs);
            Assert.Equal(-2, game.Payoff(game.ProfileOf([0, 1]), 0));
        }
    }

    [Theory]
    [InlineData(".5", 0.5)]
    [InlineData("2.", 2)]
    [InlineData("+1e+3", 1000)]
    [InlineData("1.5E-2", 0.015)]
    [InlineData("-3/7", -3.0 / 7)]
    [InlineData("\u22124", -4)]
    public void Numbers_are_read_in_every_form(string text, double value) => Assert.Equal(value, OnlyPayoff(text));

    [Fact]
    public void A_fraction_may_be_of_any_length() =>
        Assert.Equal(0.75, OnlyPayoff($"3{new string('0', 100_000)}/4{new string('0', 100_000)}"));

    [Fact]
    public void Labels_keep_escapes_and_any_alphabet()
    {
        var read = NfgReader.Parse(
            "g",
            """NFG 1 R "say \"hi\" {now}" { "Zoë \\" "a\b" } { { "石" } { "" "" } } 1 2 3 4"""
        );

        Assert.Equal("say \"hi\" {now}", read.Title);
        Assert.Equal(["Zoë \\", "a\\b"], read.Players);
        Assert.Equal("石", read.StrategyName(0, 0));
    }

    [Theory]
    [InlineData("", 1, "starts with: NFG 1 R")]
    [InlineData("EFG 2 R \"t\"", 1, "extensive form")]
    [InlineData("NFG 1 R \"t\" { }", 1, "a player name")]
    [InlineData("NFG 1 R\n\"t", 2, "never closed")]
    [InlineData("NFG 1 R \"t\" { \"A\" \"B\" }\r\n{ 2 }", 2, "names 2 players, but gives strategies for 1")]
    [InlineData("NFG 1 R \"t\" { \"A\" } { 0 }", 1, "a number of strategies from 1")]
    [InlineData("NFG 1 R \"t\" { \"A\" \"B\" } { 65536 65536 }", 1, "too large")]
    [InlineData("NFG 1 R \"t\" { \"A\" \"B\" } { 4000 4000 } 1", 1, "needs 32000000 payoffs")]
    [InlineData(
        Counted + "1 2 3\n4 5 6 7\n\n",
        3,
        "needs 8 payoffs (2 for each of 4 strategy profiles), but the file has 7. Add 1"
    )]
    [InlineData(Counted + Payoffs + " 9", 3, "the file has 9. Remove 1")]
    [InlineData(Counted + "1,5", 2, "a point for decimals")]
    [InlineData(Counted + "NaN", 2, "found 'NaN'")]
    [InlineData(Counted + "1/-2", 2, "found '1/-2'")]
    [InlineData(Counted + "1/0", 2, "divides by zero")]
    [InlineData(Counted + "0/0", 2, "divides by zero")]
    [InlineData(Counted + "1e999", 2, "beyond")]
    [InlineData(Counted + "{ { \"x\" 1 } }", 2, "outcome 1 has 1 payoffs")]
    [InlineData(Counted + "{ { \"x\" 1 2 } }\n1 1 2 1", 3, "an outcome number from 0 to 1")]
    [InlineData(Counted + "{ { \"x\" 1 2 } }\n1 1 1", 3, "needs 4 outcome numbers")]
    public void An_error_names_the_line_and_the_cause(string text, int line, string cause)
    {
        var message = Assert.Throws<InputException>(() => NfgReader.Parse("g.nfg", text)).Message;

        Assert.StartsWith($"g.nfg, line {line}: ", message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Too_many_players_are_refused()
    {
        var seventeenNames = string.Concat(Enumerable.Repeat("\"\"", 17));
        var text = $"NFG 1 R \"\" {{ {seventeenNames} }} {{";

        var error = Assert.Throws<InputException>(() => NfgReader.Parse("g", text));

        Assert.Contains("the limit is 16", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Counted + Payoffs)]
    [InlineData(Named + Outcomes)]
    public void Truncated_and_damaged_files_give_an_answer_or_a_clear_error(string text)
    {
        var random = new RandomStream(1);
        for (var length = 0; length < text.Length; length++)
        {
            Assert.Throws<InputException>(() => NfgReader.Parse("g", text[..length]));
        }

        for (var trial = 0; trial < 3000; trial++)
        {
            var damaged = Damaged(text, random);

            try
            {
                Assert.True(double.IsFinite(NashAnalysis.Of(NfgReader.Parse("g", damaged), 1, null).Epsilon), damaged);
            }
            catch (InputException error)
            {
                Assert.Matches(@"^g, line \d+: [^\n]+\z", error.Message);
            }
        }
    }

    [SharedFact]
    public void Gambits_examples_have_the_indexed_shapes_equilibria_and_regrets()
    {
        var index = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(
            File.ReadAllText(SharedData.File("nfg/INDEX.json"))
        )!;
        Assert.Equal(52, index.Count);
        foreach (var (name, expected) in index)
        {
            var read = NfgReader.Read(SharedData.File($"nfg/{name}"));
            var game = read.Game;
            var strategies = expected.GetProperty("strategies").Deserialize<int[]>();
            var equilibria = expected.GetProperty("pure_nash_zero_based").Deserialize<int[][]>()!;
            var regrets = expected.GetProperty("uniform_profile_regret").Deserialize<string[]>()!.Select(Fraction);
            var uniform = Distribution.FromWeights([.. Enumerable.Repeat(1.0, game.Profiles)]);

            Assert.Equal(strategies, Enumerable.Range(0, game.Players).Select(game.StrategyCount));
            Assert.Equal(equilibria.Select(game.ProfileOf).Order(), PureEquilibria(game));
            Assert.Equal(regrets, Regret.OfPlayers(uniform, game), (a, b) => Math.Abs(a - b) <= 1e-10);
            Assert.InRange(NashAnalysis.Of(read, 1, null).Epsilon, 0, double.MaxValue);
        }
    }

    /// <summary>The text with debris in place of up to two characters, in one to three places.</summary>
    private static string Damaged(string text, RandomStream random)
    {
        var edits = 1 + random.NextInt(3);
        for (var edit = 0; edit < edits; edit++)
        {
            var at = random.NextInt(text.Length - 2);
            var added = Debris[random.NextInt(Debris.Length)];
            var removed = random.NextInt(3);
            text = text[..at] + added + text[(at + removed)..];
        }

        return text;
    }

    private static IEnumerable<int> PureEquilibria(StrategicGame game) =>
        Enumerable
            .Range(0, game.Profiles)
            .Where(profile => Regret.OfPlayers(Regret.PurePolicy(profile, game), game).Max() == 0);

    private static double Fraction(string text)
    {
        var parts = text.Split('/').Select(part => double.Parse(part, CultureInfo.InvariantCulture));
        return parts.Aggregate((numerator, denominator) => numerator / denominator);
    }

    private static double OnlyPayoff(string number) =>
        NfgReader.Parse("g", $"NFG 1 R \"\" {{ \"A\" }} {{ 1 }} {number}").Game.Payoff(0, 0);
}
