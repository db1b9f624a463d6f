namespace GtFep.Experiments.Flocking;

/// <summary>A Vicsek flock in a periodic square, with interaction radius 1 and speed 0.1 per step.</summary>
/// <param name="Agents">The number of agents, from 1 to <see cref="MostAgents"/>.</param>
/// <param name="Box">The side of the square, from 2 to 1e6.</param>
/// <param name="Steps">The length of an episode, at least 1.</param>
/// <param name="Noise">ν, the standard deviation of the turn that each agent adds at each step.</param>
/// <param name="Tau">The true precision of perceived headings; null for the paper protocol, where β sets it.</param>
/// <param name="Blend">
/// The term of the authors' adaptive script by which agents above β = 4 keep some of their old heading.
/// </param>
public sealed record FlockSettings(
    int Agents,
    double Box,
    int Steps,
    double Noise,
    double? Tau = null,
    bool Blend = false
)
{
    /// <summary>The size of the largest flock.</summary>
    public const int MostAgents = 1_000_000;

    /// <summary>How far an agent moves in one step.</summary>
    public const double Speed = 0.1;

    /// <summary>κ, the weight of an agent's own heading under the calibrated protocol.</summary>
    public const double Inertia = 50;
}
