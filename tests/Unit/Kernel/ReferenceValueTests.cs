using GtFep.Theory;

namespace GtFep.Tests.Kernel;

/// <summary>The worked examples of docs/theory.md, computed by calling the kernel from C#.</summary>
public sealed class ReferenceValueTests
{
    [Theory]
    [InlineData(1, 1.0, 1.96859, 1.38629)]
    [InlineData(1, 10.0, 2.00000, 0.13863)]
    [InlineData(0, 1.0, 1.36508, 1.38629)]
    [InlineData(0, 10.0, 1.99986, 0.13863)]
    public void The_prisoners_dilemma_has_its_regret(int defaultStrategy, double beta, double epsilon, double bound)
    {
        var dilemma = StrategicGame.FromPayoffs([2, 2], [3, 3, 5, 0, 0, 5, 1, 1]);
        var play = CoalitionPolicy.Play([defaultStrategy, defaultStrategy], dilemma);
        var policy = CoalitionPolicy.Policy(beta, play, dilemma);
        double[] values = defaultStrategy == 1 ? [0, 1, 1, 6] : [0, 5, 5, 6];

        Assert.Equal(values, play.Values.ToTable());
        Assert.Equal(epsilon, Regret.OfPlayers(policy, dilemma).Max(), 5e-6);
        Assert.Equal(bound, CoalitionPolicy.EntropyBound(beta, 2), 5e-6);
    }

    [Fact]
    public void A_negative_common_payoff_breaks_the_bound()
    {
        // The empty coalition is worth 0, so it beats every coalition that acts.
        var game = StrategicGame.FromPayoffs([2, 1], [-3, -3, -1, -1]);
        var play = CoalitionPolicy.Play([0, 0], game);
        var policy = CoalitionPolicy.Policy(10, play, game);

        Assert.Equal(2, Regret.OfPlayers(policy, game)[0], 1e-3);
    }

    [Fact]
    public void The_logit_bound_is_Lamberts_W_of_one_over_e() =>
        Assert.Equal(0.2784645427610738, JoinOrLeave.RegretBound(1), 1e-14);

    [Fact]
    public void The_entropy_term_remains_at_the_Shapley_peaks()
    {
        static double Worth(double beta) => 1 - (Math.Pow(beta - 2, 2) / 4);

        static Game Additive(double[] betas) =>
            Game.FromFunction(2, coalition => coalition.Members.Sum(i => Worth(betas[i])));

        Assert.Equal(0.0913335, EffectiveFreeEnergy.Gradient([2, 2], Additive)[0], 5e-8);
    }

    [Fact]
    public void Without_separability_credit_peaks_at_2_and_the_team_at_3()
    {
        static Game At(double first, double second)
        {
            var firstAlone = -Math.Pow(first - 1, 2);
            var secondAlone = -Math.Pow(second - 1, 2);
            var together = -Math.Pow(first - 3, 2) - Math.Pow(second - 3, 2);
            return Game.FromTable([0, firstAlone, secondAlone, together]);
        }

        var grid = Enumerable.Range(2, 49).Select(step => step / 10.0).ToArray();

        Assert.Equal(2, grid.MaxBy(beta => Shapley.Exact(At(beta, 2))[0]));
        Assert.Equal(2, grid.MaxBy(beta => Shapley.Exact(At(2, beta))[1]));
        Assert.Equal(3, grid.MaxBy(beta => At(beta, beta).GrandValue));
    }

    [Fact]
    public void The_fusion_game_has_its_credit_and_potential()
    {
        double[] truths = [1, 2, 4];
        var credit = Shapley.Exact(Fusion.Game(truths, truths));
        var before = Fusion.Game(truths, [0.7, 3, 2]);
        var after = Fusion.Game(truths, [2.2, 3, 2]);

        Assert.Equal([0.17694673, 0.31685068, 0.54592336], credit.Select(share => Math.Round(share, 8)));
        Assert.Equal(-0.1104683207, Shapley.Exact(after)[0] - Shapley.Exact(before)[0], 5e-11);
        Assert.Equal(-0.1104683207, Potential.HartMasColell(after) - Potential.HartMasColell(before), 5e-11);
    }

    [Fact]
    public void Three_idle_agents_have_a_half_each_where_softmax_gives_a_third()
    {
        var idle = PairwiseGame.FromDividends(0, [0, 0, 0], (_, _) => 0);

        Assert.Equal([0.5, 0.5, 0.5], MeanField.Solve(1, idle).Marginals);
        Assert.All(SoftmaxField.Solve(1, idle).Marginals, q => Assert.Equal(1.0 / 3, q, 1e-15));
    }

    [Fact]
    public void A_slightly_redundant_head_is_costly_to_prune()
    {
        var heads = Game.FromTable([0, 1, 1, 1.9]);

        Assert.Equal(-0.1, Harsanyi.Dividend(Coalition.Of(0, 1), heads), 1e-15);
        Assert.Equal(0.9, Pruning.Loss(1, Coalition.Grand(2), heads), 1e-15);
        Assert.Equal([0.9, 1], Pruning.Order(heads).Select(step => Math.Round(step.Loss, 12)));
    }
}
