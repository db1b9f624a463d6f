using GtFep.Experiments.Findings;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Theory;
using static GtFep.Experiments.Findings.Verdict;

namespace GtFep.Tests.Studies;

/// <summary>Each rule on made-up numbers, with a case for every verdict that it can give.</summary>
public sealed class VerdictRuleTests
{
    [Fact]
    public void A_negative_mean_whose_interval_spans_zero_is_no_evidence_against() =>
        Assert.Equal(Verdict.Inconclusive, Verdicts.AllPositive(new Estimate(-1, -3, 1)));

    [Fact]
    public void All_must_be_positive_and_one_negative_is_enough_against()
    {
        Assert.Equal(Supported, Verdicts.AllPositive(Between(1, 2), Between(0.1, 9)));
        Assert.Equal(NotSupported, Verdicts.AllPositive(Between(-1, 1), Between(-2, -1)));
        Assert.Equal(NoEffect, Verdicts.AllPositive(Between(1, 2), Between(0, 0)));
        Assert.Equal(Inconclusive, Verdicts.AllPositive(Between(1, 2), Between(-0.1, 9)));
    }

    [Theory]
    [InlineData(0.5, Supported, NotSupported)]
    [InlineData(1.5, Inconclusive, Inconclusive)]
    [InlineData(2.5, NotSupported, Supported)]
    public void A_threshold_must_lie_outside_the_interval(double threshold, Verdict above, Verdict below)
    {
        Assert.Equal(above, Verdicts.Above(threshold, Between(1, 2)));
        Assert.Equal(below, Verdicts.Below(threshold, Between(1, 2)));
    }

    [Theory]
    [InlineData(9.5, 10.7, Reproduced)]
    [InlineData(10.9, 12, Inconclusive)]
    [InlineData(8, 12, Inconclusive)]
    [InlineData(11.1, 12, NotReproduced)]
    [InlineData(7, 8.9, NotReproduced)]
    public void A_published_figure_is_missed_only_by_a_whole_interval(double low, double high, Verdict verdict) =>
        Assert.Equal(verdict, Verdicts.Near(10, 1, Between(10, 10), Between(low, high)));

    [Theory]
    [InlineData(10.2, 10.21, Reproduced)]
    [InlineData(9.9, 13, Inconclusive)]
    [InlineData(10.3, 10.31, NotReproduced)]
    [InlineData(9, double.PositiveInfinity, Inconclusive)]
    public void A_vertex_is_reproduced_only_by_its_whole_interval(double low, double high, Verdict verdict) =>
        Assert.Equal(verdict, Verdicts.VertexNear(10, Between(low, high)));

    [Fact]
    public void A_fall_too_noisy_to_be_shown_is_no_evidence_against_a_peak()
    {
        static PrecisionCurve With(double[] middle) =>
            new(
                [1, 2, 4],
                [
                    [0, 0.01],
                    middle,
                    [1, 1.02],
                ],
                new RandomStream(1)
            );
        Assert.Equal(CurveShape.Rising, With([1.1, 1.9]).Test.Shape);
        Assert.Equal(Inconclusive, Verdicts.InvertedU(With([1.1, 1.9])));
        Assert.Equal(NotSupported, Verdicts.InvertedU(With([0.7, 0.72])));
        Assert.Equal(Supported, Verdicts.InvertedU(With([2, 2.02])));
    }

    [Theory]
    [InlineData(4, Supported)]
    [InlineData(5, Inconclusive)]
    [InlineData(10, Inconclusive)]
    [InlineData(20, NotSupported)]
    [InlineData(0.9, NotSupported)]
    public void A_peak_is_near_within_a_factor_of_two(double beta, Verdict verdict) =>
        Assert.Equal(verdict, Verdicts.PeakNear(beta, Curve(0, 3, 4, 3, 0)));

    [Theory]
    [InlineData(9.5, 0.01, 0, Supported)]
    [InlineData(12, 0.01, 0, Supported)]
    [InlineData(8, 0.01, 0, NotSupported)]
    [InlineData(9.5, 3, 0, Inconclusive)]
    [InlineData(5, 0.01, 10, NoEffect)]
    public void Comparable_allows_a_tenth_of_the_gap_between_fixed_β(
        double score,
        double noise,
        double worst,
        Verdict verdict
    ) => Assert.Equal(verdict, ContestRules.Comparable(Runs(score, noise), Runs(10, 0), Runs(worst, 0.001)));

    [Theory]
    [InlineData(3, 0.1, Supported)]
    [InlineData(3, 2, Inconclusive)]
    [InlineData(3.9, 0.1, NotSupported)]
    [InlineData(5, 0.1, NotSupported)]
    public void Following_needs_β_to_come_down(double after, double noise, Verdict moved) =>
        Assert.Equal(moved, ContestRules.MovedDown(Runs(4, 0), Runs(after, noise)));

    [Fact]
    public void The_best_fixed_β_is_chosen_on_the_other_runs()
    {
        double[][] candidates =
        [
            [9, 1, 1],
            [2, 2, 2],
        ];
        Assert.Equal([2, 1, 1], ContestRules.BestElsewhere(candidates));
        Assert.Equal([9, 2, 2], ContestRules.WorstElsewhere(candidates));
    }

    [Fact]
    public void Among_equal_candidates_the_chosen_one_is_not_flattered()
    {
        var random = new RandomStream(5);
        double[] Noise() => [.. Enumerable.Range(0, 6).Select(_ => random.NextGaussian())];
        var contests = Enumerable.Range(0, 2000).Select(_ => new[] { Noise(), Noise(), Noise(), Noise() }).ToArray();
        Assert.Equal(0, contests.Average(contest => ContestRules.BestElsewhere(contest).Average()), 0.04);
        Assert.True(contests.Average(contest => contest.Max(scores => scores.Average())) > 0.35);
    }

    [Fact]
    public void A_lead_inside_the_margin_is_no_effect_and_a_wide_one_is_inconclusive()
    {
        Assert.Equal(Supported, Verdicts.AllAhead(1, Between(0.1, 0.2)));
        Assert.Equal(NoEffect, Verdicts.AllAhead(1, Between(2, 3), Between(-0.5, 0.9)));
        Assert.Equal(Inconclusive, Verdicts.AllAhead(1, Between(2, 3), Between(-0.5, 1.1)));
        Assert.Equal(NotSupported, Verdicts.AllAhead(1, Between(2, 3), Between(-0.5, -0.1)));
    }

    [Fact]
    public void Equal_errors_show_convergence_only_if_β_moved_and_the_runs_could_tell()
    {
        Assert.Equal(NoEffect, SensitivityJudge.Robustness([Runs(1, 0), Runs(1, 0)], [1.95, 2.1]));
        Assert.Equal(Supported, SensitivityJudge.Robustness([Runs(1, 0), Runs(1.02, 0.001)], [4, 4]));
        Assert.Equal(Inconclusive, SensitivityJudge.Robustness([Runs(1, 0), Runs(1, 0.1)], [4, 4]));
        Assert.Equal(NotSupported, SensitivityJudge.Robustness([Runs(1, 0), Runs(1.03, 0.001)], [4, 4]));
    }

    [Theory]
    [InlineData(new[] { Supported, Inconclusive, NotTestable }, Supported)]
    [InlineData(new[] { Supported, NotSupported }, Inconclusive)]
    [InlineData(new[] { NoEffect, NoEffect }, NoEffect)]
    [InlineData(new[] { NotTestable, Inconclusive }, Inconclusive)]
    [InlineData(new[] { NotTestable, NotTestable }, NotTestable)]
    public void Studies_that_can_tell_must_agree(Verdict[] verdicts, Verdict answer) =>
        Assert.Equal(answer, Answer.Combine(verdicts));

    [Theory]
    [InlineData(0.05, Supported)]
    [InlineData(0.09, Inconclusive)]
    [InlineData(0.15, NotSupported)]
    public void A_network_must_be_shown_within_a_tenth(double error, Verdict verdict) =>
        Assert.Equal(verdict, NetworkJudge.WithinTolerance(error, reach: 0.02));

    [Theory]
    [InlineData(-40, Supported)]
    [InlineData(-60, NotSupported)]
    public void Learners_must_halve_the_loss_of_every_baseline(double reward, Verdict verdict) =>
        Assert.Equal(verdict, ControlJudge.HalvesLoss(Runs(reward, 1), [Runs(-1000, 0), Runs(-100, 0)]));

    [Theory]
    [InlineData(1.05, 0.01, Supported)]
    [InlineData(1.05, 0.5, Inconclusive)]
    [InlineData(0.5, 0.01, NotSupported)]
    public void Shares_are_separable_only_if_shown_not_to_depend_on_the_others(
        double share,
        double noise,
        Verdict verdict
    ) => Assert.Equal(verdict, OwnPeakRules.Separable([Runs(1, 0), Runs(1, 0.001), Runs(share, noise)], reference: 0));

    [Fact]
    public void Own_peaks_are_judged_only_where_the_premises_hold()
    {
        var hill = Curve(0, 3, 4, 3, 0);
        var slope = Curve(0, 1, 2, 3, 4);
        Assert.Equal(Supported, OwnPeakRules.Decide(separable: Supported, ownShare: hill, order: hill));
        Assert.Equal(NotSupported, OwnPeakRules.Decide(separable: Supported, ownShare: hill, order: slope));
        Assert.Equal(NotTestable, OwnPeakRules.Decide(separable: Supported, ownShare: slope, order: hill));
        Assert.Equal(NotTestable, OwnPeakRules.Decide(separable: NotSupported, ownShare: hill, order: slope));
        Assert.Equal(Inconclusive, OwnPeakRules.Decide(separable: Inconclusive, ownShare: hill, order: hill));
    }

    private static Estimate Between(double low, double high) => new((low + high) / 2, low, high);

    private static double[] Runs(double mean, double noise) => [mean - noise, mean + noise, mean + noise, mean - noise];

    /// <summary>At β = 1, 2, 4, ..., with little noise.</summary>
    private static PrecisionCurve Curve(params double[] means)
    {
        double[] betas = [.. means.Select((_, place) => Math.Pow(2, place))];
        return new PrecisionCurve(
            betas,
            [.. means.Select((mean, place) => Runs(mean, 0.001 * place))],
            new RandomStream(1)
        );
    }
}
