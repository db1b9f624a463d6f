namespace GtFep.Experiments.Flocking;

/// <summary>
/// The numbers behind <see cref="FlockSettings.Blend"/>. The weight of an agent's old heading grows with β above the
/// threshold, by a slope and up to a cap.
/// </summary>
internal static class Blending
{
    public const double Threshold = 4;

    // In what the agent perceives of its own heading.
    public const double PerceptionSlope = 0.15;
    public const double PerceptionCap = 0.65;

    // In the heading that it then takes.
    public const double HeadingSlope = 0.08;
    public const double HeadingCap = 0.55;
}
