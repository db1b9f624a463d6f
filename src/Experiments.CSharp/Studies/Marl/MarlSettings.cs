using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>Which deep learners to train.</summary>
public enum MarlAlgorithm
{
    /// <summary>MAPPO and QMIX.</summary>
    Both,

    /// <summary><see cref="Learning.Mappo"/>.</summary>
    Mappo,

    /// <summary><see cref="Learning.Qmix"/>.</summary>
    Qmix,
}

/// <summary>The settings of <see cref="Catalogue.Marl"/>.</summary>
public sealed record MarlSettings : ProtocolSettings, IContestSettings
{
    private readonly int? runs;

    /// <summary>Which learners to train.</summary>
    [Setting("mappo, qmix or both")]
    public MarlAlgorithm Algorithm { get; init; }

    /// <summary>Only show that the learners learn: no noise, and so no β and no contest.</summary>
    [LabelledSwitch("only train without noise, and compare with scripted teams", "without noise")]
    public bool NoiseFree { get; init; }

    /// <summary>Seeds of each learner and contender: by default 10, and 5 without noise.</summary>
    [Setting("independent runs, or seeds; 5 with --noise-free", Least = 1, Most = 1000)]
    public int Runs
    {
        get => runs ?? (NoiseFree ? 5 : 10);
        init => runs = value;
    }

    /// <summary>
    /// The steps of one run, those that measure credit included. Null is a million, and without noise two million for
    /// MAPPO and three for QMIX.
    /// </summary>
    [Setting(
        "steps in a run, credit included; auto is 1e6, and with --noise-free 2e6 for mappo and 3e6 for qmix",
        Least = 2 * SpreadSchool.EpochSteps,
        Most = 1e9
    )]
    public double? Steps { get; init; }

    /// <summary>The controllers that compete, by their names in the kernel, with commas between.</summary>
    [Setting("the controllers, as in apc,scout,tracker,gp-ucb,gp-ucb-forgetting,random")]
    public string Controllers { get; init; } = $"{Contender.Apc},{Contender.Scout}";

    /// <summary>The good fixed β. Null is τ, and 4.13 under the paper protocol.</summary>
    [Setting("the good fixed β; auto is τ, and under paper 4.13", Least = 1e-6, Most = 1e6)]
    public double? GoodBeta { get; init; }

    /// <summary>
    /// The bad fixed β, where the controllers start. Null is τ/128, and 0.5 under the paper protocol.
    /// </summary>
    [Setting("the bad fixed β, where controllers start; auto is τ/128, and under paper 0.5", Least = 1e-6, Most = 1e6)]
    public double? BadBeta { get; init; }

    /// <summary>The episodes that each of the eight coalitions plays for one reading of credit.</summary>
    [Setting("episodes of each coalition in a reading of credit", Least = 1, Most = 25)]
    public int CreditEpisodes { get; init; } = 4;

    /// <summary>Calibrated only: the agents' sensors start with the true precisions 4τ, τ and τ/4.</summary>
    [CalibratedSetting("the sensors start at the true precisions 4τ, τ and τ/4", Least = 1e-3, Most = 1e6)]
    public double Tau { get; init; } = 256;

    /// <summary>
    /// Calibrated only: keep the noise as it starts. Otherwise it is four times as wide after half time.
    /// </summary>
    [CalibratedSetting("keep the noise as it starts, in place of making it four times as wide midway")]
    public bool Steady { get; init; }

    /// <summary>Hide from each agent where its teammates are.</summary>
    [LabelledSwitch("hide from each agent where its teammates are", "and blind to teammates")]
    public bool Blind { get; init; }

    /// <inheritdoc/>
    public IReadOnlyList<Entrant> Entrants { get; init; } = [];

    internal MarlAlgorithm[] Algorithms =>
        Algorithm == MarlAlgorithm.Both ? [MarlAlgorithm.Mappo, MarlAlgorithm.Qmix] : [Algorithm];

    internal long StepsOf(MarlAlgorithm algorithm) =>
        (long?)Steps
        ?? (NoiseFree, algorithm) switch
        {
            (false, _) => 1_000_000,
            (true, MarlAlgorithm.Mappo) => 2_000_000,
            _ => 3_000_000,
        };
}

/// <summary>A switch that shows beside the protocol's name when it is on.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LabelledSwitchAttribute(string help, string label) : SettingAttribute(help)
{
    internal override string? Label(string value) => value == Setting.On ? label : null;
}
