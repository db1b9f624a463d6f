using GtFep.Experiments.Flocking;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Worlds;

public sealed class FlockTests
{
    /// <summary>Perception so precise that a step is deterministic.</summary>
    private static readonly FlockSettings Quiet = new(150, 7.3, 10, Noise: 0, Tau: 1e30);

    [Theory]
    [InlineData(1, 2.0)]
    [InlineData(40, 2.5)]
    [InlineData(200, 3.0)]
    [InlineData(300, 9.7)]
    [InlineData(100, 20.0)]
    public void The_cell_list_finds_what_all_pairs_do(int agents, double box)
    {
        var birds = Scatter(agents, box);
        birds[0] = birds[0] with { Place = new Point(0, box) };
        var (cells, found) = (new CellList(agents, box), new int[agents + CellList.Slack]);
        cells.Sort([.. birds.Select(bird => bird.Place.X)], [.. birds.Select(bird => bird.Place.Y)]);
        for (var place = 0; place < agents; place++)
        {
            var near = Enumerable
                .Range(0, agents)
                .Where(other => Apart(birds[other].Place, birds[cells.Order[place]].Place, box) < 1);
            Assert.Equal(near, found.Take(cells.Neighbours(place, found)).Select(other => cells.Order[other]).Order());
        }
    }

    [Fact]
    public void Quiet_steps_are_the_plain_ones_under_translation_and_relabelling()
    {
        var (birds, shift, order) = (
            Scatter(Quiet.Agents, Quiet.Box),
            new Point(5.1, -3.9),
            new RandomStream(2).Permutation(Quiet.Agents)
        );
        double[] betas = [.. birds.Select((_, i) => 1.0 + i)];
        var plain = Enumerable
            .Range(0, Quiet.Steps)
            .Aggregate(birds, (state, _) => PlainFlock.Step(state, betas, Quiet, new RandomStream(0)));
        var moved = Fly(
            Quiet,
            [.. order.Select(i => birds[i] with { Place = birds[i].Place + shift })],
            [.. order.Select(i => betas[i])],
            0
        );
        Assert.All(Enumerable.Range(0, Quiet.Agents), i =>
        {
            Assert.InRange(Apart(moved[i].Place - shift, plain[order[i]].Place, Quiet.Box), 0, 1e-8);
            Assert.InRange((moved[i].Heading - plain[order[i]].Heading).Length, 0, 1e-8);
        });
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(null, true)]
    [InlineData(2.0, false)]
    public void A_noisy_step_turns_each_agent_as_the_plain_one_does(double? tau, bool blend)
    {
        const int Trials = 3000;
        var (settings, birds) = (new FlockSettings(12, 3, 1, 0.2, tau, blend), Scatter(12, 3));
        double[] betas = [.. birds.Select((_, i) => 0.5 + (2 * i))];
        var fast = Enumerable.Range(0, Trials).Select(seed => Fly(settings, birds, betas, (ulong)seed)).ToArray();
        var plain = Enumerable
            .Range(0, Trials)
            .Select(seed => PlainFlock.Step(birds, betas, settings, new RandomStream(7).Split(seed)))
            .ToArray();
        foreach (var i in Enumerable.Range(0, 12))
        {
            var gap = Statistics.PairedDifference(
                [.. fast.Select(after => after[i].Heading.Dot(birds[i].Heading))],
                [.. plain.Select(after => after[i].Heading.Dot(birds[i].Heading))]
            );
            Assert.InRange(Math.Abs(gap.Mean), 0, 2 * (gap.High - gap.Mean));
        }
    }

    [Fact]
    public void Order_is_near_one_without_noise_and_at_chance_with_overwhelming_noise()
    {
        static double Order(double noise, int measured) =>
            FlockEpisode
                .Run(new(100, 7, 2000, noise), [.. Enumerable.Repeat(1e6, 100)], measured, new RandomStream(1))
                .Order;
        Assert.InRange(Order(0, 100), 0.99, 1.000001);
        Assert.Equal(Math.Sqrt(Math.PI / 400), Order(100, 2000), 0.004);
    }

    [Fact]
    public void No_direction_is_favoured()
    {
        const int Flocks = 400;
        var angles = Enumerable
            .Range(0, Flocks)
            .Select(seed =>
            {
                var sum = default(Point);
                FlockEpisode.Run(
                    new(25, 4, 60, 0.1),
                    [.. Enumerable.Repeat(5.0, 25)],
                    1,
                    new RandomStream(3).Split(seed),
                    afterStep: (_, flock) =>
                        sum = flock.Birds.ToArray().Aggregate(default(Point), (all, bird) => all + bird.Heading)
                );
                return Math.Atan2(sum.Y, sum.X);
            })
            .ToArray();
        // Rayleigh's statistic at each harmonic, the square box's fourth included; 7 is its 0.1% point.
        Assert.All(new[] { 1, 2, 4 }, k =>
            Assert.InRange(
                (Math.Pow(angles.Sum(a => Math.Cos(k * a)), 2) + Math.Pow(angles.Sum(a => Math.Sin(k * a)), 2))
                    / Flocks,
                0,
                7
            )
        );
    }

    [Fact]
    public void The_vector_sines_are_the_true_ones()
    {
        double[] angles = [.. Enumerable.Range(-500, 1000).Select(i => 0.0377 * i)],
            cos = new double[1000],
            sin = new double[1000];
        Turns.CosSin(angles, 1000, cos, sin);
        Assert.All(Enumerable.Range(0, 1000), i =>
            Assert.InRange(double.Hypot(cos[i] - Math.Cos(angles[i]), sin[i] - Math.Sin(angles[i])), 0, 1e-10)
        );
    }

    [Fact]
    public void Sampled_shares_approach_the_exact_Shapley_values()
    {
        var (birds, totals, random) = (Scatter(6, 2), new double[6], new RandomStream(4));
        for (var order = 0; order < 40_000; order++)
        {
            FlockEpisode.AddMarginals(birds, random.Permutation(6), totals);
        }

        var exact = Shapley.Exact(
            Game.FromFunction(6, coalition =>
                coalition.Members.Aggregate(default(Point), (sum, i) => sum + birds[i].Heading).Length
            )
        );
        Assert.All(Enumerable.Range(0, 6), i => Assert.Equal(exact[i], totals[i] / 40_000, 0.015));
    }

    private static double Apart(Point a, Point b, double box) =>
        double.Hypot(Math.IEEERemainder(a.X - b.X, box), Math.IEEERemainder(a.Y - b.Y, box));

    private static Bird[] Scatter(int agents, double box)
    {
        var flock = new FlockEnvironment(new FlockSettings(agents, box, 1, 0));
        flock.Reset(9);
        return flock.Birds.ToArray();
    }

    private static Bird[] Fly(FlockSettings settings, Bird[] start, double[] betas, ulong seed)
    {
        var flock = new FlockEnvironment(settings);
        flock.Reset(seed, i => start[i]);
        while (!flock.Step(betas).IsLast) { }

        return flock.Birds.ToArray();
    }
}
