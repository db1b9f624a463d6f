using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The units of a forecasting study.</summary>
internal sealed record ForecastUnits(string Error, string Credit)
{
    public static ForecastUnits Of(Protocol protocol, TrackSummary data) =>
        protocol == Protocol.Paper
            ? new ForecastUnits(PaperForecast.Unit(data), PaperForecast.Unit(data))
            : new ForecastUnits(data.Unit, $"{data.Unit}² saved");
}

/// <summary>
/// Forecasting as a task for controllers: each epoch scores the same validation data with fresh noise. The score is
/// the agents' mean credit, and the second measure is the forecast error.
/// </summary>
internal sealed class ForecastTasks
{
    private const int ScenesPerEpoch = 32;

    /// <summary>Twice the standard deviation is a quarter of the precision.</summary>
    private const double PrecisionAfterDoubling = 0.25;

    private readonly Windows windows;
    private readonly double tau;

    /// <summary>Null under the paper protocol.</summary>
    private readonly Scenes? scenes;

    public ForecastTasks(TrackSet tracks, Protocol protocol, double tau, int mostAgents)
    {
        this.tau = tau;
        windows = Windows.Of(tracks);
        scenes = protocol == Protocol.Calibrated ? new Scenes(windows.Validation, mostAgents) : null;
    }

    /// <summary>Under the paper protocol vehicles do not interact, so a run follows one.</summary>
    public int Agents => scenes?.Size ?? 1;

    /// <summary>A run in which the noise's standard deviation is twice as large from an epoch on.</summary>
    public PrecisionTask Start(RandomStream random, int noiseDoublesAt = int.MaxValue)
    {
        double Fade(int epoch) => epoch < noiseDoublesAt ? 1 : PrecisionAfterDoubling;
        return scenes is null ? AsPublished(random, Fade) : Calibrated(scenes, random, Fade);
    }

    private PrecisionTask AsPublished(RandomStream random, Func<int, double> fade)
    {
        var scored = PaperForecast.EpochBatch(windows);
        return (epoch, betas, _) =>
        {
            var score = PaperForecast.Score(windows.Train, scored, [betas[0] * fade(epoch)], random.Split(epoch))[0];
            return new Epoch([score.Credit], score.Credit) { Extra = score.Error };
        };
    }

    private PrecisionTask Calibrated(Scenes source, RandomStream random, Func<int, double> fade)
    {
        var batch = new SceneBatch(
            source.Draw(ScenesPerEpoch, random.Split("scenes")),
            VelocityPrior.Of(windows.Train)
        );
        return (epoch, betas, wantsCredit) =>
        {
            double[] taus = [.. Enumerable.Repeat(tau * fade(epoch), Agents)];
            var play = batch.Read(taus, random.Split(epoch)).Play(betas);
            var credit = wantsCredit ? Shapley.Exact(play.Game) : [];
            return new Epoch(credit, play.Game.GrandValue / Agents) { Extra = play.Error };
        };
    }
}
