using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The paper's players, the ten past positions of one vehicle, at APC's starting precision.</summary>
internal sealed class TeamOfPositions(Windows windows, Sensors sensors) : SensorTeam(TrackSet.Past, sensors)
{
    private const double Beta = 2;

    private readonly WindowBatch validation = PaperForecast.EpochBatch(windows);

    public override WeightedTeam Weighted(double[] weights, RandomStream run)
    {
        var predictor = NoisyTraining.Of(windows.Train).Fit(Spreads(weights), run.Split("training"));
        var spreads = Spreads(Quality);
        return new WeightedTeam(
            Draw: random => Play(predictor, spreads, Batch(random), random),
            Error: () => -Play(predictor, spreads, validation, run.Split("validation")).GrandValue
        );
    }

    public override DividendsAtBeta[] SweepDividends(RandomStream random)
    {
        var batch = Batch(random.Split("windows"));
        DividendsAtBeta At(double beta)
        {
            var spreads = PaperForecast.Spreads(beta);
            var predictor = NoisyTraining.Of(windows.Train).Fit(spreads, random.Split("training"));
            return DividendsAtBeta.Of(beta, Play(predictor, spreads, batch, random.Split("noise")));
        }

        return [.. Grids.Paper.Select(At)];
    }

    public override TeamEpisode[] Episodes(Coalition coalition, int count, RandomStream random)
    {
        var predictor = NoisyTraining.Of(windows.Train).Fit(PaperForecast.Spreads(Beta), random.Split("training"));
        var spreads = Spreads(Quality);
        int[] inputs = [.. coalition.Members.SelectMany(position => new[] { 2 * position, (2 * position) + 1 })];

        TeamEpisode Episode()
        {
            var window = Pick(random);
            var noise = Noise(random);
            var seen = Array.ConvertAll(inputs, i => LinearPredictor.Numbers(window)[i] + (spreads[i / 2] * noise[i]));
            var errorWithNone = predictor.Error(window, noise, spreads, present: 0);
            return new TeamEpisode(seen, errorWithNone - predictor.Error(window, noise, spreads, coalition.Mask));
        }

        return [.. Enumerable.Range(0, count).Select(_ => Episode())];
    }

    private static double[] Spreads(double[] weights) =>
        Array.ConvertAll(weights, weight => 1 / Math.Sqrt(Beta * weight));

    private static double[] Noise(RandomStream random)
    {
        var noise = new double[LinearPredictor.Inputs];
        random.FillGaussian(noise);
        return noise;
    }

    /// <summary>A coalition's value is minus its mean error on the batch.</summary>
    private Game Play(LinearPredictor predictor, double[] spreads, WindowBatch batch, RandomStream random)
    {
        var noise = batch.DrawNoise(random);
        double Value(Coalition present) => -predictor.TotalError(batch, noise, spreads, present.Mask) / batch.Count;
        return Game.FromFunction(Players, Value);
    }

    private WindowBatch Batch(RandomStream random) =>
        new([.. Enumerable.Range(0, PointLanes.Width).Select(_ => Pick(random))]);

    private Window Pick(RandomStream random) => windows.Validation[random.NextInt(windows.Validation.Length)];
}
