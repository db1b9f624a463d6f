using GtFep.Claims;

namespace GtFep.Tests.Verification;

public sealed class VerifyCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_json_holds_what_the_library_finds()
    {
        var printed = scratch
            .Run("verify", "--cases", "300", "--seed", "5", "--json")
            .Json.GetProperty("claims")
            .EnumerateArray()
            .Select(claim =>
                (
                    claim.GetProperty("id").GetString()!,
                    claim.GetProperty("verdict").GetString()!,
                    claim.GetProperty("cases").GetInt32(),
                    claim.GetProperty("counterexample").GetString()
                )
            );
        var found = Verifier
            .CheckAll(5, 300, Ledger.All)
            .Select(result =>
                (
                    result.Id,
                    result.Verdict == Verdict.Holds ? "holds" : "refuted",
                    result.Cases,
                    (string?)result.Counterexample
                )
            );

        Assert.Equal(found, printed);
    }

    [Fact]
    public void Repairs_are_counted_apart_from_the_paper_s_statements()
    {
        string[] verify = ["verify", "maximisers-are-nash", "zero-temperature", "value-bound", "--cases", "200"];
        var output = scratch.Run(verify).Output;
        var claims = scratch.Run([.. verify, "--json"]).Json.GetProperty("claims").EnumerateArray();

        Assert.Contains("The paper's statements: 1 holding, 1 refuted.\nGtFep's repairs: 1 holding", output);
        Assert.Matches(@"is stable, yet max v[\s\S]+confirmed in\s+exact\s+fractions", output);
        Assert.Equal(["paper", "paper", "gtfep"], claims.Select(claim => claim.GetProperty("origin").GetString()));
    }

    [Fact]
    public void The_printed_command_replays_a_counterexample()
    {
        var first = scratch.Run("verify", "nash-bound", "--seed", "9").Output;
        var replay = first
            .Split('\n')
            .Single(line => line.Contains("Replay", StringComparison.Ordinal))
            .Split("gtfep ")[1];

        Assert.Contains("nash-bound: REFUTED", first, StringComparison.Ordinal);
        Assert.Equal(first, scratch.Run(replay.Split(' ')).Output);
    }

    [Fact]
    public void A_search_too_short_to_refute_exits_with_1()
    {
        var claim = Ledger.All.Single(claim => claim.Id == "nash-bound");
        var seed = Enumerable
            .Range(1, 100)
            .First(seed => Verifier.Check((ulong)seed, 1, claim).Verdict == Verdict.Holds);
        var result = scratch.Run("verify", claim.Id, "--cases", "1", "--seed", $"{seed}");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("more --cases", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("nash", "The claims are: free-energy-bound")]
    [InlineData("--cases 0", "at least 1")]
    [InlineData("value-bound --case", "not an option")]
    public void Bad_usage_exits_with_2(string words, string cause)
    {
        var result = scratch.Run(["verify", .. words.Split(' ')]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public void The_tuned_kernel_meets_its_claims_with_narrower_vectors_or_none(string setting)
    {
        var result = scratch.Run(
            new Dictionary<string, string> { [setting] = "0" },
            "verify",
            "mobius-inversion",
            "shapley-dividends",
            "gibbs-minimiser",
            "--cases",
            "200"
        );

        Assert.Contains("3 holding, 0 refuted", result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_theory_page_has_a_section_for_every_claim()
    {
        var page = File.ReadAllText(Path.Combine(SharedData.Repository, "docs", "theory.md"));

        Assert.All(Ledger.All, claim =>
            Assert.Contains(
                $"### `{claim.Id}`: {(claim.Recorded == Verdict.Holds ? "holds" : "refuted")}",
                page,
                StringComparison.Ordinal
            )
        );
    }
}
