using System.Text.Json.Nodes;
using GtFep.Tests.Oracles;

namespace GtFep.Tests.Promises;

/// <summary>
/// The folders of game and tune under Fixtures/v1-analyses, as the first release saved them but for the page.
/// </summary>
public sealed class SavedAnalysisTests : IDisposable
{
    private static readonly string Fixtures = Path.Combine(
        SharedData.Repository,
        "tests",
        "Unit",
        "Fixtures",
        "v1-analyses"
    );
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("game", 3)]
    [InlineData("game-sampled", 1)]
    [InlineData("game-oracle", 3)]
    [InlineData("tune", 2)]
    public void A_version_1_folder_is_rebuilt_whole(string name, int charts)
    {
        var folder = Path.Combine(Fixtures, name);
        var printed = scratch.Run("report", folder, "--out", "out", "--json").Json;
        SavedJson.AssertHolds(SavedJson.Read(Path.Combine(folder, "expected.json")), printed);
        Assert.Equal(charts, ChartsIn("out").Length);
        foreach (var table in Directory.GetFiles(folder, "*.csv"))
        {
            Assert.Equal(File.ReadAllText(table), File.ReadAllText(scratch.PathOf($"out/{Path.GetFileName(table)}")));
        }
    }

    [Fact]
    public void A_game_is_rebuilt_in_place_from_its_results_alone()
    {
        var saved = File.ReadAllText(Path.Combine(Fixtures, "game", "results.json"));
        scratch.Write("old/results.json", saved);
        scratch.Run(
            "game",
            Path.Combine(SharedData.Repository, "data", "games", "team.csv"),
            "--beta",
            "2",
            "--out",
            "new"
        );
        Assert.Equal(0, scratch.Run("report", "old").ExitCode);
        Assert.Equal(ChartsIn("new"), ChartsIn("old"));
        Assert.Equal(saved, File.ReadAllText(scratch.PathOf("old/results.json")));
    }

    [Fact]
    public void A_fresh_folder_is_rebuilt_to_the_same_page_whatever_the_names()
    {
        scratch.Write("g.csv", "player,cost\nC++,1\n(a),3\n<b>,4\n");
        scratch.Run("game", "g.csv", "--index", "FSII", "--out", "out");
        var page = File.ReadAllText(scratch.PathOf("out/report.html"));
        File.Delete(scratch.PathOf("out/report.html"));
        Assert.Equal(0, scratch.Run("report", "out").ExitCode);
        Assert.Equal(page, File.ReadAllText(scratch.PathOf("out/report.html")));
        Assert.Contains("(C++)+(a),2,FSII", File.ReadAllText(scratch.PathOf("out/interactions.csv")));
    }

    [Fact]
    public void A_figure_that_cannot_be_rebuilt_is_not_lost()
    {
        scratch.Write("g.csv", "player,cost\n" + string.Concat(Enumerable.Range(1, 11).Select(i => $"p{i},{i}\n")));
        scratch.Run("game", "g.csv", "--index", "STII", "--out", "out");
        var page = File.ReadAllText(scratch.PathOf("out/report.html"));
        var results = JsonNode.Parse(File.ReadAllText(scratch.PathOf("out/results.json")))!.AsObject();
        results.Remove("details");
        scratch.Write("out/results.json", results.ToJsonString());

        Assert.Contains("report.earlier.html", scratch.Run("report", "out").Error);
        Assert.Equal(page, File.ReadAllText(scratch.PathOf("out/report.earlier.html")));
        var rebuilt = File.ReadAllText(scratch.PathOf("out/report.html"));
        Assert.Contains("Credit in g.csv", rebuilt);
        Assert.Contains("gtfep game g.csv --index STII", rebuilt);
    }

    [OracleTheory]
    [InlineData("game-oracle", "game", "oracle_game.py", "--players Ana,Ben,Cy,Dee")]
    [InlineData("tune", "tune", "oracle_tune.py", "--players near,far --epochs 12 --controller tracker")]
    public void A_version_1_journal_answers_without_its_program(
        string name,
        string command,
        string script,
        string flags
    )
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Fixtures, name)))
        {
            scratch.Write($"out/{Path.GetFileName(file)}", File.ReadAllBytes(file));
        }

        var run = scratch.Run([
            command,
            "--oracle",
            $"python3 scripts/{script}",
            .. flags.Split(' '),
            "--out",
            "out",
            "--json",
        ]);
        Assert.Contains("Resuming", run.Error);
        SavedJson.AssertHolds(SavedJson.Read(scratch.PathOf("out/expected.json")), run.Json);
    }

    [Fact]
    public void A_damaged_analysis_is_refused_clearly()
    {
        var saved = File.ReadAllText(Path.Combine(Fixtures, "game", "results.json"));
        scratch.Write("a/results.json", saved.Replace("\"Ana\":", "\"Ann\":"));
        var result = scratch.Run("report", "a");
        Assert.Equal(2, result.ExitCode);
        Assert.Contains("damaged", result.Error);
    }

    public void Dispose() => scratch.Dispose();

    private string[] ChartsIn(string folder)
    {
        var page = File.ReadAllText(scratch.PathOf($"{folder}/report.html"));
        return [.. page.Split("<div class=\"chart\">").Skip(1).Select(rest => rest.Split("</script>")[0])];
    }
}
