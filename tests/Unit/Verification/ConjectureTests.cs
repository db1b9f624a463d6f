using GtFep.Claims;
using GtFep.Theory;

namespace GtFep.Tests.Verification;

public sealed class ConjectureTests
{
    [Fact]
    public void A_false_condition_gives_its_smallest_counterexample_as_a_value()
    {
        var cases = Any.Array(0, 8, Any.Whole("n", 0, 9));
        var result = Conjecture
            .ForAll("small", "No entry is above 6.", cases, numbers => numbers.All(n => n <= 6))
            .Check();
        Assert.False(result.Holds);
        Assert.Equal([7], result.Counterexample);
        Assert.Equal("(n = 7)\nthe condition is false", result.Details.Counterexample);
    }

    [Fact]
    public void A_comparison_shrinks_a_game_to_one_that_still_breaks_it()
    {
        static Expectation SameCredit(Game game) =>
            Expected.Equal("Shapley", Shapley.Exact(game)[0], "Banzhaf", Banzhaf.Exact(game)[0]);

        var game = Conjecture
            .ForAll("same", "Shapley is Banzhaf.", Any.WholeGame(1, 5), SameCredit)
            .Check()
            .Counterexample;
        // The two values agree on every game of up to two players.
        Assert.Equal(3, game.Players);
        Assert.NotEqual(Shapley.Exact(game)[0], Banzhaf.Exact(game)[0], 1e-6);
    }

    [Fact]
    public void A_case_without_comparisons_lies_outside_the_assumptions()
    {
        static IEnumerable<Expectation> Ordered((double A, double B) pair) =>
            pair.A < pair.B ? [Expected.AtMost("a²", pair.A * pair.A, "b²", pair.B * pair.B)] : [];

        var result = Conjecture
            .ForAll("square", "Squaring keeps order.", Any.Pair(Any.Number("a", 0, 5), Any.Number("b", 0, 5)), Ordered)
            .Check(cases: 200);
        Assert.True(result.Holds);
        Assert.Throws<InvalidOperationException>(() => result.Counterexample);
    }

    [Fact]
    public void An_exception_is_an_error_and_not_a_counterexample() =>
        Assert.Throws<InvalidOperationException>(() =>
            Conjecture.ForAll("broken", "", Any.Game(2), game => Shapley.Exact(game)[5] > 0).Check()
        );
}
