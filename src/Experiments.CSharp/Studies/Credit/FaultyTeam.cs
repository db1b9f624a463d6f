using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A coalition's first joint observation in one episode, and the reward that it earned.</summary>
internal readonly record struct TeamEpisode(double[] Observation, double Reward);

/// <summary>A team in which each agent's reading is trusted in proportion to its weight.</summary>
/// <param name="Draw">Gives the game on a fresh batch of eight episodes.</param>
/// <param name="Error">Gives the validation error, always on the same data and noise.</param>
internal sealed record WeightedTeam(Func<RandomStream, Game> Draw, Func<double> Error);

/// <summary>
/// A forecasting team in which every fourth sensor has five times the noise, and nobody is told which.
/// </summary>
internal abstract class FaultyTeam(int players)
{
    private const double FaultyQuality = 1.0 / 25;

    public int Players => players;

    /// <summary>Each sensor's precision as a share of a sound one's.</summary>
    protected double[] Quality { get; } =
    [.. Enumerable.Range(0, players).Select(agent => agent % 4 == 1 ? FaultyQuality : 1)];

    public abstract WeightedTeam Weighted(double[] weights, RandomStream run);

    /// <summary>
    /// Episodes of one coalition at equal weights. The same stream gives every coalition the same ones.
    /// </summary>
    public abstract TeamEpisode[] Episodes(Coalition coalition, int count, RandomStream random);
}
