using GtFep.Experiments.Driving;
using GtFep.Tests.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Worlds;

/// <summary>The road and its learners work on blocks of eight vehicles, and must equal the plain versions.</summary>
public sealed class TunedRoadTests
{
    private static readonly double[] Edges = [-2, -0.75, -0.25, 0.25, 0.75, 2];

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(10)]
    public void The_road_is_the_plain_one_to_the_last_bit(int vehicles)
    {
        var traffic = Traffic.From(RoundaboutTests.Small, vehicles);
        var road = new RoadEnvironment(traffic, tau: null) { Betas = BetasFor(vehicles) };
        var plain = new PlainRoad(traffic, road.Betas, seed: 5);
        var random = new RandomStream(6);

        road.Reset(5);
        for (var step = 0; step < Traffic.Steps; step++)
        {
            int[] actions = [.. road.Betas.Select(_ => random.NextInt(3) - 1)];
            road.Step(Array.ConvertAll(actions, action => (double)action));
            plain.Step(actions);

            Assert.Equal(plain.Seen.SelectMany(seen => seen), road.Observations.ToArray());
            Assert.Equal(plain.Rewards, road.Rewards.ToArray());
        }

        Assert.Equal(plain.Collisions, road.Collisions);
    }

    [Fact]
    public void The_learners_are_textbook_Q_learning_to_the_last_bit()
    {
        var traffic = Traffic.From(RoundaboutTests.Small, 10);
        var betas = BetasFor(10);
        var learners = new QLearners(new RoadEnvironment(traffic, tau: null) { Betas = betas });
        var values = new Dictionary<(State, int Action), double>();

        for (var seed = 0UL; seed < 10; seed++)
        {
            Assert.Equal(LearnPlainly(traffic, betas, values, seed), learners.Learn(seed));
        }
    }

    /// <summary>A school relies on this when it plays such an episode only once.</summary>
    [Fact]
    public void With_all_vehicles_masked_neither_precision_nor_learning_counts()
    {
        var road = new RoadEnvironment(Traffic.From(RoundaboutTests.Small, 10), tau: 4);
        var learners = new QLearners(road);
        var masked = learners.Evaluate(Coalition.Empty, seed: 1);
        var sighted = learners.Evaluate(Coalition.Grand(10), seed: 1);

        road.Betas = BetasFor(10);
        learners.Learn(seed: 2);

        Assert.Equal(masked, learners.Evaluate(Coalition.Empty, seed: 1));
        Assert.NotEqual(sighted, learners.Evaluate(Coalition.Grand(10), seed: 1));
    }

    private static double[] BetasFor(int vehicles) => [.. Enumerable.Range(1, vehicles).Select(rank => 0.7 * rank)];

    private static double LearnPlainly(
        Traffic traffic,
        double[] betas,
        Dictionary<(State, int Action), double> values,
        ulong seed
    )
    {
        var random = new RandomStream(seed);
        var road = new PlainRoad(traffic, betas, random.NextBits());
        // Of equal actions the first wins.
        int[] choices = [0, -1, 1];
        double Value(State state, int action) => values.GetValueOrDefault((state, action), -10);
        int Greedy(State state) => choices.MaxBy(action => Value(state, action));
        int Choose(State state)
        {
            var explores = random.NextDouble() < 0.1;
            var any = random.NextInt(3) - 1;
            return explores ? any : Greedy(state);
        }

        State[] States() => [.. road.Seen.Select((seen, agent) => State.Of(agent, seen, traffic))];
        var total = 0.0;
        for (var step = 0; step < Traffic.Steps; step++)
        {
            var before = States();
            var actions = Array.ConvertAll(before, Choose);
            road.Step(actions);
            foreach (var (agent, after) in States().Index())
            {
                var old = Value(before[agent], actions[agent]);
                var target = road.Rewards[agent] + (0.95 * Value(after, Greedy(after)));
                values[(before[agent], actions[agent])] = old + (0.1 * (target - old));
                total += road.Rewards[agent];
            }
        }

        return total / betas.Length;
    }

    private sealed record State(int Agent, int OffsetBin, int SpeedBin, int Crowding)
    {
        public static State Of(int agent, double[] seen, Traffic traffic) =>
            new(
                agent,
                Edges.Count(edge => seen[0] > edge),
                Edges.Count(edge => seen[1] > edge),
                Math.Min(2, seen.Skip(2).Count(gap => gap < 1.25 * traffic.CollisionDistance))
            );
    }
}
