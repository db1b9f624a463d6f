using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.Adapt"/>.</summary>
public sealed record AdaptSettings : ProtocolSettings, IContestSettings, ISensingSettings
{
    /// <summary>Independent runs of each controller, paired by seed.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 50;

    /// <summary>Epochs in a run. The paper's claims are judged at its own 50.</summary>
    [Setting("epochs in a run", Least = 10, Most = 100_000)]
    public int Epochs { get; init; } = 400;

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

    /// <inheritdoc/>
    public IReadOnlyList<Entrant> Entrants { get; init; } = [];
}

/// <summary>One run in one of two scenarios: with steady noise, or with noise that doubles halfway.</summary>
internal sealed record AdaptCell(ContestRun? Steady = null, ContestRun? Changing = null);

/// <summary>
/// Controllers against fixed precisions in forecasting: the paper's Figures 2 and 3, and its changing noise.
/// </summary>
internal sealed class AdaptExperiment : Experiment<AdaptSettings, AdaptCell, AdaptFindings>
{
    public const int PaperEpochs = 50;
    public const double LowBeta = 0.5;

    public override string Name => "adapt";

    public override string Title => "Adaptive precision on the forecasting task";

    public override string Method =>
        "Each agent has its own controller, starts at β = 2 and sees its own credit once per epoch on validation data. "
        + "β stays within 0.2 to 5 under the paper protocol, and 0.05 to 100 under the calibrated one; apc and the "
        + "random schedule always keep to the paper's 0.2 to 5. "
        + "In the second scenario the noise's standard deviation doubles halfway. "
        + "With --tau auto, β and credit are in the unit of length that makes τ = 4.";

    public override DataUse Data => DataUse.Tracks;

    internal override AdaptCell Upgrade(Version1Cell cell) => Version1Cells.Adapt(cell);

    protected override CellPlan<AdaptCell> Plan(AdaptSettings settings, StudyInputs inputs)
    {
        var tasks = new ForecastTasks(settings.Protocol, settings, inputs);
        var contenders = Contenders(settings);
        var blockSize = Math.Max(1, settings.Epochs / 200) * 5;

        ContestRun Hold(int run, int fineUntil, int noiseDoublesAt)
        {
            var blocks = Arena.Blocks(settings.Epochs, blockSize, fineUntil);
            var arena = new Arena(tasks.Agents, blocks, inputs.Random.Split(run), inputs.Cancellation);
            return arena.Hold(contenders, tasks.Start(arena.Random, noiseDoublesAt));
        }

        AdaptCell RunCell(int cell) =>
            int.IsEvenInteger(cell)
                ? new AdaptCell(Steady: Hold(cell / 2, fineUntil: PaperEpochs, noiseDoublesAt: int.MaxValue))
                : new AdaptCell(Changing: Hold(cell / 2, fineUntil: 0, noiseDoublesAt: settings.Epochs / 2));

        return new(2 * settings.Runs, RunCell);
    }

    protected override AdaptFindings Judge(FinishedStudy<AdaptSettings, AdaptCell> study) =>
        new AdaptJudge(study).Findings();

    private static Contender[] Contenders(AdaptSettings settings) =>
        [
            .. Contender.Learners(settings.IsPaper ? PrecisionRange.Paper : PrecisionRange.Default, settings.Entrants),
            Contender.Random(PrecisionRange.Paper),
            Contender.Fixed(LowBeta),
            Contender.Fixed(2),
            Contender.Fixed(5),
        ];
}
