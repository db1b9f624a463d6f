using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>The order in which a flock meets four levels of intrinsic noise.</summary>
public enum NoiseSchedule
{
    /// <summary>0.08, 0.12, 0.22, 0.28, as the paper describes.</summary>
    Rising,

    /// <summary>0.08, 0.22, 0.12, 0.28, as in the authors' script.</summary>
    Script,
}

/// <summary>The settings of <see cref="Catalogue.FlockAdapt"/>.</summary>
public sealed record FlockAdaptSettings : ProtocolSettings, IContestSettings
{
    /// <summary>Independent runs of each controller, paired by seed.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 30;

    /// <summary>Further runs of the shared scout and the fixed β alone, which cost little.</summary>
    [Setting("further runs of the shared scout and the fixed β", Least = 0, Most = 100_000)]
    public int SharedRuns { get; init; }

    /// <summary>Whether to leave out the scouts that set a β for each agent.</summary>
    [Setting("leave out the scouts that set a β for each agent")]
    public bool OnlySharedScout { get; init; }

    /// <summary>Episodes in a run. A controller gets one reading from each.</summary>
    [Setting("episodes in a run", Least = 4, Most = 100_000)]
    public int Episodes { get; init; } = 100;

    /// <summary>The size of the flock, up to 10,000 because each agent has a controller.</summary>
    [Setting("the size of the flock", Least = 2, Most = 10_000)]
    public int Agents { get; init; } = 60;

    /// <summary>
    /// The side of the box. If null, 60 agents get 20 under the paper protocol, and 10 if calibrated.
    /// </summary>
    [BoxSetting]
    public double? Box { get; init; }

    /// <summary>Steps in an episode. Order is measured over the last 35%.</summary>
    [Setting("steps in an episode", Least = 1, Most = 10_000_000)]
    public int Steps { get; init; } = 200;

    /// <summary>How the intrinsic noise changes.</summary>
    [Setting("rising, or script for the order of ν in the authors' script")]
    public NoiseSchedule Schedule { get; init; } = NoiseSchedule.Rising;

    /// <summary>
    /// Paper only: whether agents above β = 4 keep part of their old heading, as in the authors' script.
    /// </summary>
    [BlendSetting]
    public bool Blend { get; init; }

    /// <summary>Calibrated only: the true precision of a perceived heading, per rad².</summary>
    [TauSetting]
    public double Tau { get; init; } = 2;

    /// <summary>Your own controllers. Each competes twice: one for each agent, and one shared by the flock.</summary>
    public IReadOnlyList<Entrant> Entrants { get; init; } = [];

    internal FlockSettings World()
    {
        var side = FlockBox.Side(Box, Agents, usualDensity: 60.0 / (IsPaper ? 400 : 100));
        return new FlockSettings(Agents, side, Steps, Noise: 0, IsPaper ? null : Tau, IsPaper && Blend);
    }

    internal double[] NoiseByEpisode()
    {
        double[] levels = Schedule == NoiseSchedule.Rising ? [0.08, 0.12, 0.22, 0.28] : [0.08, 0.22, 0.12, 0.28];
        return [.. Enumerable.Range(0, Episodes).Select(episode => levels[levels.Length * episode / Episodes])];
    }
}
