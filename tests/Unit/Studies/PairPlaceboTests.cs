using GtFep.Experiments.Findings;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using static GtFep.Experiments.Findings.Verdict;

namespace GtFep.Tests.Studies;

/// <summary>
/// The signs of pair dividends count only where shifted tracks lack the correlation that forces them.
/// </summary>
public sealed class PairPlaceboTests
{
    private static readonly TrackSet Followers = SimulatedMovers.Following(new RandomStream(3));

    [Theory]
    [InlineData(0.8, 100, Supported)]
    [InlineData(0.8, 5, Supported)]
    [InlineData(0.58, 100, Inconclusive)]
    [InlineData(0.44, 100, NoEffect)]
    [InlineData(0.44, 5, Inconclusive)]
    public void Neighbours_must_be_more_alike_than_in_every_placebo(double observed, int blockSteps, Verdict verdict) =>
        Assert.Equal(verdict, PairJudge.BeyondPlacebo(new PlaceboTest(observed, [0.4, 0.5, 0.6]), blockSteps));

    [Fact]
    public void A_sure_but_small_excess_is_no_effect() =>
        Assert.Equal(NoEffect, PairJudge.BeyondPlacebo(new PlaceboTest(0.96, [0.92, 0.925, 0.93]), blockSteps: 100));

    [Fact]
    public void Independent_movers_get_no_support()
    {
        Func<RandomStream, TrackSet>[] kinds =
        [
            SimulatedMovers.Straight,
            SimulatedMovers.Dispersing,
            SimulatedMovers.Circling,
            SimulatedMovers.SharedLanes,
        ];
        var random = new RandomStream(3);
        Assert.All(kinds, simulate => Assert.DoesNotContain(Supported, PlaceboTrial.Pairs(simulate(random), random)));
    }

    [Fact]
    public void Planted_following_is_found_and_shown_whatever_the_sight()
    {
        var own = Run(Followers, Sight.Own);
        var shared = Run(Followers, Sight.Shared);
        Assert.Equal(Supported, shared.VerdictOn("dividend-aligned"));
        Assert.Equal(Supported, shared.VerdictOn("dividend-opposed"));
        Assert.Equal(own.PairDividends, shared.PairDividends);
        Assert.Equal(own.NeighbourLikeness!.Placebos, shared.NeighbourLikeness!.Placebos);
        Assert.Contains(shared.Figures, figure => figure.Title == PlaceboFigures.LikenessTitle);
    }

    [Fact]
    public void A_shift_keeps_each_focal_individual_and_changes_its_company()
    {
        var tracks = new ShiftedTracks(Windows.Of(Followers).Validation, blocks: 2, scenes: 50);
        var recorded = tracks.Recorded(neighbours: 3);
        var shifted = tracks.Shifted(neighbours: 3, new RandomStream(1));
        Assert.Equal(recorded.Select(pair => pair.First), shifted.Select(pair => pair.First));
        Assert.All(recorded, pair => Assert.Equal(pair.First.Window.Step, pair.Second.Window.Step));
        Assert.Contains(shifted, pair => pair.First.Window.Step != pair.Second.Window.Step);
        Assert.All(shifted, pair => Assert.NotEqual(pair.First.Window.Segment.Track, pair.Second.Window.Segment.Track));
    }

    [Fact]
    public void The_quick_fit_is_that_of_the_prior()
    {
        var training = Windows.Of(Followers).Train;
        var prior = VelocityPrior.Of(training);
        var scenes = new Scenes(training, 10).Draw(4000, new RandomStream(0));
        static IEnumerable<MoverPair> PairsOf(Mover[] scene) =>
            scene.Skip(1).Select(other => new MoverPair(scene[0], other, scene[0].DistanceTo(other)));
        var refitted = PairGame.Refit(prior with { Correlation = 0, Reach = 1 }, [.. scenes.SelectMany(PairsOf)]);
        Assert.Equal(prior.Correlation, refitted.Correlation, 1e-9);
        Assert.Equal(prior.Reach, refitted.Reach, 1e-9);
    }

    [Fact]
    public void The_expected_dividend_is_the_mean_over_noisy_readings()
    {
        const double Tau = 0.2;
        var random = new RandomStream(1);
        var prior = new VelocityPrior(Variance: 0.1, Correlation: 0.8, Reach: 20, Persistence: 0.9);
        var pair = new Scenes(Windows.Of(Followers).Validation, 2).Draw(random);
        double Dividend(int _)
        {
            var readings = Array.ConvertAll(pair, mover => VelocityPrior.Read(mover, Tau, random));
            var game = Game.FromFunction(2, coalition => prior.Value(pair, readings, [Tau, Tau], coalition));
            return Harsanyi.Dividend(Coalition.Grand(2), game);
        }

        var sampled = Statistics.Mean([.. Enumerable.Range(0, 10_000).Select(Dividend)]);
        var exact = PairGame.ExpectedDividend(new MoverPair(pair[0], pair[1], pair[0].DistanceTo(pair[1])), prior, Tau);
        Assert.Equal(sampled.Mean, exact, sampled.High - sampled.Low);
    }

    private static CreditFindings Run(TrackSet tracks, Sight sight)
    {
        var settings = new CreditSettings
        {
            Runs = 6,
            Epochs = 1,
            NetworkAgents = 0,
            Agents = 6,
            Tau = null,
            Sight = sight,
        };
        return Catalogue.Credit.Run(settings, new Recording("followers", tracks)).Findings;
    }
}
