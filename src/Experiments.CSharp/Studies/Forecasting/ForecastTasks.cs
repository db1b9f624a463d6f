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
    /// <summary>Twice the standard deviation is a quarter of the precision.</summary>
    public const double PrecisionAfterDoubling = 0.25;

    private const int ScenesPerEpoch = 32;

    private readonly Windows windows;

    /// <summary>Null under the paper protocol.</summary>
    private readonly Sensing? sensing;

    public ForecastTasks(Protocol protocol, ISensingSettings settings, StudyInputs inputs)
    {
        windows = Windows.Of(inputs.Tracks);
        sensing = protocol == Protocol.Calibrated ? new Sensing(settings, inputs, parts => parts.Validation) : null;
    }

    /// <summary>Under the paper protocol vehicles do not interact, so a run follows one.</summary>
    public int Agents => sensing?.Scenes.Size ?? 1;

    /// <summary>A run in which the noise's standard deviation is twice as large from an epoch on.</summary>
    public PrecisionTask Start(RandomStream random, int noiseDoublesAt = int.MaxValue)
    {
        double Fade(int epoch) => epoch < noiseDoublesAt ? 1 : PrecisionAfterDoubling;
        return sensing is null ? AsPublished(random, Fade) : Calibrated(sensing, random, Fade);
    }

    private PrecisionTask AsPublished(RandomStream random, Func<int, double> fade)
    {
        var scorer = PaperForecast.EpochScorer(windows);
        return (epoch, betas, _) =>
        {
            var score = scorer(betas[0] * fade(epoch), random.Split(epoch));
            return new Epoch([score.Credit], score.Credit) { Extra = score.Error };
        };
    }

    private PrecisionTask Calibrated(Sensing team, RandomStream random, Func<int, double> fade)
    {
        var games = team.Games(team.Scenes.Draw(ScenesPerEpoch, random.Split("scenes")));
        double[] Scaled(double[] values) => Array.ConvertAll(values, value => value * team.PrecisionUnit);
        Epoch Scored(double[] credit, TeamOutcome all) =>
            new(credit, team.PrecisionUnit * all.Value / Agents) { Extra = all.Error };

        int? epochRead = null;
        return (epoch, betas, wantsCredit) =>
        {
            if (epoch != epochRead)
            {
                games.Read([.. Enumerable.Repeat(team.Tau * fade(epoch), Agents)], random.Split(epoch));
                epochRead = epoch;
            }

            if (!wantsCredit)
            {
                return Scored([], games.PlayTogether(Scaled(betas)));
            }

            var (game, error) = games.Play(Scaled(betas));
            return Scored(Scaled(Shapley.Exact(game)), new TeamOutcome(game.GrandValue, error));
        };
    }
}
