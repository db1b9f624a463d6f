using System.Text;

namespace GtFep.Tests.Strategic;

public sealed class NashCommandTests : IDisposable
{
    private const string Dilemma = """
        NFG 1 R "Dilemma" { "Zoë" "Bo" } { { "Quiet" "Confess" } { "Quiet" "Confess" } }
        3 3  5 0  0 5  1 1
        """;

    private readonly Scratch scratch = new();

    public NashCommandTests() =>
        scratch.Write("dilemma.nfg", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Dilemma)]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_json_puts_epsilon_beside_the_bound()
    {
        var json = scratch.Run("nash", "dilemma.nfg", "--beta", "1", "--default", "2,2", "--json").Json;
        var cooperation = Math.Exp(6) / (1 + 2 * Math.E + Math.Exp(6));

        Assert.Equal(2 * cooperation, json.GetProperty("epsilon").GetDouble(), 1e-14);
        Assert.Equal(2 * Math.Log(2), json.GetProperty("bound").GetDouble());
        Assert.False(json.GetProperty("withinBound").GetBoolean());
        Assert.Equal(2 * cooperation, json.GetProperty("regrets")[1].GetDouble(), 1e-14);
        Assert.Equal(cooperation, json.GetProperty("policy")[0].GetProperty("probability").GetDouble(), 1e-14);
    }

    [Fact]
    public void The_text_names_players_and_strategies()
    {
        var output = scratch.Run("nash", "dilemma.nfg", "--beta", "1").Output;

        Assert.Contains("ε = 1.36508, within the bound", output, StringComparison.Ordinal);
        Assert.Matches("Zoë +1.36508 +Confess", output);
    }

    [Theory]
    [InlineData("dilemma.nfg --beta 0", "--beta must be")]
    [InlineData("dilemma.nfg --beta 1 --default 2", "each of the 2 players")]
    [InlineData("dilemma.nfg --beta 1 --default 1,3", "from 1 to 2")]
    [InlineData("short.nfg --beta 1", "short.nfg, line 2: the game needs 8 payoffs")]
    public void Bad_input_gets_one_line_and_exit_2(string words, string cause)
    {
        scratch.Write("short.nfg", Dilemma[..^2]);
        var result = scratch.Run(["nash", .. words.Split(' ')]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, Assert.Single(result.Error.Trim().Split('\n')), StringComparison.Ordinal);
    }
}
