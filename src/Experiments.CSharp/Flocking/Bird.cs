using GtFep.Experiments.Trajectories;

namespace GtFep.Experiments.Flocking;

/// <summary>One agent of a flock.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Heading">Its heading, as a unit vector.</param>
public readonly record struct Bird(Point Place, Point Heading);
