using System.Numerics;
using GtFep.Theory;

namespace GtFep.Experiments.Spread;

/// <summary>
/// Teams that do not learn, and see the world without noise. All but the first steer equally well, and differ only in
/// how they share out the landmarks.
/// </summary>
internal static class ScriptedTeams
{
    public const string RandomActions = "random actions";
    public const string Nearest = "nearest landmark";
    public const string Numbered = "numbered landmarks";
    public const string Matched = "shortest matching";

    private static readonly int[] Everyone = [.. Enumerable.Range(0, SpreadEnvironment.Size)];

    private static readonly int[][] Matchings =
    [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];

    public static IReadOnlyList<string> Names { get; } = [RandomActions, Nearest, Numbered, Matched];

    /// <summary>The sum of all rewards in one episode.</summary>
    public static double Return(string team, ulong seed)
    {
        var world = new SpreadEnvironment();
        var random = new RandomStream(seed).Split("actions");
        var total = 0.0;
        world.Reset(seed);
        for (var step = 0; step < SpreadEnvironment.Steps; step++)
        {
            world.Step(Actions(team, world, random));
            total += world.Rewards.ToArray().Sum();
        }

        return total;
    }

    private static double[] Actions(string team, SpreadEnvironment world, RandomStream random)
    {
        double Distance(int agent, int landmark) =>
            SpreadEnvironment.Length(world.Landmarks[landmark] - world.Places[agent]);
        int NearestTo(int agent) => Everyone.MinBy(landmark => Distance(agent, landmark));
        double Total(int[] goals) => Everyone.Sum(agent => Distance(agent, goals[agent]));
        double[] Towards(int[] goals) => [.. Everyone.Select(agent => Steer(world, agent, goals[agent]))];

        return team switch
        {
            Nearest => Towards(Array.ConvertAll(Everyone, NearestTo)),
            Numbered => Towards(Everyone),
            Matched => Towards(Matchings.MinBy(Total)!),
            _ => Array.ConvertAll(Everyone, _ => world.Actions.Sample(random)),
        };
    }

    /// <summary>The action after which the agent would coast to rest nearest to the landmark.</summary>
    private static double Steer(SpreadEnvironment world, int agent, int landmark)
    {
        const double Seconds = SpreadEnvironment.StepSeconds;
        double Miss(Complex force)
        {
            var velocity = (world.Velocities[agent] * (1 - SpreadEnvironment.Damping)) + (force * Seconds);
            var rest = world.Places[agent] + (velocity * Seconds / SpreadEnvironment.Damping);
            return SpreadEnvironment.Length(world.Landmarks[landmark] - rest);
        }

        return SpreadEnvironment.Forces.Index().MinBy(action => Miss(action.Item)).Index;
    }
}
