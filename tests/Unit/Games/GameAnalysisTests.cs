using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Theory;

namespace GtFep.Tests.Games;

public sealed class GameAnalysisTests
{
    private static readonly GameSource Runway = GameSource.OfAirport(
        Roster.Numbered(40),
        [.. Enumerable.Range(1, 40).Select(cost => (double)cost)]
    );

    [Fact]
    public void Every_shipped_example_is_read_and_its_credit_adds_up()
    {
        var files = Directory.GetFiles(Path.Combine(SharedData.Repository, "data", "games"), "*.csv");
        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            var result = new GameAnalysis(GameText.Read(File.ReadAllBytes(file)), new()).Run();
            Assert.Equal(result.GrandValue - result.Baseline, result.Shapley.Values.Sum(), 1e-12);
        });
    }

    [Fact]
    public void Rounding_error_is_not_called_synergy()
    {
        var additive = Game.FromFunction(14, team => team.Members.Sum(player => 0.1 * (player + 1)));
        var result = new GameAnalysis(GameSource.OfTable(Roster.Numbered(14), additive.ToTable()), new()).Run();
        Assert.Equal(DividendScope.Largest, result.DividendScope);
        Assert.Empty(result.Synergies);
        Assert.Empty(result.Conflicts);
    }

    [Fact]
    public void A_large_airport_is_exact_and_lists_its_pairs()
    {
        var result = new GameAnalysis(Runway, new()).Run();
        Assert.Equal(Enumerable.Range(1, 40).Sum(users => 1.0 / users), result.Shapley["p40"], 1e-13);
        Assert.Equal(new("p39+p40", -39), result.Conflicts.First());
    }

    [Fact]
    public void Many_players_with_few_dividends_get_indices_without_a_table()
    {
        var source = GameSource.OfDividends(Roster.Numbered(500), [new(Coalition.Of(0, 70, 499), 6)]);
        Assert.Equal(
            2,
            new GameAnalysis(source, new() { Index = InteractionIndex.ShapleyTaylor }).Run().Interactions!.Values[
                "p71+p500"
            ]
        );
    }

    [Theory]
    [InlineData(1.0, null, null, null, "--beta needs all 2^40 coalitions")]
    [InlineData(null, "SII", null, null, "--index needs all 2^40 coalitions")]
    [InlineData(null, "BII", null, null, "SII, k-SII, STII, FSII")]
    [InlineData(null, null, 41, null, "--order must be from 1")]
    [InlineData(0.0, null, null, null, "--beta must be above 0")]
    [InlineData(double.NaN, null, null, null, "--beta must be above 0")]
    [InlineData(null, null, null, 3, "--budget must be from 4")]
    [InlineData(1.0, null, null, 100, "needs all coalitions")]
    public void What_cannot_be_done_is_refused_at_once(
        double? beta,
        string? index,
        int? order,
        int? budget,
        string expected
    )
    {
        GameSettings Settings() =>
            new()
            {
                Beta = beta,
                Index = index is null ? null : IndexNames.Parse(index),
                Order = order,
                Budget = budget,
            };
        Assert.Contains(expected, Assert.Throws<InputException>(() => new GameAnalysis(Runway, Settings())).Message);
    }

    [Fact]
    public void Weights_too_fine_for_a_closed_form_point_to_a_budget()
    {
        var source = GameSource.OfVote(
            Roster.Numbered(40),
            20_000_000_000,
            [.. Enumerable.Range(0, 40).Select(player => 1_000_000_000L + player)]
        );
        Assert.Contains("--budget", Assert.Throws<InputException>(() => new GameAnalysis(source, new())).Message);
    }
}
