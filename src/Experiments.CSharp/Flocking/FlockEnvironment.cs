using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Flocking;

/// <summary>
/// The Vicsek model with noisy perception. An agent's action is its precision β for the step; it observes its own x,
/// y and heading vector; its reward is its heading's component along the flock's, so that the mean reward is the
/// polarisation. Every step is built wholly from the state before it, in time and memory linear in the agents.
/// </summary>
public sealed class FlockEnvironment : IEnvironment
{
    private const int NumbersPerBird = 4;

    private readonly FlockSettings settings;
    private readonly CellList cells;

    // The state is kept in cell order, so that neighbours are close in memory too.
    private readonly double[] x;
    private readonly double[] y;
    private readonly double[] headingX;
    private readonly double[] headingY;
    private readonly Point[] oldHeadings;

    // The agent's number at each place in cell order.
    private int[] labels;
    private int[] oldLabels;

    private readonly PairBatch batch;
    private readonly Perception perception;

    // The turn that each agent of a batch adds by chance.
    private readonly double[] turns;
    private readonly double[] cos;
    private readonly double[] sin;

    // Made on first use, since most runs read only the polarisation.
    private double[]? observations;
    private double[]? rewards;

    private RandomStream misjudging = new(0);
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
        x = new double[agents + CellList.Slack];
        y = new double[agents + CellList.Slack];
        headingX = new double[agents + CellList.Slack];
        headingY = new double[agents + CellList.Slack];
        oldHeadings = new Point[agents];
        labels = new int[agents];
        oldLabels = new int[agents];

        batch = new PairBatch(agents);
        perception = new Perception(settings, batch);
        turns = new double[batch.MostAgents];
        cos = new double[batch.MostAgents];
        sin = new double[batch.MostAgents];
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
                birds[labels[place]] = new Bird(new Point(x[place], y[place]), HeadingAt(place));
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
            var flockHeading = Perception.Unit(HeadingSum(), fallback: new Point(1, 0));
            for (var place = 0; place < Agents; place++)
            {
                rewards[labels[place]] = HeadingAt(place).Dot(flockHeading);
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
            if (!double.IsFinite(bird.Place.X + bird.Place.Y + bird.Heading.X + bird.Heading.Y))
            {
                throw new ArgumentException($"Agent {agent} must start at a finite place and heading.", nameof(start));
            }

            x[agent] = Wrapped(Vector512.Create(bird.Place.X % settings.Box))[0];
            y[agent] = Wrapped(Vector512.Create(bird.Place.Y % settings.Box))[0];
            (headingX[agent], headingY[agent]) = bird.Heading;
            labels[agent] = agent;
        }

        misjudging = new RandomStream(seed).Split("perception");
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
            var count = cells.List(first, batch);
            perception.Aim(first, labels.AsSpan(first, count), actions, oldHeadings, misjudging);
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
        var (fromLabels, toLabels, toHeadings) = (oldLabels, labels, oldHeadings);
        for (var place = 0; place < order.Length; place++)
        {
            var oldPlace = order[place];
            toHeadings[place] = HeadingAt(oldPlace);
            toLabels[place] = fromLabels[oldPlace];
        }
    }

    /// <summary>
    /// Turns each agent of the batch by its own noise, and moves it one step ahead. What the last vector writes past
    /// the batch is overwritten by the next batch, or is padding.
    /// </summary>
    private void Move(int first, int count)
    {
        wander.FillGaussian(turns.AsSpan(0, count));
        Turns.CosSin(turns, scale: settings.Noise, count, cos, sin);
        for (var agent = 0; agent < count; agent += Lanes.Count)
        {
            var place = first + agent;
            var (aimX, aimY) = (Vector512.Create(perception.AimX, agent), Vector512.Create(perception.AimY, agent));
            var (cosine, sine) = (Vector512.Create(cos, agent), Vector512.Create(sin, agent));
            var turnedX = (aimX * cosine) - (aimY * sine);
            var turnedY = (aimX * sine) + (aimY * cosine);
            var length = Vector512.Sqrt((turnedX * turnedX) + (turnedY * turnedY));
            var shrink = Lanes.One / length;
            (shrink * turnedX).CopyTo(headingX, place);
            (shrink * turnedY).CopyTo(headingY, place);
            if (Vector512.EqualsAny(length, Lanes.Zero))
            {
                KeepCourseWhereAimless(place, Math.Min(Lanes.Count, count - agent));
            }

            Wrapped(Vector512.Create(cells.X, place) + (FlockSettings.Speed * Vector512.Create(headingX, place)))
                .CopyTo(x, place);
            Wrapped(Vector512.Create(cells.Y, place) + (FlockSettings.Speed * Vector512.Create(headingY, place)))
                .CopyTo(y, place);
        }
    }

    private void KeepCourseWhereAimless(int first, int count)
    {
        for (var place = first; place < first + count; place++)
        {
            if (!double.IsFinite(headingX[place] + headingY[place]))
            {
                (headingX[place], headingY[place]) = oldHeadings[place];
            }
        }
    }

    /// <summary>Brings coordinates that are less than one box outside back in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Wrapped(Lanes coordinates)
    {
        var box = Vector512.Create(settings.Box);
        var ifBelow = box & Vector512.LessThan(coordinates, Lanes.Zero);
        var ifAbove = box & Vector512.GreaterThanOrEqual(coordinates, box);
        return coordinates + (ifBelow - ifAbove);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point HeadingAt(int place) => new(headingX[place], headingY[place]);

    private Point HeadingSum()
    {
        Point sum = default;
        for (var place = 0; place < Agents; place++)
        {
            sum += HeadingAt(place);
        }

        return sum;
    }
}
