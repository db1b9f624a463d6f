using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Forecasting as a task for controllers: each epoch refits and scores the same validation data with fresh noise.</summary>
internal sealed class ForecastTasks
{
    public const int ScenesPerEpoch = 32;
    private readonly Windows windows;
    private readonly Scenes? scenes;
    private readonly double tau;

    public ForecastTasks(StudyContext study)
    {
        windows = Windows.Of(study.Tracks);
        if (study.Protocol == Protocol.Calibrated)
        {
            (tau, scenes) = (study.Settings.Tau, new Scenes(windows.Validation, study.Settings.Whole("agents", 1, 10)));
        }
    }

    /// <summary>Under the paper protocol vehicles do not interact, so a run follows one.</summary>
    public int Agents => scenes?.Size ?? 1;

    /// <summary>The score is the agents' mean credit, and the extra measure is the forecast error.</summary>
    /// <param name="noiseDoublesAt">The epoch from which the noise's standard deviation is twice as large.</param>
    public PrecisionTask Start(RandomStream random, int noiseDoublesAt = int.MaxValue)
    {
        double Fade(int epoch) => epoch < noiseDoublesAt ? 1 : 0.25;
        if (scenes is null)
        {
            var scored = PaperForecast.EpochBatch(windows);
            return (epoch, betas, _) =>
            {
                var score = PaperForecast.Score(windows.Train, scored, [betas[0] * Fade(epoch)], random.Split(epoch))[
                    0
                ];
                return new Epoch([score.Credit], score.Credit) { Extra = score.Error };
            };
        }

        var batch = new SceneBatch(
            scenes.Draw(ScenesPerEpoch, random.Split("scenes")),
            VelocityPrior.Of(windows.Train)
        );
        return (epoch, betas, wantsCredit) =>
        {
            var (game, error) = batch
                .Read([.. Enumerable.Repeat(tau * Fade(epoch), Agents)], random.Split(epoch))
                .Play(betas);
            return new Epoch(wantsCredit ? Shapley.Exact(game) : [], game.GrandValue / Agents) { Extra = error };
        };
    }

    public static string CreditUnit(FinishedStudy study) =>
        study.Protocol == Protocol.Paper ? ErrorUnit(study) : $"{ErrorUnit(study)}² saved";

    public static string ErrorUnit(FinishedStudy study) =>
        study.Protocol == Protocol.Paper ? PaperForecast.Unit(study.Data!) : study.Data!.Unit;

    /// <summary>The flags that only the calibrated protocol has.</summary>
    public static Settings WithScenes(Settings settings, Protocol protocol) =>
        protocol == Protocol.Paper ? settings : settings.With("tau", 4).With("agents", 8);
}
