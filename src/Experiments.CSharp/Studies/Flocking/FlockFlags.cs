using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Studies;

internal static class FlockFlags
{
    /// <summary>Beyond this many agents per unit area, the cost is quadratic in all but name.</summary>
    private const double MostDensity = 100;

    /// <summary>From an experiment's flags. Without --box, the box grows with the flock so as to keep <paramref name="density"/>.</summary>
    internal static FlockSettings From(Settings flags, Protocol protocol, double density, double noise)
    {
        var agents = flags.Whole("agents", 2, FlockSettings.MostAgents);
        var box = flags.NumberOrAuto("box", 2, 1e6) ?? Math.Max(2, Math.Sqrt(agents / density));
        return agents <= MostDensity * box * box
            ? new FlockSettings(
                agents,
                box,
                flags.Whole("steps", 1, 10_000_000),
                noise,
                protocol == Protocol.Paper ? null : flags.Tau,
                flags.IsOn("blend")
            )
            : throw new InputException(
                $"--agents {agents} in --box {Settings.Format(box)} is more than {MostDensity} agents per unit area. Use a larger box."
            );
    }
}
