using GtFep.Experiments.Runs;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.Sensitivity"/>.</summary>
public sealed record SensitivitySettings : ProtocolSettings, ISensingSettings
{
    /// <summary>Independent runs of each cell of the table, paired by seed.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 50;

    /// <summary>Epochs in a run. The error is that of the last ten.</summary>
    [Setting("epochs in a run", Least = 11, Most = 100_000)]
    public int Epochs { get; init; } = 50;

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

/// <summary>APC's error for each learning rate and window: the table of S6.</summary>
internal sealed class SensitivityExperiment : Experiment<SensitivitySettings, ContestRun, SensitivityFindings>
{
    public const int ScoredEpochs = 10;
    private static readonly double[] Rates = [0.02, 0.05, 0.1];
    private static readonly int[] WindowLengths = [20, 50, 100];

    /// <summary>The nine cells of the table.</summary>
    public static IReadOnlyList<ApcSettings> Table { get; } =
    [.. from rate in Rates from window in WindowLengths select new ApcSettings(rate, window, ApcSettings.Paper.Period)];

    public override string Name => "sensitivity";

    public override string Title => "Does APC depend on its settings?";

    public override string Method =>
        "Algorithm 1 runs from β = 2 for each learning rate η and window L. "
        + "The last row holds β at 2, which shows how much of the result is owed to adaptation. "
        + "With --tau auto, β is in the unit of length that makes τ = 4.";

    public override DataUse Data => DataUse.Tracks;

    public static string NameOf(ApcSettings apc) => $"η = {Setting.Format(apc.LearningRate)}, L = {apc.Window}";

    internal override ContestRun Upgrade(Version1Cell cell) => Version1Cells.OnlyContest(cell);

    protected override CellPlan<ContestRun> Plan(SensitivitySettings settings, StudyInputs inputs)
    {
        var tasks = new ForecastTasks(settings.Protocol, settings, inputs);
        Contender[] contenders =
        [
            .. Table.Select(apc => Contender.OfApc(apc, PrecisionRange.Paper) with { Name = NameOf(apc) }),
            Contender.Fixed(PrecisionRange.Paper.Initial),
        ];
        int[] blocks = [settings.Epochs - ScoredEpochs, settings.Epochs];

        ContestRun RunSeed(int run)
        {
            var arena = new Arena(tasks.Agents, blocks, inputs.Random.Split(run), inputs.Cancellation);
            return arena.Hold(contenders, tasks.Start(arena.Random));
        }

        return new(settings.Runs, RunSeed);
    }

    protected override SensitivityFindings Judge(FinishedStudy<SensitivitySettings, ContestRun> study) =>
        new SensitivityJudge(study).Findings();
}
