using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>
/// The verdicts that rest on placebos, without the rest of their studies, for counting over simulations.
/// </summary>
internal static class PlaceboTrial
{
    private const int Runs = 8;

    /// <summary>On aligned pairs, then on opposed ones, with the default scenes and τ set from the data.</summary>
    public static Verdict[] Pairs(TrackSet tracks, RandomStream random)
    {
        var inputs = new StudyInputs(tracks) { Random = random };
        var sensing = new Sensing(new CreditSettings { Tau = null }, inputs, parts => parts.Validation);
        var placebo = PairPlacebo.OfLikeness(Windows.Of(tracks), random.Split("placebo"));

        // More runs only settle the dividends' signs, which matter only once the placebo is passed.
        var isPassed = PairJudge.BeyondPlacebo(placebo.Likeness, placebo.BlockSteps) == Verdict.Supported;
        PairSample Sample(int run) =>
            PairSample.Measure(sensing.Scenes, sensing.Prior, sensing.Tau, random.Split(run), withMap: run == 0);
        PairSample[] samples = [.. Enumerable.Range(0, isPassed ? Runs : 1).Select(Sample)];
        return Array.ConvertAll(new PairJudge(samples, placebo).Rows(), row => row.Verdict);
    }

    public static Verdict Spread(Swarm swarm, Protocol protocol, RandomStream random)
    {
        var following = swarm.Following();
        if (!SwarmSpreadJudge.ShowsFollowing(following))
        {
            return Verdict.NotTestable;
        }

        var periods = new PrecisionFit(swarm, protocol).OverTime();
        var placebos = new SwarmPlacebo(swarm, protocol).Spreads(periods, random.Split("placebo"));
        return new SwarmSpreadJudge(periods, placebos, following).Verdict;
    }
}
