using GtFep.Experiments.Forecasting;
using GtFep.Theory;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>
/// Mean pair dividends on the recording, and on its tracks shifted in time with the prior fitted anew. Any fitted
/// correlation above zero makes aligned pairs gain and opposed pairs lose, so only the comparison says anything.
/// </summary>
/// <param name="Aligned">Of near, aligned pairs; null where the recording has none.</param>
/// <param name="Opposed">Of opposed pairs; null where the recording has none.</param>
/// <param name="BlockSteps">The length of the blocks within which tracks are shifted.</param>
internal sealed record PairPlacebo(PlaceboTest? Aligned, PlaceboTest? Opposed, int BlockSteps)
{
    private const int TrainingScenes = 1000;
    private const int ScoredScenes = 600;

    /// <summary>As many as <see cref="VelocityPriorFit"/> takes.</summary>
    private const int TrainingNeighbours = 9;

    public static PairPlacebo Run(Windows windows, int sceneSize, double tau, RandomStream random)
    {
        var prior = VelocityPrior.Of(windows.Train);
        var blockSteps = ShiftedTracks.StepsOf(windows.Validation).Length;
        var blocks = Math.Max(1, ShiftedTracks.StepsOf(windows.Train).Length / blockSteps);
        var training = new ShiftedTracks(windows.Train, blocks, TrainingScenes);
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

        PlaceboTest? TestOf(string kind) =>
            recorded.TryGetValue(kind, out var observed)
                ? new PlaceboTest(observed, Array.ConvertAll(placebos, means => means.GetValueOrDefault(kind)))
                : null;

        return new PairPlacebo(TestOf(PairSample.NearAligned), TestOf(PairSample.Opposed), blockSteps);
    }

    private static Dictionary<string, double> MeansByKind(MoverPair[] pairs, VelocityPrior prior, double tau)
    {
        var near = ArrayStatistics.MedianInplace(Array.ConvertAll(pairs, pair => pair.Distance));
        double Dividend(MoverPair pair) => PairGame.ExpectedDividend(pair, prior, tau);
        var kinds = pairs.GroupBy(pair => PairSample.KindOf(pair, near, prior), Dividend);
        return kinds.ToDictionary(kind => kind.Key, kind => kind.Average());
    }
}
