using System.Text.Json;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Tests.Games;

public sealed class SharingTests
{
    private static readonly GameSource Gloves = GameSource.OfTable(["L1", "L2", "R"], [0, 0, 0, 0, 0, 1, 1, 1]);

    [Fact]
    public void Left_gloves_that_unite_win_half_and_the_rest_stand_alone()
    {
        var result = Analyse(Gloves, new() { Groups = "L1 + L2" });
        Assert.Equal([0.25, 0.25, 0.5], result.Owen!.Values);
        Assert.Equal([("L1+L2", 0.5), ("R", 0.5)], result.Groups!.Select(group => (group.Name, group.Value)));
        Assert.EndsWith("group of one: R.", Assert.Single(result.Warnings));
    }

    [Fact]
    public void The_core_of_the_glove_game_gives_all_to_the_right_glove()
    {
        var result = Analyse(Gloves, new() { Core = true });
        Assert.Equal([0, 0, 1], result.Nucleolus!.Values);
        Assert.Equal(0, result.LeastCore!.Epsilon);
        Assert.False(result.Core!.IsEmpty);
        Assert.Equal(new LeavingCoalition("L1+R", 1.0 / 6), result.Core.WouldLeave);
    }

    [Fact]
    public void Costs_are_shared_as_costs()
    {
        var result = Analyse(GameSource.OfAirport(["A", "B", "C"], [1, 2, 4]), new() { Core = true });
        Assert.Equal(["1/2", "3/4", "11/4"], result.Core!.NucleolusFractions.Values);
        Assert.Equal(-0.5, result.LeastCore!.Epsilon);
        Assert.True(result.Core.ContainsShapley);
    }

    [Theory]
    [InlineData(1, "prenucleolus")]
    [InlineData(2.9999999999999996, "may be rounding")]
    public void An_empty_core_is_explained(double together, string expected) =>
        Assert.Contains(
            Analyse(GameSource.OfTable(["A", "B"], [0, 1, 2, together]), new() { Core = true }).Warnings,
            warning => warning.Contains(expected)
        );

    [SharedFact]
    public void The_least_core_agrees_with_SciPy()
    {
        var answers = Directory.GetFiles(SharedData.File("games/exact"), "*.expected.json");
        Assert.NotEmpty(answers);
        Assert.All(answers, path =>
        {
            var table = path.Replace(".expected.json", ".csv");
            var source = GameFile.Read(File.Exists(table) ? table : table.Replace(".csv", ".weights.csv"));
            using var expected = JsonDocument.Parse(File.ReadAllText(path));
            var epsilon = expected.RootElement.GetProperty("least_core_epsilon_lp").GetDouble();
            Assert.Equal(epsilon, Analyse(source, new() { Core = true }).LeastCore!.Epsilon, 1e-12);
        });
    }

    [Fact]
    public void Names_may_hold_the_separators() =>
        Assert.Equal(
            [Coalition.Of(0, 1), Coalition.Of(2, 3)],
            GroupList.Parse("C+++C, Doe, J.+(a+b)", ["C", "C++", "Doe, J.", "a+b"])
        );

    [Theory]
    [InlineData("p1+q", false, null, "'q' is no player")]
    [InlineData("p1+p2,p1", false, null, "'p1' is named twice")]
    [InlineData("p1+,p2", false, null, "a name is missing")]
    [InlineData("", false, null, "a name is missing")]
    [InlineData("p1+p2", false, null, "Estimate them with --budget")]
    [InlineData("p1+p2", false, 11, "at least 12 for these groups")]
    [InlineData(null, true, null, "its limit is 20 players")]
    public void What_cannot_be_done_is_refused_at_once(string? groups, bool core, int? budget, string expected)
    {
        var settings = new GameSettings
        {
            Groups = groups,
            Core = core,
            Budget = budget,
        };
        Assert.Contains(expected, Assert.Throws<InputException>(() => new GameAnalysis(Vote(40), settings)).Message);
    }

    [Fact]
    public void The_core_is_not_sampled() =>
        Assert.Contains(
            "--core needs all 8",
            Assert.Throws<InputException>(() => new GameAnalysis(Gloves, new() { Core = true, Budget = 7 })).Message
        );

    [Theory]
    [InlineData(200, false)]
    [InlineData(1500, true)]
    public void Shapley_and_Owen_values_share_one_budget(int budget, bool isExact)
    {
        var vote = Vote(30);
        var asked = new List<Coalition>();
        double[] Counted(Coalition[] coalitions)
        {
            asked.AddRange(coalitions);
            return vote.Evaluate(coalitions);
        }

        var groups = string.Join(',', vote.Names.Chunk(6).Select(members => string.Join('+', members)));
        var needed = 32 + (5 * 16 * 62);
        budget += isExact ? needed : 0;
        var result = Analyse(vote with { Evaluate = Counted }, new() { Groups = groups, Budget = budget });
        Assert.InRange(asked.Count, budget / 2, budget);
        Assert.Equal(asked.Count, asked.Distinct().Count());
        Assert.Equal(asked.Count, result.Evaluations);
        Assert.Equal(isExact, result.OwenStandardErrors!.Values.All(error => error == 0));
        Assert.Equal(isExact, result.Owen!.SequenceEqual(Analyse(vote, new() { Groups = groups }).Owen!));
    }

    [Fact]
    public void Groups_and_the_core_enter_a_folders_identity_only_when_given()
    {
        static string Identity(GameSettings settings) => JsonOutput.Line(settings.IdentityFor("input", ["A", "B"]));
        Assert.Contains("\"budget\":null,\"seed\":1}", Identity(new()));
        Assert.Contains("\"seed\":1,\"groups\":\"A\",\"core\":true}", Identity(new() { Groups = "A", Core = true }));
    }

    [Fact]
    public void An_index_that_leaves_groups_out_says_that_they_are_zero()
    {
        var settings = new GameSettings { Index = InteractionIndex.ShapleyInteraction };
        var sparse = GameSource.OfDividends(Roster.Numbered(30), [new(Coalition.Of(0, 1), 1)]);
        Assert.Contains("are zero", Assert.Single(Analyse(sparse, settings).Warnings));
        Assert.Empty(Analyse(Gloves, settings).Warnings);
    }

    private static GameResult Analyse(GameSource source, GameSettings settings) =>
        new GameAnalysis(source, settings).Run();

    private static GameSource Vote(int players) =>
        GameSource.OfVote(
            Roster.Numbered(players),
            players * players / 4,
            [.. Enumerable.Range(1, players).Select(weight => (long)weight)]
        );
}
