using GtFep.Experiments.Forecasting;
using GtFep.Theory;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>
/// The recording beside its tracks shifted in time. Any fitted correlation above zero makes aligned pairs gain and
/// opposed pairs lose, so the signs say something only if that correlation is beyond what shifted tracks have.
/// </summary>
/// <param name="Likeness">The correlation of nearest neighbours' velocities in the training part.</param>
/// <param name="Dividends">Mean dividends with the prior fitted anew, for the kinds of pair that are judged.</param>
/// <param name="BlockSteps">About the length of the blocks within which tracks are shifted.</param>
internal sealed record PairPlacebo(
    PlaceboTest Likeness,
    OrderedDictionary<string, PlaceboTest> Dividends,
    int BlockSteps
)
{
    private const int TrainingScenes = 1000;
    private const int ScoredScenes = 600;

    /// <summary>As many as <see cref="VelocityPriorFit"/> takes.</summary>
    private const int TrainingNeighbours = 9;

    public static PairPlacebo Run(Windows windows, int sceneSize, double tau, RandomStream random) =>
        OfLikeness(windows, random) with
        {
            Dividends = Refitted(windows, sceneSize, tau, random),
        };

    /// <summary>Only the part that verdicts rest on.</summary>
    public static PairPlacebo OfLikeness(Windows windows, RandomStream random)
    {
        var training = Training(windows);
        double Shifted(int shift) => PairGame.Likeness(training.Shifted(neighbours: 1, random.Split(shift)));
        var recorded = PairGame.Likeness(training.Recorded(neighbours: 1));
        var test = new PlaceboTest(recorded, [.. Enumerable.Range(0, PlaceboTest.Count).Select(Shifted)]);
        return new PairPlacebo(test, [], ShiftedTracks.StepsOf(windows.Validation).Length);
    }

    /// <summary>In blocks about as long as the validation part, which is one block.</summary>
    private static ShiftedTracks Training(Windows windows)
    {
        var blocks = ShiftedTracks.StepsOf(windows.Train).Length / ShiftedTracks.StepsOf(windows.Validation).Length;
        return new ShiftedTracks(windows.Train, Math.Max(1, blocks), TrainingScenes);
    }

    private static OrderedDictionary<string, PlaceboTest> Refitted(
        Windows windows,
        int sceneSize,
        double tau,
        RandomStream random
    )
    {
        var prior = VelocityPrior.Of(windows.Train);
        var training = Training(windows);
        var scored = new ShiftedTracks(windows.Validation, blocks: 1, ScoredScenes);

        Dictionary<string, double> Shifted(int shift)
        {
            var stream = random.Split(shift);
            var refitted = PairGame.Refit(prior, training.Shifted(TrainingNeighbours, stream));
            return MeansByKind(scored.Shifted(sceneSize - 1, stream), refitted, tau);
        }

        var fitted = PairGame.Refit(prior, training.Recorded(TrainingNeighbours));
        var recorded = MeansByKind(scored.Recorded(sceneSize - 1), fitted, tau);
        var placebos = Enumerable.Range(0, PlaceboTest.Count).Select(Shifted).ToArray();
        PlaceboTest TestOf(string kind) =>
            new(recorded[kind], Array.ConvertAll(placebos, means => means.GetValueOrDefault(kind)));

        string[] judged = [PairSample.NearAligned, PairSample.Opposed];
        return new(judged.Where(recorded.ContainsKey).Select(kind => KeyValuePair.Create(kind, TestOf(kind))));
    }

    private static Dictionary<string, double> MeansByKind(MoverPair[] pairs, VelocityPrior prior, double tau)
    {
        var near = ArrayStatistics.MedianInplace(Array.ConvertAll(pairs, pair => pair.Distance));
        double Dividend(MoverPair pair) => PairGame.ExpectedDividend(pair, prior, tau);
        var kinds = pairs.GroupBy(pair => PairSample.KindOf(pair, near, prior), Dividend);
        return kinds.ToDictionary(kind => kind.Key, kind => kind.Average());
    }
}
