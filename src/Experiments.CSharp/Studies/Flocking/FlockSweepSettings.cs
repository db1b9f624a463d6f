using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>The settings of <see cref="Catalogue.Flock"/>.</summary>
public sealed record FlockSweepSettings : ProtocolSettings
{
    private static readonly IReadOnlyList<double> PaperGrid =
    [
        .. Enumerable.Range(0, 10).Select(i => Math.Round(0.5 + (11.5 * i / 9), 3)),
    ];

    private static readonly IReadOnlyList<double> WideGrid = [0.2, 0.5, 1, 2, 4, 8, 16, 32, 64, 200];

    /// <summary>Flocks at each β. Those of one number share their seed across β.</summary>
    [RunsSetting]
    public int Runs { get; init; } = 50;

    /// <summary>The most runs that also trace an agent's own curve, which triples their cost.</summary>
    [Setting("the most runs that also trace an agent's own curve", Least = 1, Most = 100_000)]
    public int DeviantRuns { get; init; } = 50;

    /// <summary>The size of the flock.</summary>
    [Setting("the size of the flock", Least = 2, Most = FlockSettings.MostAgents)]
    public int Agents { get; init; } = 100;

    /// <summary>
    /// The side of the box. If null, 100 agents get 20 under the paper protocol, and 10 if calibrated.
    /// </summary>
    [BoxSetting]
    public double? Box { get; init; }

    /// <summary>Steps in an episode. Order is measured over the last fifth.</summary>
    [Setting("steps in an episode", Least = 1, Most = 10_000_000)]
    public int Steps { get; init; } = 500;

    /// <summary>The intrinsic noise ν, in radians.</summary>
    [Setting("the intrinsic noise ν, in radians", Least = 0, Most = 1e3)]
    public double Noise { get; init; } = 0.1;

    /// <summary>
    /// The precisions to try: by default ten from 0.5 to 12 under the paper protocol, and else 0.2 to 200.
    /// </summary>
    [BetasSetting]
    public IReadOnlyList<double> Betas
    {
        get => field ?? (IsPaper ? PaperGrid : WideGrid);
        init;
    }

    /// <summary>
    /// Paper only: whether agents above β = 4 keep part of their old heading, as in the authors' script.
    /// </summary>
    [BlendSetting]
    public bool Blend { get; init; }

    /// <summary>Calibrated only: the true precision of a perceived heading, per rad².</summary>
    [TauSetting]
    public double Tau { get; init; } = 2;

    internal FlockSettings World()
    {
        var side = FlockBox.Side(Box, Agents, usualDensity: IsPaper ? 0.25 : 1);
        return new FlockSettings(Agents, side, Steps, Noise, IsPaper ? null : Tau, IsPaper && Blend);
    }
}
