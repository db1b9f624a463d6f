using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.Sweep"/>.</summary>
public sealed record SweepSettings : ProtocolSettings, ISensingSettings
{
    /// <summary>Independent runs, each of which tries every β on the same noise.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 50;

    /// <summary>
    /// The precisions to try: by default 0.5, 1, ... 5 under the paper protocol, and else 1/8, 1/4, ... 64.
    /// </summary>
    [BetasSetting]
    public IReadOnlyList<double> Betas
    {
        get => field ?? (IsPaper ? Grids.Paper : Grids.Doubling);
        init;
    }

    /// <summary>
    /// Calibrated only: the true precision of a reading, per square unit of length. If null, it is
    /// set so that a velocity reading's noise has the variance of the velocities, whatever the recording's scale.
    /// </summary>
    [TauSetting(TauSettingAttribute.OrAuto)]
    public double? Tau { get; init; } = 4;

    /// <summary>Calibrated only: the most individuals in a scene, up to 10.</summary>
    [SceneSizeSetting]
    public int Agents { get; init; } = 8;

    /// <summary>Calibrated only: whether members read only their own motion, or each other's too.</summary>
    [SightSetting]
    public Sight Sight { get; init; } = Sight.Own;
}

/// <summary>One run of a sweep.</summary>
/// <param name="Credit">At each β.</param>
/// <param name="Error">The forecast error at each β.</param>
/// <param name="Sample">How many test windows or scenes were scored.</param>
/// <param name="Players">How many players each had.</param>
internal sealed record SweepCell(double[] Credit, double[] Error, int Sample, int Players);

/// <summary>Credit against precision on trajectories: the paper's Figure 1.</summary>
internal sealed class SweepExperiment : Experiment<SweepSettings, SweepCell, SweepFindings>
{
    private const int ScenesPerRun = 256;

    public override string Name => "sweep";

    public override string Title => "Is credit an inverted U in precision?";

    public override string Method =>
        "Ten past positions predict five, by least squares, trained on the first 70% of the recording and scored on "
        + "the last 15%. Paper: noise of variance 1/β is added in the file's own coordinates, and credit is the mean "
        + "Shapley value of the ten past positions. Calibrated: neighbours pool readings of true precision τ; one of "
        + "them assumes β, and its credit is its exact Shapley share of the squared error saved.";

    public override DataUse Data => DataUse.Tracks;

    internal override SweepCell Upgrade(Version1Cell cell) => Version1Cells.Sweep(cell);

    protected override CellPlan<SweepCell> Plan(SweepSettings settings, StudyInputs inputs)
    {
        var windows = Windows.Of(inputs.Tracks);
        if (settings.IsPaper)
        {
            return new(settings.Runs, run => AsPublished(settings, windows, inputs.Random.Split(run)));
        }

        var scenes = new Scenes(windows.Test, settings.Agents);
        return new(settings.Runs, run => Calibrated(settings, windows, scenes, inputs.Random.Split(run)));
    }

    protected override SweepFindings Judge(FinishedStudy<SweepSettings, SweepCell> study) =>
        new SweepJudge(study).Findings();

    private static SweepCell AsPublished(SweepSettings settings, Windows windows, RandomStream random)
    {
        var scores = PaperForecast.Score(windows.Train, windows.Test, [.. settings.Betas], random);
        var credit = Array.ConvertAll(scores, score => score.Credit);
        var error = Array.ConvertAll(scores, score => score.Error);
        return new SweepCell(credit, error, windows.Test.Length, Players: TrackSet.Past);
    }

    /// <summary>The first member of each scene assumes β, while its teammates are calibrated.</summary>
    private static SweepCell Calibrated(SweepSettings settings, Windows windows, Scenes scenes, RandomStream random)
    {
        double[] taus = [.. Enumerable.Repeat(settings.Tau ?? 4, scenes.Size)];
        var batch = new SceneBatch(scenes.Draw(ScenesPerRun, random), VelocityPrior.Of(windows.Train));
        batch.Read(taus, random);
        var plays = settings.Betas.Select(beta => batch.Play([beta, .. taus[1..]])).ToArray();
        var credit = Array.ConvertAll(plays, play => Shapley.Exact(play.Game)[0]);
        var error = Array.ConvertAll(plays, play => play.Error);
        return new SweepCell(credit, error, ScenesPerRun, scenes.Size);
    }
}
