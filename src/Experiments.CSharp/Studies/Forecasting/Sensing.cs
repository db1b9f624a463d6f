using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Studies;

/// <summary>What the members of a calibrated forecasting team read.</summary>
public enum Sight
{
    /// <summary>Each reads only its own motion. Members help each other only where neighbours move alike.</summary>
    Own,

    /// <summary>Each also reads every other member, less sharply with distance, which makes it a team's game.</summary>
    Shared,
}

/// <summary>The settings that the calibrated forecasting experiments have in common.</summary>
internal interface ISensingSettings
{
    double? Tau { get; }

    int Agents { get; }

    Sight Sight { get; }
}

/// <summary>
/// The calibrated forecasting game on one part of a recording: its scenes, its prior and its true precision.
/// </summary>
internal sealed class Sensing
{
    /// <summary>Where τ is set from the data, controllers work in the unit of length that makes it this.</summary>
    public const double NominalTau = 4;

    /// <summary>Noise this many times smaller or larger than the motion, in variance, leaves little to weigh.</summary>
    private const double MostNoiseRatio = 100;

    private const double MostVarianceRatio = 2;

    private readonly Sight sight;

    /// <param name="settings">The team.</param>
    /// <param name="inputs">The recording, and where to warn of what makes the results hard to read.</param>
    /// <param name="scored">Picks the part that scenes are drawn from.</param>
    public Sensing(ISensingSettings settings, StudyInputs inputs, Func<Windows, Window[]> scored)
    {
        var windows = Windows.Of(inputs.Tracks);
        sight = settings.Sight;
        Prior = VelocityPrior.Of(windows.Train);
        if (!(Prior.Variance > 0) && (settings.Tau is null || sight == Sight.Shared))
        {
            throw new UnsuitableDataException("Nothing moves in the training part, so there is nothing to forecast.");
        }

        Scenes = new Scenes(scored(windows), settings.Agents);
        Tau = settings.Tau ?? MatchedTau;
        PrecisionUnit = settings.Tau is null ? Tau / NominalTau : 1;
        WarnOfSmallScenes(settings.Agents, inputs.Progress);
        WarnOfNoise(inputs.Progress);
        WarnOfChange(VelocityPriorFit.VarianceOf(scored(windows)), inputs.Progress);
    }

    public Scenes Scenes { get; }

    public VelocityPrior Prior { get; }

    /// <summary>The true precision of a reading, per square unit of the recording.</summary>
    public double Tau { get; }

    /// <summary>
    /// A controller's β times this is in the recording's units, and credit in those units times this is the
    /// controller's. Where τ is set from the data, that frees a contest of the recording's scale; otherwise it is 1.
    /// </summary>
    public double PrecisionUnit { get; }

    /// <summary>The τ at which a velocity reading's noise has the variance of the velocities themselves.</summary>
    private double MatchedTau => 1 / (Mover.SlopePrecision * Prior.Variance);

    public SceneGames Games(Mover[][] scenes) => Games(scenes, Prior);

    public SceneGames Games(Mover[][] scenes, VelocityPrior prior) =>
        sight == Sight.Shared ? new SharedSightBatch(scenes, prior) : new SceneBatch(scenes, prior);

    private void WarnOfSmallScenes(int asked, IProgress<Notice>? notices)
    {
        if (Scenes.Size < asked)
        {
            var alone = Scenes.Size == 1 ? ", so there is no team" : "";
            notices.Warn(
                $"scenes shrink from {asked} individuals to {Scenes.Size}, as few are present together{alone}."
            );
        }
    }

    private void WarnOfNoise(IProgress<Notice>? notices)
    {
        var noiseOverMotion = MatchedTau / Tau;
        if (noiseOverMotion is >= 1 / MostNoiseRatio and <= MostNoiseRatio)
        {
            return;
        }

        notices.Warn(
            $"at τ = {Words.Number(Tau)} the added noise is {(noiseOverMotion < 1 ? "negligible" : "overwhelming")}: "
                + $"its variance is {Words.Number(noiseOverMotion, 2)} times that of the velocities. "
                + "Use --tau auto to match the two."
        );
    }

    private void WarnOfChange(double scoredVariance, IProgress<Notice>? notices)
    {
        var ratio = scoredVariance / Prior.Variance;
        if (ratio is < 1 / MostVarianceRatio or > MostVarianceRatio)
        {
            notices.Warn(
                "the training and test parts differ: where forecasts are scored, "
                    + $"velocities have {Words.Number(ratio, 2)} "
                    + "times the variance that they have in training, so the best β need not be τ."
            );
        }
    }
}
