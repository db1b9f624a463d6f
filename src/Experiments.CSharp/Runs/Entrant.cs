using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary>A controller of your own in a contest. It meets the same worlds and random numbers as its rivals.</summary>
/// <param name="Name">Its name in tables and figures, which no rival may have.</param>
/// <param name="Create">
/// Makes the controller of one agent in one run, from the contest's range and a random stream of its own. It is
/// called from several threads. The controller must propose β within that range.
/// </param>
public sealed record Entrant(string Name, Func<PrecisionRange, RandomStream, IController> Create);

/// <summary>The settings of an experiment in which controllers compete.</summary>
public interface IContestSettings
{
    /// <summary>Your own controllers, which join the built-in ones.</summary>
    IReadOnlyList<Entrant> Entrants { get; }
}
