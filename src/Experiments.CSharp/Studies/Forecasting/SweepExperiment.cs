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
    /// Where <see cref="Tau"/> is null, the default is null too, which stands for eleven from τ/32 to 32τ.
    /// </summary>
    [BetasSetting]
    public IReadOnlyList<double>? Betas
    {
        get =>
            field
            ?? (
                IsPaper ? Grids.Paper
                : Tau is null ? null
                : Grids.Doubling
            );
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

    internal IReadOnlyList<double> GridAround(double tau) => Betas ?? [.. Grids.Ratios.Select(ratio => ratio * tau)];
}

/// <summary>One run of a sweep.</summary>
/// <param name="Credit">At each β.</param>
/// <param name="Error">The forecast error at each β.</param>
/// <param name="Sample">How many test windows or scenes were scored.</param>
/// <param name="Players">How many players each had.</param>
internal sealed record SweepCell(double[] Credit, double[] Error, int Sample, int Players)
{
    /// <summary>Calibrated only: the true precision.</summary>
    public double? Tau { get; init; }

    /// <summary>Calibrated only: at each β, what the agent saves with no teammate.</summary>
    public double[]? Solo { get; init; }

    /// <summary>Credit at each β on the placebo. Under the paper protocol only the first runs have it.</summary>
    public double[]? Placebo { get; init; }

    /// <summary>Credit at each β when the noise is doubled, in the runs that have a placebo.</summary>
    public double[]? Noisier { get; init; }
}

/// <summary>Credit against precision on trajectories: the paper's Figure 1.</summary>
internal sealed class SweepExperiment : Experiment<SweepSettings, SweepCell, SweepFindings>
{
    private const int ScenesPerRun = 256;

    /// <summary>The paper's curve hardly varies between runs, so a few serve for its variants.</summary>
    private const int RunsOfVariants = 10;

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
        if (settings.IsPaper)
        {
            var windows = Windows.Of(inputs.Tracks);
            var parked = Placebos.Parked(windows);
            SweepCell RunPaper(int run) =>
                AsPublished(
                    [.. settings.Betas!],
                    windows,
                    run < RunsOfVariants ? parked : null,
                    inputs.Random.Split(run)
                );
            return new(settings.Runs, RunPaper);
        }

        var sensing = new Sensing(settings, inputs, parts => parts.Test);
        return new(settings.Runs, run =>
            Calibrated(settings.GridAround(sensing.Tau), sensing, inputs.Random.Split(run))
        );
    }

    protected override SweepFindings Judge(FinishedStudy<SweepSettings, SweepCell> study) =>
        study.Settings.IsPaper ? new PaperSweepJudge(study).Findings() : new CalibratedSweepJudge(study).Findings();

    private static SweepCell AsPublished(double[] betas, Windows windows, Windows? parked, RandomStream random)
    {
        double[] CreditOn(Windows data, double[] precisions, string purpose) =>
            [
                .. PaperForecast
                    .Score(data.Train, data.Test, precisions, random.Split(purpose))
                    .Select(score => score.Credit),
            ];

        var scores = PaperForecast.Score(windows.Train, windows.Test, betas, random);
        var credit = Array.ConvertAll(scores, score => score.Credit);
        var error = Array.ConvertAll(scores, score => score.Error);
        var cell = new SweepCell(credit, error, windows.Test.Length, Players: TrackSet.Past);
        if (parked is null)
        {
            return cell;
        }

        var faded = Array.ConvertAll(betas, beta => beta * ForecastTasks.PrecisionAfterDoubling);
        return cell with
        {
            Placebo = CreditOn(parked, betas, "placebo"),
            Noisier = CreditOn(windows, faded, "noisier"),
        };
    }

    /// <summary>The first member of each scene assumes β, while its teammates are calibrated.</summary>
    private static SweepCell Calibrated(IReadOnlyList<double> betas, Sensing sensing, RandomStream random)
    {
        var size = sensing.Scenes.Size;
        SceneOutcome[] Sweep(SceneGames games, double tau, RandomStream noise, bool withErrors = false)
        {
            double[] taus = [.. Enumerable.Repeat(tau, size)];
            return games.Read(taus, noise).SweepFirst(betas, taus[1..], withErrors);
        }

        static double[] Credit(SceneOutcome[] plays) => Array.ConvertAll(plays, play => Shapley.Exact(play.Game)[0]);

        var scenes = sensing.Scenes.Draw(ScenesPerRun, random);
        var real = sensing.Games(scenes);
        var plays = Sweep(real, sensing.Tau, random, withErrors: true);
        var placebo = random.Split("placebo");
        var independent = sensing.Games(
            Placebos.Independent(scenes, sensing.Prior, placebo),
            sensing.Prior with
            {
                Correlation = 0,
            }
        );
        var fadedTau = sensing.Tau * ForecastTasks.PrecisionAfterDoubling;
        return new SweepCell(Credit(plays), Array.ConvertAll(plays, play => play.Error), ScenesPerRun, size)
        {
            Tau = sensing.Tau,
            Solo = Array.ConvertAll(plays, play => play.Game.Value(Coalition.Of([0]))),
            Placebo = Credit(Sweep(independent, sensing.Tau, placebo)),
            Noisier = Credit(Sweep(real, fadedTau, random.Split("noisier"))),
        };
    }
}
