using GtFep.Experiments.Flocking;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

/// <summary>The side of a flock's box, as a setting.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class BoxSettingAttribute : SettingAttribute
{
    public BoxSettingAttribute()
        : base("the side of the box; auto grows with the flock")
    {
        Least = FlockBox.Smallest;
        Most = 1e6;
    }
}

/// <summary>Sizes the box of a flock.</summary>
internal static class FlockBox
{
    public const double Smallest = 2;

    /// <summary>Beyond this many agents per unit area, the cost is quadratic in all but name.</summary>
    private const double MostDensity = 100;

    /// <summary>The side that was asked for, or else the one that gives the usual density.</summary>
    public static double Side(double? asked, int agents, double usualDensity)
    {
        var side = asked ?? Math.Max(Smallest, Math.Sqrt(agents / usualDensity));
        if (agents > MostDensity * side * side)
        {
            throw new InputException(
                $"--agents {agents} in --box {Setting.Format(side)} is more than {MostDensity} agents per unit area. "
                    + "Use a larger box."
            );
        }

        return side;
    }

    public static double[] AllAt(this FlockSettings flock, double beta) => [.. Enumerable.Repeat(beta, flock.Agents)];
}
