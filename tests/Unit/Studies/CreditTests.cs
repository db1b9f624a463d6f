using GtFep.Experiments.Findings;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Tests.Trajectories;
using GtFep.Theory;
using static GtFep.Experiments.Findings.Verdict;

namespace GtFep.Tests.Studies;

/// <summary>The credit study's rules, its controls, and whose claims it answers.</summary>
public sealed class CreditTests
{
    private static readonly CreditSettings Small = new()
    {
        Runs = 3,
        Epochs = 3,
        NetworkAgents = 0,
    };

    private static readonly Lazy<RunResults<CreditFindings>> AsPublished = new(() =>
        Catalogue.Credit.Run(Small with { Protocol = Protocol.Paper }, new Recording("traffic", RoundaboutTests.Small))
    );

    [Theory]
    [InlineData(0.5, 2, Supported)]
    [InlineData(-2, -0.5, NotSupported)]
    [InlineData(-0.05, 0.05, NoEffect)]
    [InlineData(-0.05, 2, Inconclusive)]
    public void A_steady_fall_needs_a_fall_in_every_third(double low, double high, Verdict verdict) =>
        Assert.Equal(verdict, MethodJudge.FallsSteadily(0.1, Between(1, 2), Between(low, high), Between(1, 2)));

    [Fact]
    public void Two_stages_cannot_show_a_steady_fall() =>
        Assert.Equal(NotTestable, MethodJudge.FallsSteadily(0.1, Between(1, 2), Between(1, 2)));

    [Theory]
    [InlineData(-2, -1, Supported)]
    [InlineData(-2, 1, Inconclusive)]
    [InlineData(0.5, 1, NotSupported)]
    [InlineData(-2e-11, -1e-11, NotSupported)]
    public void A_change_of_sign_must_pass_the_margin_on_both_sides(double low, double high, Verdict verdict) =>
        Assert.Equal(verdict, SignJudge.ChangesSign(1e-3, [Between(1, 2), Between(low, high)], [Between(1, 2)]));

    [Theory]
    [InlineData(-0.05, 0.05, true)]
    [InlineData(-0.05, 0.5, false)]
    public void A_control_matches_within_a_tenth_of_the_lead(double low, double high, bool isMatched) =>
        Assert.Equal(isMatched, LeadControls.IsMatched(Between(0.9, 1.1), Between(low, high)));

    [Fact]
    public void Dividends_are_summed_by_the_size_of_their_coalition()
    {
        var game = Harsanyi.ToGame([0, 1, 1, 2, 1, 3, 4, -5]);
        Assert.Equal([9.0, -5], DividendsAtBeta.Of(1, game).BySize);
    }

    [Fact]
    public void The_paper_is_answered_without_faulty_sensors_and_those_rows_are_context()
    {
        var results = AsPublished.Value;
        foreach (var id in new[] { "harsanyi-best", "harsanyi-faster", "pairwise-best", "harsanyi-steady" })
        {
            var answer = results.Answers.Single(answer => answer.Claim.Id == id);
            Assert.Contains("sound sensors", Assert.Single(answer.Evidence).Row.Reason);
            Assert.Contains(
                "faulty",
                results.Findings.Ledger.Single(row => row.Claim.Id == id && row.IsContext).Reason
            );
        }

        Assert.NotEqual(Supported, results.Findings.VerdictOn("dividend-sign-change"));
        AssertEveryRowHasItsExhibit(results.Findings);
    }

    [Fact]
    public void In_the_paper_game_harsanyi_credit_is_solo_values_on_one_batch()
    {
        var team = new TeamOfPositions(Windows.Of(RoundaboutTests.Small), Sensors.Faulty);
        var run = MethodComparison.Run(team, epochs: 3, new RandomStream(1));
        var harsanyi = run.Methods.Single(method => method.Name == CreditMethod.Harsanyi.Name).Errors;
        var solo = run.Controls!.Single(method => method.Name == CreditMethod.SoloOnce.Name).Errors;
        Assert.Equal(harsanyi[^1], solo[^1], 1e-3 * Math.Abs(harsanyi[^1] - harsanyi[0]));
    }

    [Theory]
    [InlineData(Sight.Own)]
    [InlineData(Sight.Shared)]
    public void The_networks_episodes_play_the_game_that_the_methods_play(Sight sight)
    {
        var inputs = new StudyInputs(RoundaboutTests.Small) { Random = new RandomStream(1) };
        var sensing = new Sensing(Small with { Tau = null, Sight = sight }, inputs, parts => parts.Validation);
        var team = new TeamOfNeighbours(sensing, sight);
        var coalition = Coalition.FromMask(0b111);
        var game = team.Weighted([.. Enumerable.Repeat(1.0, team.Players)], inputs.Random).Draw(new RandomStream(2));
        var episodes = team.Episodes(coalition, SceneBatch.Width, new RandomStream(2));
        Assert.Equal(game.Value(coalition), episodes.Average(episode => episode.Reward), 1e-9);
    }

    [Fact]
    public void With_τ_set_from_the_data_the_scale_changes_no_verdict()
    {
        static CreditFindings At(double scale)
        {
            var tracks = SimulatedMovers.Following(new RandomStream(3));
            Segment Scaled(Segment segment) =>
                segment with
                {
                    Positions = Array.ConvertAll(segment.Positions.ToArray(), place => scale * place),
                };
            var recording = new Recording("followers", tracks with { Segments = [.. tracks.Segments.Select(Scaled)] });
            var settings = Small with { Tau = null, Sight = Sight.Shared, Agents = 4 };
            return Catalogue.Credit.Run(settings, recording).Findings;
        }

        var small = At(1e-3);
        var large = At(700);
        Assert.Equal(
            small.Ledger.Select(row => (row.Verdict, row.Reason)),
            large.Ledger.Select(row => (row.Verdict, row.Reason))
        );
        AssertEveryRowHasItsExhibit(large);
    }

    [Fact]
    public void Results_that_were_saved_without_a_placebo_support_no_sign()
    {
        var folder = Path.Combine(SharedData.Repository, "tests", "Unit", "Fixtures", "v1", "credit");
        var results = Runner.Open([folder], Catalogue.All);
        var opposed = results.Answers.Single(answer => answer.Claim.Id == "dividend-opposed-calibrated");
        Assert.Equal(Inconclusive, opposed.Verdict);
        Assert.Contains("without a placebo", opposed.Reason);
        Assert.All(results.Studies, study => AssertEveryRowHasItsExhibit(study.Findings));
    }

    private static void AssertEveryRowHasItsExhibit(StudyFindings findings) =>
        Assert.All(findings.Ledger, row => Assert.Contains(findings.Exhibits, exhibit => exhibit.Title == row.Exhibit));

    private static Estimate Between(double low, double high) => new((low + high) / 2, low, high);
}
