namespace GtFep.Tests.Games;

public sealed class GameCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_game_of_costs_calls_a_negative_dividend_a_saving()
    {
        var output = scratch.Run("game", scratch.Write("costs.csv", "coalition,cost\nA,10\nB,10\nA+B,12\n")).Output;

        Assert.Matches(@"Largest savings\..*\n.*\n\s+A\+B\s+.8", output);
        Assert.DoesNotContain("conflict", output);
    }

    [Fact]
    public void The_JSON_has_the_promised_fields_with_the_values_worked_out_by_hand()
    {
        var json = scratch
            .Run("game", scratch.Write("g.csv", GameText.Named), "--beta", "0.5", "--budget", "8", "--json")
            .Json;
        var weights = Array.ConvertAll(GameText.Table, value => Math.Exp(0.5 * value));
        Assert.Equal(["A", "B", "C"], json.GetProperty("players").EnumerateArray().Select(name => name.GetString()));
        Assert.Equal(0, json.GetProperty("baseline").GetDouble());
        Assert.True(json.GetProperty("exact").GetBoolean());
        Assert.Equal(8, json.GetProperty("evaluations").GetInt32());
        Assert.Equal(1 + (1.5 / 2) + (2.5 / 3), json.GetProperty("shapley").GetProperty("A").GetDouble(), 1e-14);
        Assert.Equal(2, json.GetProperty("dividends").GetProperty("B+C").GetDouble());
        Assert.Equal(Math.Log(weights.Sum()), json.GetProperty("gibbs").GetProperty("logPartition").GetDouble(), 1e-14);
        Assert.Equal(
            weights[4..].Sum() / weights.Sum(),
            json.GetProperty("gibbs").GetProperty("marginals").GetProperty("C").GetDouble(),
            1e-14
        );
    }

    [Fact]
    public void Repeated_rows_give_every_score_an_interval_over_the_seeds()
    {
        // Seed by seed, A's Shapley value is 5 and 7, and the pair's dividend 0 and 4.
        const string Table =
            "A,B,seed,score\n0,0,1,0\n1,0,1,5\n0,1,1,3\n1,1,1,8\n0,0,2,9\n1,0,2,14\n0,1,2,12\n1,1,2,21\n";
        var file = scratch.Write("runs.csv", Table);
        var json = scratch.Run("game", file, "--index", "SII", "--groups", "A+B", "--out", "out", "--json").Json;
        Assert.False(json.GetProperty("exact").GetBoolean());
        Assert.Equal(1, json.GetProperty("standardErrors").GetProperty("A").GetDouble(), 1e-12);
        Assert.Equal(12.706, json.GetProperty("margins").GetProperty("A").GetDouble(), 1e-3);
        Assert.Equal(1, json.GetProperty("owenStandardErrors").GetProperty("A").GetDouble(), 1e-12);
        var ofPairs = json.GetProperty("interactions").GetProperty("standardErrors");
        Assert.Equal(2, ofPairs.GetProperty("A+B").GetDouble(), 1e-12);
        Assert.DoesNotContain(
            "Exact",
            File.ReadAllText(scratch.PathOf("out/report.html")).Split("<main")[^1].Split("<script")[0]
        );
    }

    [Theory]
    [InlineData(12)]
    [InlineData(24)]
    public void An_estimate_is_the_same_on_any_number_of_threads_and_at_any_vector_width(int players)
    {
        var file = scratch.Write(
            "g.csv",
            "player,cost\n"
                + string.Concat(Enumerable.Range(1, players).Select(player => $"p{player},{player * player}\n"))
        );
        string[] words = ["game", file, "--budget", players > 20 ? "300" : "80", "--seed", "5", "--json"];
        var usual = scratch.Run(words);
        Assert.False(usual.Json.GetProperty("exact").GetBoolean());
        Assert.True(usual.Json.GetProperty("standardErrors").GetProperty("p3").GetDouble() > 0);
        Assert.Equal(
            usual.Output,
            scratch.Run(new() { ["DOTNET_PROCESSOR_COUNT"] = "1", ["DOTNET_EnableHWIntrinsic"] = "0" }, words).Output
        );
    }

    [Fact]
    public void Names_stay_text_in_the_report_the_tables_and_the_quoted_command()
    {
        scratch.Write("a $(b).csv", "player,cost\n</script><b>,1\n=1+1,3\n");
        var run = scratch.Run("game", "a $(b).csv", "--beta", "1", "--out", "out");
        var report = File.ReadAllText(scratch.PathOf("out/report.html"));
        Assert.Matches(@"=1\+1 +2\.5", run.Output);
        Assert.DoesNotContain("</script><b>", report);
        Assert.Contains("<td>&lt;/script&gt;&lt;b&gt;</td>", report);
        Assert.Contains("gtfep game &#39;a $(b).csv&#39;", report);
        Assert.Equal(3, report.Split("<div class=\"chart\">").Length - 1);
        Assert.Contains("'=1+1", File.ReadAllText(scratch.PathOf("out/credit.csv")));
    }

    [Fact]
    public void A_folder_takes_the_same_run_again_but_nothing_else()
    {
        string[] words = ["game", scratch.Write("g.csv", GameText.Named), "--out", "out"];
        Assert.Equal(0, scratch.Run(words).ExitCode);
        Assert.Equal(0, scratch.Run(words).ExitCode);
        var saved = File.ReadAllText(scratch.PathOf("out/results.json"));
        scratch.Write("g.csv", GameText.Named.Replace("4.5", "5"));
        var refused = scratch.Run(words);
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("other input", refused.Error);
        Assert.Contains("\"formatVersion\": 1", saved);
        Assert.Equal(saved, File.ReadAllText(scratch.PathOf("out/results.json")));
    }

    [Fact]
    public void The_users_own_file_is_not_overwritten_by_a_table_of_the_same_name()
    {
        var file = scratch.Write("dividends.csv", GameText.Dividends);
        Assert.Equal(2, scratch.Run("game", file, "--out", ".").ExitCode);
        Assert.Equal(GameText.Dividends, File.ReadAllText(file));
    }
}
