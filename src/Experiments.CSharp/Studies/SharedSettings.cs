using GtFep.Experiments.Runs;

namespace GtFep.Experiments.Studies;

// Settings that several experiments have, each described once.

[AttributeUsage(AttributeTargets.Property)]
internal sealed class RunsSettingAttribute : SettingAttribute
{
    public RunsSettingAttribute()
        : base("independent runs, or seeds")
    {
        Least = 1;
        Most = 100_000;
    }
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class BetasSettingAttribute : SettingAttribute
{
    public BetasSettingAttribute()
        : base("the precisions to try, as in 0.5,1,2")
    {
        Least = 1e-6;
        Most = 1e6;
    }
}

[AttributeUsage(AttributeTargets.Property)]
internal class CalibratedSettingAttribute(string help) : SettingAttribute(help)
{
    internal override Protocol? OnlyUnder => Protocol.Calibrated;
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class TauSettingAttribute : CalibratedSettingAttribute
{
    public const string OrAuto = "the true precision τ, or auto to match the noise to the motion";

    public TauSettingAttribute(string help = "the true precision τ")
        : base(help)
    {
        Least = 1e-6;
        Most = 1e6;
    }

    internal override string Label(string value) => $"(τ = {value})";
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class SightSettingAttribute()
    : CalibratedSettingAttribute("own, or shared for members that also read each other")
{
    internal override string? Label(string value) => value == Setting.Format(Sight.Shared) ? "with shared sight" : null;
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class SceneSizeSettingAttribute : CalibratedSettingAttribute
{
    public SceneSizeSettingAttribute()
        : base("the most individuals in a scene")
    {
        Least = 1;
        Most = 10;
    }
}

[AttributeUsage(AttributeTargets.Property)]
internal sealed class BlendSettingAttribute()
    : SettingAttribute("add the blending term of the authors' adaptive script")
{
    internal override Protocol? OnlyUnder => Protocol.Paper;

    internal override string? Label(string value) => value == Setting.On ? "with --blend" : null;
}

/// <summary>Grids of β that several experiments start from.</summary>
internal static class Grids
{
    /// <summary>0.5, 1, ... 5.</summary>
    public static IReadOnlyList<double> Paper { get; } = [.. Enumerable.Range(1, 10).Select(i => 0.5 * i)];

    /// <summary>1/8, 1/4, ... 64.</summary>
    public static IReadOnlyList<double> Doubling { get; } = [.. Enumerable.Range(-3, 10).Select(i => Math.Pow(2, i))];

    /// <summary>Multiples of τ from 1/32 to 32. They lie closer near 1, where a peak has to be placed.</summary>
    public static IReadOnlyList<double> Ratios { get; } =
    [1.0 / 32, 1.0 / 8, 1.0 / 4, 1.0 / 2, Math.Sqrt(0.5), 1, Math.Sqrt(2), 2, 4, 8, 32];
}
