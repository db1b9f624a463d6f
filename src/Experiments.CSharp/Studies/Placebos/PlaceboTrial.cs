using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The verdicts that rest on placebos, without the rest of their studies, for counting over simulations.</summary>
internal static class PlaceboTrial
{
    /// <summary>On aligned pairs, then on opposed ones, with the default scenes and τ set from the data.</summary>
    public static Verdict[] Pairs(TrackSet tracks, RandomStream random)
    {
        var inputs = new StudyInputs(tracks) { Random = random };
        var sensing = new Sensing(new CreditSettings { Tau = null }, inputs, parts => parts.Validation);
        var sample = PairSample.Measure(sensing.Scenes, sensing.Prior, sensing.Tau, random.Split("pairs"), true);

        // Without correlation the verdict is "no effect" whatever the placebo is.
        var placebo =
            sensing.Prior.Correlation > 0
                ? PairPlacebo.Run(Windows.Of(tracks), sensing.Scenes.Size, sensing.Tau, random.Split("placebo"))
                : null;
        return Array.ConvertAll(new PairJudge([sample], placebo).Rows(), row => row.Verdict);
    }

    public static Verdict Spread(Swarm swarm, Protocol protocol, RandomStream random)
    {
        var periods = new PrecisionFit(swarm, protocol).OverTime();
        var placebos = new SwarmPlacebo(swarm, protocol).Spreads(periods, random.Split("placebo"));
        return new SwarmSpreadJudge(periods, placebos).Verdict;
    }
}
