using GtFep.Experiments.Environments;

namespace GtFep.Experiments.Learning;

/// <summary>Reads an environment, and stops at what would silently ruin a network or never end.</summary>
internal static class Contract
{
    private const int LongestEpisode = 100_000;

    public static ReadOnlySpan<double> Observations(IEnvironment world)
    {
        var observed = world.Observations;
        if (observed.Length != world.Agents * world.ObservationSize || !double.IsFinite(Sum(observed)))
        {
            throw Broken(world, "its observations must be finite, and as many as it states");
        }

        return observed;
    }

    /// <summary>The sum of the agents' rewards for a step, which is counted from 1.</summary>
    public static double TeamReward(IEnvironment world, int step)
    {
        if (step > LongestEpisode)
        {
            throw Broken(world, $"an episode must end within {LongestEpisode} steps");
        }

        var reward = Sum(world.Rewards);
        return double.IsFinite(reward) ? reward : throw Broken(world, "its rewards must be finite");
    }

    private static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    private static InvalidOperationException Broken(IEnvironment world, string rule) =>
        new($"'{world.Name}' cannot be learnt: {rule}. Conformance.Check tests an environment.");
}
