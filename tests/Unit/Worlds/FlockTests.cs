using GtFep.Experiments.Flocking;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Worlds;

public sealed class FlockTests
{
    /// <summary>Perception so precise that a step is deterministic.</summary>
    private static readonly FlockSettings Quiet = new(Agents: 150, Box: 7.3, Steps: 10, Noise: 0, Tau: 1e30);

    [Theory]
    [InlineData(1, 2.0)]
    [InlineData(40, 2.5)]
    [InlineData(200, 3.0)]
    [InlineData(300, 9.7)]
    [InlineData(100, 20.0)]
    [InlineData(12, 3.4)]
    [InlineData(15, 6.0)]
    [InlineData(700, 2.0)]
    public void The_cell_list_finds_what_all_pairs_do(int agents, double box)
    {
        var birds = Scatter(agents, box);
        birds[0] = birds[0] with { Place = new Point(0, box) };
        birds[^1] = birds[^1] with { Place = new Point(box, 0.3) };
        var cells = new CellList(agents, box);
        var padding = new double[CellList.Slack];
        cells.Sort(
            [.. birds.Select(bird => bird.Place.X), .. padding],
            [.. birds.Select(bird => bird.Place.Y), .. padding]
        );
        var batch = new PairBatch(agents);
        for (var place = 0; place < agents; )
        {
            var count = cells.List(place, batch);
            var pairs = Enumerable.Range(0, batch.Ends[count - 1]).ToLookup(pair => batch.Owners[pair]);
            for (var agent = 0; agent < count; agent++, place++)
            {
                var centre = birds[cells.Order[place]].Place;
                var byAllPairs = Enumerable.Range(0, agents).Where(other => Apart(birds[other].Place, centre, box) < 1);

                Assert.Equal(byAllPairs, pairs[agent].Select(pair => cells.Order[batch.Neighbours[pair]]).Order());
                Assert.Equal(batch.Ends[agent], pairs[agent].Max() + 1);
            }
        }
    }

    [Fact]
    public void An_agent_with_no_aim_stays_where_it_is()
    {
        Bird[] start = [new(new Point(1, 1), default), new(new Point(4, 4), new Point(0, 1))];

        var moved = Fly(Quiet with { Agents = 2 }, start, [1, 1], seed: 0);

        Assert.Equal(start[0], moved[0]);
        Assert.Equal(5, moved[1].Place.Y, 8);
    }

    [Fact]
    public void A_start_that_is_no_place_is_refused()
    {
        var flock = new FlockEnvironment(Quiet);
        var lost = new Bird(new Point(double.NaN, 1), new Point(1, 0));

        Assert.Contains("Agent 0", Assert.Throws<ArgumentException>(() => flock.Reset(1, _ => lost)).Message);
    }

    [Fact]
    public void Quiet_steps_are_the_plain_ones_under_translation_and_relabelling()
    {
        var birds = Scatter(Quiet.Agents, Quiet.Box);
        double[] betas = [.. birds.Select((_, i) => 1.0 + i)];
        var plain = birds;
        for (var step = 0; step < Quiet.Steps; step++)
        {
            plain = PlainFlock.Step(plain, betas, Quiet, new RandomStream(0));
        }

        var shift = new Point(5.1, -3.9);
        var order = new RandomStream(2).Permutation(Quiet.Agents);
        var shiftedBirds = Array.ConvertAll(order, i => birds[i] with { Place = birds[i].Place + shift });
        var relabelledBetas = Array.ConvertAll(order, i => betas[i]);
        var moved = Fly(Quiet, shiftedBirds, relabelledBetas, seed: 0);

        for (var i = 0; i < Quiet.Agents; i++)
        {
            var expected = plain[order[i]];
            Assert.InRange(Apart(moved[i].Place - shift, expected.Place, Quiet.Box), 0, 1e-8);
            Assert.InRange((moved[i].Heading - expected.Heading).Length, 0, 1e-8);
        }
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(null, true)]
    [InlineData(2.0, false)]
    public void A_noisy_step_turns_each_agent_as_the_plain_one_does(double? tau, bool blend)
    {
        const int Trials = 3000;
        const int Agents = 12;
        var settings = new FlockSettings(Agents, Box: 3, Steps: 1, Noise: 0.2, tau, blend);
        var birds = Scatter(Agents, settings.Box);
        double[] betas = [.. birds.Select((_, i) => 0.5 + (2 * i))];
        var seeds = Enumerable.Range(0, Trials).ToArray();
        var random = new RandomStream(7);
        var fast = Array.ConvertAll(seeds, seed => Fly(settings, birds, betas, (ulong)seed));
        var plain = Array.ConvertAll(seeds, seed => PlainFlock.Step(birds, betas, settings, random.Split(seed)));

        double[] TurnCosines(Bird[][] trials, int agent) =>
            Array.ConvertAll(trials, after => after[agent].Heading.Dot(birds[agent].Heading));

        for (var agent = 0; agent < Agents; agent++)
        {
            var gap = Statistics.PairedDifference(TurnCosines(fast, agent), TurnCosines(plain, agent));
            var halfInterval = gap.High - gap.Mean;
            Assert.InRange(Math.Abs(gap.Mean), 0, 2 * halfInterval);
        }
    }

    /// <summary>On one spot, all see all in the order of their numbers, so each draw's place is known.</summary>
    [Fact]
    public void In_a_crowd_each_agent_leaves_out_exactly_its_own_misjudged_heading()
    {
        const int Agents = 40;
        const double Beta = 3;
        var settings = new FlockSettings(Agents, Box: 10, Steps: 1, Noise: 0, Tau: 1);
        static Point Towards(double angle) => new(Math.Cos(angle), Math.Sin(angle));
        Bird[] birds = [.. Enumerable.Range(0, Agents).Select(agent => new Bird(new Point(5, 5), Towards(agent)))];

        var moved = Fly(settings, birds, [.. birds.Select(_ => Beta)], seed: 3);

        var errors = new RandomStream(3).Split("perception");
        for (var agent = 0; agent < Agents; agent++)
        {
            var aim = FlockSettings.Inertia * birds[agent].Heading;
            for (var other = 0; other < Agents; other++)
            {
                var perceived = Towards(other + errors.NextGaussian());
                aim += (other == agent ? 0 : Beta) * perceived;
            }

            Assert.InRange((moved[agent].Heading - (1 / aim.Length * aim)).Length, 0, 1e-8);
        }
    }

    [Fact]
    public void Order_is_near_one_without_noise_and_at_chance_with_overwhelming_noise()
    {
        const int Agents = 100;
        static double Order(double noise, int measured)
        {
            var settings = new FlockSettings(Agents, Box: 7, Steps: 2000, noise);
            double[] betas = [.. Enumerable.Repeat(1e6, Agents)];
            return FlockEpisode.Run(settings, betas, measured, new RandomStream(1)).Order;
        }

        var chance = Math.Sqrt(Math.PI / (4 * Agents));

        Assert.InRange(Order(noise: 0, measured: 100), 0.99, 1.000001);
        Assert.Equal(chance, Order(noise: 100, measured: 2000), 0.004);
    }

    [Fact]
    public void No_direction_is_favoured()
    {
        const int Flocks = 400;
        const double RayleighAtOneInAThousand = 7;
        var angles = Enumerable.Range(0, Flocks).Select(FinalDirection).ToArray();

        // The fourth harmonic is that of the square box.
        int[] harmonics = [1, 2, 4];
        Assert.All(harmonics, harmonic => Assert.InRange(Rayleigh(angles, harmonic), 0, RayleighAtOneInAThousand));
    }

    [Fact]
    public void The_vector_sines_are_the_true_ones()
    {
        const int Count = 1000;
        double[] angles = [.. Enumerable.Range(-Count / 2, Count).Select(i => 0.0377 * i)];
        var cos = new double[Count];
        var sin = new double[Count];

        Turns.CosSin(angles, scale: 1, Count, cos, sin);

        var errors = angles.Select((angle, i) => double.Hypot(cos[i] - Math.Cos(angle), sin[i] - Math.Sin(angle)));
        Assert.All(errors, error => Assert.InRange(error, 0, 1e-10));
    }

    [Fact]
    public void Sampled_shares_approach_the_exact_Shapley_values()
    {
        const int Agents = 6;
        const int Orders = 40_000;
        var birds = Scatter(Agents, box: 2);
        var totals = new double[Agents];
        var random = new RandomStream(4);
        for (var order = 0; order < Orders; order++)
        {
            FlockEpisode.AddMarginals(birds, random.Permutation(Agents), totals);
        }

        double Value(Coalition coalition) => HeadingSum(coalition.Members.Select(i => birds[i])).Length;

        var exact = Shapley.Exact(Game.FromFunction(Agents, Value));
        Assert.All(Enumerable.Range(0, Agents), i => Assert.Equal(exact[i], totals[i] / Orders, 0.015));
    }

    /// <summary>The angle at which a small flock ends up flying.</summary>
    private static double FinalDirection(int seed)
    {
        var settings = new FlockSettings(Agents: 25, Box: 4, Steps: 60, Noise: 0.1);
        double[] betas = [.. Enumerable.Repeat(5.0, settings.Agents)];
        Point sum = default;
        void Measure(int step, FlockEnvironment flock)
        {
            sum = HeadingSum(flock.Birds.ToArray());
        }

        FlockEpisode.Run(settings, betas, measured: 1, new RandomStream(3).Split(seed), afterStep: Measure);
        return Math.Atan2(sum.Y, sum.X);
    }

    private static double Rayleigh(double[] angles, int harmonic)
    {
        var cosines = angles.Sum(angle => Math.Cos(harmonic * angle));
        var sines = angles.Sum(angle => Math.Sin(harmonic * angle));
        return (Math.Pow(cosines, 2) + Math.Pow(sines, 2)) / angles.Length;
    }

    private static Point HeadingSum(IEnumerable<Bird> birds) =>
        birds.Aggregate(default(Point), (sum, bird) => sum + bird.Heading);

    private static double Apart(Point a, Point b, double box) =>
        double.Hypot(Math.IEEERemainder(a.X - b.X, box), Math.IEEERemainder(a.Y - b.Y, box));

    private static Bird[] Scatter(int agents, double box)
    {
        var flock = new FlockEnvironment(new FlockSettings(agents, box, Steps: 1, Noise: 0));
        flock.Reset(9);
        return flock.Birds.ToArray();
    }

    private static Bird[] Fly(FlockSettings settings, Bird[] start, double[] betas, ulong seed)
    {
        var flock = new FlockEnvironment(settings);
        flock.Reset(seed, i => start[i]);
        var isOver = false;
        while (!isOver)
        {
            isOver = flock.Step(betas).IsLast;
        }

        return flock.Birds.ToArray();
    }
}
