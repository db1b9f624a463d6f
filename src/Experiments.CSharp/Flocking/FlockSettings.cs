using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Flocking;

/// <summary>A Vicsek flock in a periodic square, with interaction radius 1 and speed 0.1 per step.</summary>
/// <param name="Noise">ν, the standard deviation of the turn that each agent adds at each step.</param>
/// <param name="Tau">The true precision of perceived headings; null for the paper protocol, where β sets it.</param>
/// <param name="Blend">The term of the authors' adaptive script by which agents above β = 4 keep some of their old heading.</param>
public sealed record FlockSettings(int Agents, double Box, int Steps, double Noise, double? Tau = null, bool Blend = false)
{
    public const int MostAgents = 1_000_000;
    public const double Speed = 0.1;

    /// <summary>κ, the weight of an agent's own heading under the calibrated protocol.</summary>
    public const double Inertia = 50;

    /// <summary>Beyond this many agents per unit area, the cost is quadratic in all but name.</summary>
    private const double MostDensity = 100;

    /// <summary>From an experiment's flags. Without --box, the box grows with the flock so as to keep <paramref name="density"/>.</summary>
    internal static FlockSettings From(Settings flags, Protocol protocol, double density, double noise)
    {
        var agents = flags.Whole("agents", 2, MostAgents);
        var box = flags.NumberOrAuto("box", 2, 1e6) ?? Math.Max(2, Math.Sqrt(agents / density));
        return agents <= MostDensity * box * box
            ? new FlockSettings(agents, box, flags.Whole("steps", 1, 10_000_000), noise, protocol == Protocol.Paper ? null : flags.Tau, flags.IsOn("blend"))
            : throw new InputException($"--agents {agents} in --box {Settings.Format(box)} is more than {MostDensity} agents per unit area. Use a larger box.");
    }
}
