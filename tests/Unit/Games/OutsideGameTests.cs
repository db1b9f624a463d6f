using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using GtFep.Experiments.Games;

namespace GtFep.Tests.Games;

/// <summary>Answers from shapiq, and exact fractions from independent closed forms.</summary>
public sealed class OutsideGameTests
{
    [SharedTheory]
    [InlineData("airport5.csv")]
    [InlineData("bankruptcy3.csv")]
    [InlineData("eec1958.csv")]
    [InlineData("glove3.csv")]
    [InlineData("majority3.csv")]
    [InlineData("random10.csv")]
    [InlineData("random4_nonzero_empty.csv")]
    [InlineData("random7.csv")]
    [InlineData("unsc15.weights.csv")]
    public void Small_games_have_the_expected_values_and_indices(string file)
    {
        var expected = JsonSerializer.Deserialize<JsonElement>(
            File.ReadAllText(SharedData.File($"games/exact/{file.Split('.')[0]}.expected.json"))
        );
        void Agree(string field, IReadOnlyDictionary<string, double> actual) =>
            Assert.All(expected.GetProperty("exact_rational").GetProperty(field).EnumerateObject(), entry =>
                Assert.Equal(
                    entry
                        .Value.GetString()!
                        .Split('/')
                        .Select(part => double.Parse(part, CultureInfo.InvariantCulture))
                        .Aggregate((top, bottom) => top / bottom),
                    actual[entry.Name],
                    1e-10
                )
            );

        var source = Read("exact/" + file);
        var result = new GameAnalysis(source, new()).Run();
        Assert.Equal(expected.GetProperty("empty_value").GetDouble(), result.Baseline);
        Assert.All(expected.GetProperty("moebius").EnumerateObject().Where(entry => entry.Name.Length > 0), entry =>
            Assert.Equal(entry.Value.GetDouble(), result.Dividends[entry.Name], 1e-10)
        );
        Agree("shapley", result.Shapley);
        Agree("banzhaf", result.Banzhaf!);
        foreach (var index in new[] { "sii", "ksii", "stii", "fsii" })
        {
            Agree(
                index + "2",
                new GameAnalysis(source, new() { Index = IndexNames.Parse(index) }).Run().Interactions!.Values
            );
        }
    }

    [SharedTheory]
    [InlineData("soum30", 1.32e-2)]
    [InlineData("electoral2024", 1.54e-3)]
    [InlineData("airport30", 8.31)]
    public void Large_games_are_exact_without_a_table_and_estimated_better_than_by_shapiq(
        string name,
        double shapiqAt500
    )
    {
        var source = Read($"large/{name}.csv");
        var truth = File.ReadLines(SharedData.File($"games/large/{name}.shapley.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(row => row[0], row => double.Parse(row[1], CultureInfo.InvariantCulture));
        var exact = new GameAnalysis(source, new()).Run();
        Assert.All(truth, player => Assert.Equal(player.Value, exact.Shapley[player.Key], 1e-13));

        var estimates = Enumerable
            .Range(700, 3)
            .Select(seed => new GameAnalysis(source, new() { Budget = 500, Seed = (ulong)seed }).Run());
        Assert.InRange(
            estimates.Average(estimate =>
                truth.Average(player => Math.Pow(estimate.Shapley[player.Key] - player.Value, 2))
            ),
            1e-12,
            shapiqAt500
        );
    }

    [SharedTheory]
    [InlineData("glove3.game.json")]
    [InlineData("glove3.game.npz")]
    [InlineData("glove3_offset.game.json")]
    [InlineData("glove3_offset.game.npz")]
    public void Games_saved_by_shapiq_are_the_glove_game(string file) =>
        Assert.Equal([0, 0, 0, 0, 0, 1, 1, 1], Read("shapiq/" + file).Game.ToTable());

    [SharedFact]
    public void Saved_values_match_the_files_that_shapiq_writes()
    {
        using var scratch = new Scratch();
        Assert.Equal(
            0,
            scratch.Run("game", SharedData.File("games/exact/glove3.csv"), "--index", "k-SII", "--out", "out").ExitCode
        );
        foreach (var (ourFile, theirFile) in new[] { ("shapley", "SV"), ("interactions", "k-SII") })
        {
            var ours = JsonNode.Parse(File.ReadAllText(scratch.PathOf($"out/{ourFile}.shapiq.json")))!.AsObject();
            var theirs = JsonNode
                .Parse(File.ReadAllText(SharedData.File($"games/shapiq/glove3.{theirFile}.json")))!
                .AsObject();
            Assert.Equal(theirs.Select(field => field.Key), ours.Select(field => field.Key));
            Assert.True(JsonNode.DeepEquals(theirs["metadata"], ours["metadata"]));
            Assert.Equal(
                theirs["data"]!.AsObject().Select(entry => entry.Key),
                ours["data"]!.AsObject().Select(entry => entry.Key)
            );
            Assert.All(theirs["data"]!.AsObject(), entry =>
                Assert.Equal((double)entry.Value!, (double)ours["data"]![entry.Key]!, 1e-12)
            );
        }
    }

    private static GameSource Read(string file) => GameText.Read(File.ReadAllBytes(SharedData.File("games/" + file)));
}
