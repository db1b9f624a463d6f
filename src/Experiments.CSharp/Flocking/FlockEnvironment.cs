using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Flocking;

/// <summary>
/// The Vicsek model with noisy perception. An agent's action is its precision β for the step; it observes its own x,
/// y and heading vector; its reward is its heading's component along the flock's, so that the mean reward is the
/// polarisation. Every step is built wholly from the state before it, in time and memory linear in the agents.
/// </summary>
public sealed class FlockEnvironment : IEnvironment
{
    /// <summary>
    /// Perceived headings are turned by their noise in batches of about this many, which stay in cache.
    /// </summary>
    private const int Batch = 512;

    private const int NumbersPerBird = 4;

    private readonly FlockSettings settings;
    private readonly CellList cells;

    // The state is kept in cell order, so that neighbours are close in memory too.
    private readonly double[] x;
    private readonly double[] y;
    private readonly Point[] headings;
    private readonly Point[] oldHeadings;

    // The agent's number at each place in cell order.
    private int[] labels;
    private int[] oldLabels;

    // One batch of pairs of an agent and a neighbour: where each agent's pairs end, and each pair's neighbour.
    private readonly int[] pairEnds = new int[Batch];
    private readonly int[] neighbours;

    // One batch of random turns.
    private readonly double[] angles;
    private readonly double[] cos;
    private readonly double[] sin;

    // Made on first use, since most runs read only the polarisation.
    private double[]? observations;
    private double[]? rewards;

    private RandomStream perception = new(0);
    private RandomStream wander = new(0);
    private int stepsLeft;

    /// <summary>Makes a flock, which must be reset before its first step.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A setting is outside its range.</exception>
    public FlockEnvironment(FlockSettings settings)
    {
        RequireInRange(settings);
        this.settings = settings;

        var agents = settings.Agents;
        cells = new CellList(agents, settings.Box);
        x = new double[agents];
        y = new double[agents];
        headings = new Point[agents];
        oldHeadings = new Point[agents];
        labels = new int[agents];
        oldLabels = new int[agents];

        // The last agent of a batch may have the whole flock for neighbours.
        var mostPairs = Batch + agents + (2 * CellList.Slack);
        neighbours = new int[mostPairs];
        angles = new double[mostPairs];
        cos = new double[mostPairs];
        sin = new double[mostPairs];
    }

    /// <inheritdoc/>
    public string Name => "flock-v1";

    /// <inheritdoc/>
    public int Agents => settings.Agents;

    /// <inheritdoc/>
    public int ObservationSize => NumbersPerBird;

    /// <inheritdoc/>
    public ActionSpace Actions { get; } = new(1e-6, 1e6, WholeNumbers: false);

    /// <inheritdoc/>
    public ReadOnlySpan<double> Observations
    {
        get
        {
            observations ??= new double[NumbersPerBird * Agents];
            var birds = MemoryMarshal.Cast<double, Bird>(observations.AsSpan());
            for (var place = 0; place < Agents; place++)
            {
                birds[labels[place]] = new Bird(new Point(x[place], y[place]), headings[place]);
            }

            return observations;
        }
    }

    /// <inheritdoc/>
    public ReadOnlySpan<double> Rewards
    {
        get
        {
            rewards ??= new double[Agents];
            var flockHeading = Unit(HeadingSum(), fallback: new Point(1, 0));
            for (var place = 0; place < Agents; place++)
            {
                rewards[labels[place]] = headings[place].Dot(flockHeading);
            }

            return rewards;
        }
    }

    /// <summary>Φ, the length of the mean heading vector.</summary>
    public double Polarisation => HeadingSum().Length / Agents;

    /// <summary>The agents, in order.</summary>
    public ReadOnlySpan<Bird> Birds => MemoryMarshal.Cast<double, Bird>(Observations);

    /// <summary>Starts from uniform places and headings.</summary>
    public void Reset(ulong seed)
    {
        var random = new RandomStream(seed).Split("start");
        Reset(seed, _ => UniformBird(random));
    }

    /// <summary>Starts each agent where <paramref name="start"/> says, wrapped into the box.</summary>
    public void Reset(ulong seed, Func<int, Bird> start)
    {
        for (var agent = 0; agent < Agents; agent++)
        {
            var bird = start(agent);
            x[agent] = Wrapped(bird.Place.X % settings.Box);
            y[agent] = Wrapped(bird.Place.Y % settings.Box);
            headings[agent] = bird.Heading;
            labels[agent] = agent;
        }

        perception = new RandomStream(seed).Split("perception");
        wander = new RandomStream(seed).Split("wander");
        stepsLeft = settings.Steps;
    }

    /// <inheritdoc/>
    public StepResult Step(ReadOnlySpan<double> actions)
    {
        if (stepsLeft == 0)
        {
            throw new InvalidOperationException("No episode is under way. Call Reset first.");
        }

        Actions.Check(actions, Agents);
        SortIntoCells();
        var first = 0;
        while (first < Agents)
        {
            var count = ListNeighbours(first);
            DrawPerceptionNoise(first, count, actions);
            Align(first, count, actions);
            Move(first, count);
            first += count;
        }

        stepsLeft--;
        return new StepResult(Terminated: false, Truncated: stepsLeft == 0);
    }

    private static void RequireInRange(FlockSettings settings)
    {
        var isInRange =
            settings is { Agents: >= 1 and <= FlockSettings.MostAgents, Box: >= 2 and <= 1e6, Steps: >= 1 }
            && settings is { Noise: >= 0 and <= 1e6, Tau: null or > 0 };
        if (!isInRange)
        {
            throw new ArgumentOutOfRangeException(
                nameof(settings),
                settings,
                "A flock needs 1 to a million agents, a box from 2 to 1e6, a step, noise of at least 0, and τ above 0."
            );
        }
    }

    private static Point Unit(Point vector, Point fallback)
    {
        var length = vector.Length;
        return length > 0 ? 1 / length * vector : fallback;
    }

    private static Point Turned(Point heading, double cosine, double sine) =>
        new((heading.X * cosine) - (heading.Y * sine), (heading.X * sine) + (heading.Y * cosine));

    private static Point Blended(Point fresh, Point old, double weight) =>
        Unit(((1 - weight) * fresh) + (weight * old), fallback: old);

    /// <summary>Mixes an agent's old heading into what it perceives of itself, and then into the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Point BlendedHeading(Point others, Point perceivedOwn, Point own, double beta)
    {
        var excess = beta - Blending.Threshold;
        var perceptionWeight = Math.Min(Blending.PerceptionSlope * excess, Blending.PerceptionCap);
        var headingWeight = Math.Min(Blending.HeadingSlope * excess, Blending.HeadingCap);
        var aligned = Unit(others + Blended(perceivedOwn, own, perceptionWeight), fallback: own);
        return Blended(aligned, own, headingWeight);
    }

    private Bird UniformBird(RandomStream random)
    {
        var (sine, cosine) = Math.SinCos(Math.Tau * random.NextDouble());
        var place = settings.Box * new Point(random.NextDouble(), random.NextDouble());
        return new Bird(place, new Point(cosine, sine));
    }

    private void SortIntoCells()
    {
        cells.Sort(x, y);
        (labels, oldLabels) = (oldLabels, labels);
        var order = cells.Order;
        for (var place = 0; place < order.Length; place++)
        {
            var oldPlace = order[place];
            oldHeadings[place] = headings[oldPlace];
            labels[place] = oldLabels[oldPlace];
        }
    }

    /// <summary>Fills a batch with the neighbours of the next agents, and returns how many agents that was.</summary>
    private int ListNeighbours(int first)
    {
        var count = 0;
        var pairs = 0;
        while (pairs < Batch && first + count < Agents)
        {
            pairs += cells.Neighbours(first + count, neighbours.AsSpan(pairs));
            pairEnds[count] = pairs;
            count++;
        }

        return count;
    }

    /// <summary>Draws the angle by which each agent of the batch misjudges each neighbour's heading.</summary>
    private void DrawPerceptionNoise(int first, int count, ReadOnlySpan<double> betas)
    {
        var pairs = pairEnds[count - 1];
        perception.FillGaussian(angles.AsSpan(0, pairs));
        var start = 0;
        for (var agent = 0; agent < count; agent++)
        {
            var end = pairEnds[agent];
            var precision = settings.Tau ?? betas[labels[first + agent]];
            var spread = 1 / Math.Sqrt(precision);
            foreach (ref var angle in angles.AsSpan(start..end))
            {
                angle *= spread;
            }

            start = end;
        }

        Turns.CosSin(angles, pairs, cos, sin);
    }

    /// <summary>Points each agent of the batch along what it perceives. <see cref="Move"/> normalises that.</summary>
    private void Align(int first, int count, ReadOnlySpan<double> betas)
    {
        // Locals, so that the inner loop reads no field.
        var old = oldHeadings;
        var seen = neighbours;
        var cosines = cos;
        var sines = sin;

        var pair = 0;
        for (var agent = 0; agent < count; agent++)
        {
            var place = first + agent;
            var end = pairEnds[agent];
            Point sum = default;
            var ownPair = 0;
            while (pair < end)
            {
                sum += Turned(old[seen[pair]], cosines[pair], sines[pair]);
                // A mask in place of a branch, which would be mispredicted once for every agent.
                var maskIfOwn = -(seen[pair] == place ? 1 : 0);
                ownPair += pair & maskIfOwn;
                pair++;
            }

            var beta = betas[labels[place]];
            var own = old[place];
            if (settings.Tau is not null)
            {
                var perceivedOwn = Turned(own, cosines[ownPair], sines[ownPair]);
                sum = (FlockSettings.Inertia * own) + (beta * (sum - perceivedOwn));
            }
            else if (settings.Blend && beta > Blending.Threshold)
            {
                var perceivedOwn = Turned(own, cosines[ownPair], sines[ownPair]);
                sum = BlendedHeading(sum - perceivedOwn, perceivedOwn, own, beta);
            }

            headings[place] = sum;
        }
    }

    /// <summary>Turns each agent of the batch by its own noise, and moves it one step ahead.</summary>
    private void Move(int first, int count)
    {
        var turns = angles.AsSpan(0, count);
        wander.FillGaussian(turns);
        TensorPrimitives.Multiply(turns, settings.Noise, turns);
        Turns.CosSin(angles, count, cos, sin);
        for (var agent = 0; agent < count; agent++)
        {
            var place = first + agent;
            var turned = Turned(headings[place], cos[agent], sin[agent]);
            var heading = Unit(turned, fallback: oldHeadings[place]);
            headings[place] = heading;
            x[place] = Wrapped(cells.X[place] + (FlockSettings.Speed * heading.X));
            y[place] = Wrapped(cells.Y[place] + (FlockSettings.Speed * heading.Y));
        }
    }

    /// <summary>Brings a coordinate that is less than one box outside back in.</summary>
    private double Wrapped(double coordinate)
    {
        if (coordinate < 0)
        {
            return coordinate + settings.Box;
        }

        return coordinate >= settings.Box ? coordinate - settings.Box : coordinate;
    }

    private Point HeadingSum()
    {
        Point sum = default;
        foreach (var heading in headings)
        {
            sum += heading;
        }

        return sum;
    }
}
