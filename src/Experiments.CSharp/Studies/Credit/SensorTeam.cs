using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A coalition's first joint observation in one episode, and the reward that it earned.</summary>
internal readonly record struct TeamEpisode(double[] Observation, double Reward);

/// <summary>A team in which each agent's reading is trusted in proportion to its weight.</summary>
/// <param name="Draw">Gives the game on a fresh batch of eight episodes.</param>
/// <param name="Error">Gives the validation error, always on the same data and noise.</param>
internal sealed record WeightedTeam(Func<RandomStream, Game> Draw, Func<double> Error);

/// <summary>The sensors of a team.</summary>
internal enum Sensors
{
    /// <summary>
    /// Every fourth has five times the noise, and nobody is told which. The paper has no such sensors.
    /// </summary>
    Faulty,

    /// <summary>All are alike, as in the paper.</summary>
    Sound,
}

/// <summary>A forecasting team whose members share the credit for a forecast.</summary>
internal abstract class SensorTeam(int players, Sensors sensors)
{
    private const double FaultyQuality = 1.0 / 25;

    public int Players => players;

    public Sensors Sensors => sensors;

    /// <summary>Each sensor's precision as a share of a sound one's.</summary>
    protected double[] Quality => field ??= [.. Enumerable.Range(0, players).Select(QualityOf)];

    public bool IsFaulty(int agent) => sensors == Sensors.Faulty && agent % 4 == 1;

    /// <summary>The dividends over a grid of β, with sound sensors and on the same random numbers.</summary>
    public abstract DividendsAtBeta[] SweepDividends(RandomStream random);

    public abstract WeightedTeam Weighted(double[] weights, RandomStream run);

    /// <summary>
    /// Episodes of one coalition at equal weights. The same stream gives every coalition the same ones.
    /// </summary>
    public abstract TeamEpisode[] Episodes(Coalition coalition, int count, RandomStream random);

    private double QualityOf(int agent) => IsFaulty(agent) ? FaultyQuality : 1;
}
