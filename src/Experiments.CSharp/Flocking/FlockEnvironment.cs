using GtFep.Experiments.Environments;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Flocking;

/// <summary>Where an agent is, and its heading as a unit vector.</summary>
public readonly record struct Bird(Point Place, Point Heading);

/// <summary>
/// The Vicsek model with noisy perception. An agent's action is its precision β for the step; it observes its own x,
/// y and heading vector; its reward is its heading's component along the flock's, so that the mean reward is the
/// polarisation. Every step is built wholly from the state before it, in time and memory linear in the agents.
/// </summary>
public sealed class FlockEnvironment : IEnvironment
{
    /// <summary>Perceived headings are turned by their noise in batches of about this many, which stay in cache.</summary>
    private const int Batch = 512;

    private readonly FlockSettings settings;
    private readonly CellList cells;
    private readonly double[] x,
        y;
    private readonly int[] ends = new int[Batch];
    private readonly int[] seen;
    private readonly double[] angles,
        cos,
        sin;
    private readonly Point[] headings,
        before;
    private int[] labels,
        oldLabels;
    private double[]? observations,
        rewards;
    private RandomStream perception = new(0),
        wander = new(0);
    private int stepsLeft;

    public FlockEnvironment(FlockSettings settings)
    {
        if (
            settings
            is not {
                Agents: >= 1 and <= FlockSettings.MostAgents,
                Box: >= 2 and <= 1e6,
                Steps: >= 1,
                Noise: >= 0 and <= 1e6,
                Tau: null or > 0
            }
        )
        {
            throw new ArgumentOutOfRangeException(
                nameof(settings),
                settings,
                "A flock needs 1 to a million agents, a box from 2 to 1e6, a step, noise of at least 0, and τ above 0."
            );
        }

        var n = settings.Agents;
        (this.settings, cells, x, y) = (settings, new CellList(n, settings.Box), new double[n], new double[n]);
        (headings, before, labels, oldLabels) = (new Point[n], new Point[n], new int[n], new int[n]);
        var room = Batch + n + (2 * CellList.Slack);
        (seen, angles, cos, sin) = (new int[room], new double[room], new double[room], new double[room]);
    }

    public string Name => "flock-v1";

    public int Agents => settings.Agents;

    public int ObservationSize => 4;

    public ActionSpace Actions { get; } = new(1e-6, 1e6, WholeNumbers: false);

    public ReadOnlySpan<double> Observations
    {
        get
        {
            observations ??= new double[4 * Agents];
            for (var i = 0; i < Agents; i++)
            {
                (observations[4 * labels[i]], observations[(4 * labels[i]) + 1]) = (x[i], y[i]);
                (observations[(4 * labels[i]) + 2], observations[(4 * labels[i]) + 3]) = (headings[i].X, headings[i].Y);
            }

            return observations;
        }
    }

    public ReadOnlySpan<double> Rewards
    {
        get
        {
            rewards ??= new double[Agents];
            var common = Unit(Sum(), new Point(1, 0));
            for (var i = 0; i < Agents; i++)
            {
                rewards[labels[i]] = headings[i].Dot(common);
            }

            return rewards;
        }
    }

    /// <summary>Φ, the length of the mean heading vector.</summary>
    public double Polarisation => Sum().Length / Agents;

    /// <summary>The agents, in order.</summary>
    public ReadOnlySpan<Bird> Birds => System.Runtime.InteropServices.MemoryMarshal.Cast<double, Bird>(Observations);

    /// <summary>Starts from uniform places and headings.</summary>
    public void Reset(ulong seed)
    {
        var random = new RandomStream(seed).Split("start");
        Reset(seed, _ =>
        {
            var (sine, cosine) = Math.SinCos(Math.Tau * random.NextDouble());
            return new Bird(
                settings.Box * new Point(random.NextDouble(), random.NextDouble()),
                new Point(cosine, sine)
            );
        });
    }

    /// <summary>Starts each agent where <paramref name="start"/> says, wrapped into the box.</summary>
    public void Reset(ulong seed, Func<int, Bird> start)
    {
        for (var i = 0; i < Agents; i++)
        {
            var (place, heading) = start(i);
            (x[i], y[i], headings[i], labels[i]) = (
                Wrapped(place.X % settings.Box),
                Wrapped(place.Y % settings.Box),
                heading,
                i
            );
        }

        (perception, wander, stepsLeft) = (
            new RandomStream(seed).Split("perception"),
            new RandomStream(seed).Split("wander"),
            settings.Steps
        );
    }

    public StepResult Step(ReadOnlySpan<double> actions)
    {
        if (stepsLeft == 0)
        {
            throw new InvalidOperationException("No episode is under way. Call Reset first.");
        }

        Actions.Check(actions, Agents);
        // Agents are kept in cell order, so that neighbours are close in memory too.
        cells.Sort(x, y);
        (labels, oldLabels) = (oldLabels, labels);
        var order = cells.Order;
        for (var i = 0; i < order.Length; i++)
        {
            (before[i], labels[i]) = (headings[order[i]], oldLabels[order[i]]);
        }

        for (var first = 0; first < Agents; )
        {
            var count = Perceive(first, actions);
            Align(first, count, actions);
            Move(first, count);
            first += count;
        }

        return new StepResult(Terminated: false, Truncated: --stepsLeft == 0);
    }

    private static Point Unit(Point vector, Point fallback) =>
        vector.Length is > 0 and var length ? 1 / length * vector : fallback;

    private static Point Turned(Point heading, double cosine, double sine) =>
        new((heading.X * cosine) - (heading.Y * sine), (heading.X * sine) + (heading.Y * cosine));

    private static Point Blended(Point fresh, Point old, double weight) =>
        Unit(((1 - weight) * fresh) + (weight * old), old);

    /// <summary>Lists the neighbours of the next agents, with the noise on each, and returns how many agents that was.</summary>
    private int Perceive(int first, ReadOnlySpan<double> betas)
    {
        var (count, pairs) = (0, 0);
        for (; pairs < Batch && first + count < Agents; count++)
        {
            ends[count] = pairs += cells.Neighbours(first + count, seen.AsSpan(pairs));
        }

        perception.FillGaussian(angles.AsSpan(0, pairs));
        for (var (agent, pair) = (0, 0); agent < count; pair = ends[agent++])
        {
            var spread = 1 / Math.Sqrt(settings.Tau ?? betas[labels[first + agent]]);
            foreach (ref var angle in angles.AsSpan(pair..ends[agent]))
            {
                angle *= spread;
            }
        }

        Turns.CosSin(angles, pairs, cos, sin);
        return count;
    }

    private void Align(int first, int count, ReadOnlySpan<double> betas)
    {
        var (old, others, cosines, sines) = (before, seen, cos, sin);
        for (var (agent, pair) = (0, 0); agent < count; agent++)
        {
            var (i, sum, ownPair) = (first + agent, default(Point), 0);
            for (var end = ends[agent]; pair < end; pair++)
            {
                sum += Turned(old[others[pair]], cosines[pair], sines[pair]);
                ownPair += pair & -(others[pair] == i ? 1 : 0);
            }

            var (beta, own) = (betas[labels[i]], old[i]);
            if (settings.Tau is not null)
            {
                sum = (FlockSettings.Inertia * own) + (beta * (sum - Turned(own, cosines[ownPair], sines[ownPair])));
            }
            else if (settings.Blend && beta > 4)
            {
                var perceived = Turned(own, cosines[ownPair], sines[ownPair]);
                sum = Blended(
                    Unit(sum - perceived + Blended(perceived, own, Math.Min(0.15 * (beta - 4), 0.65)), own),
                    own,
                    Math.Min(0.08 * (beta - 4), 0.55)
                );
            }

            headings[i] = sum;
        }
    }

    private void Move(int first, int count)
    {
        wander.FillGaussian(angles.AsSpan(0, count));
        System.Numerics.Tensors.TensorPrimitives.Multiply(angles.AsSpan(0, count), settings.Noise, angles);
        Turns.CosSin(angles, count, cos, sin);
        for (var agent = 0; agent < count; agent++)
        {
            var i = first + agent;
            var heading = headings[i] = Unit(Turned(headings[i], cos[agent], sin[agent]), before[i]);
            (x[i], y[i]) = (
                Wrapped(cells.X[i] + (FlockSettings.Speed * heading.X)),
                Wrapped(cells.Y[i] + (FlockSettings.Speed * heading.Y))
            );
        }
    }

    private double Wrapped(double coordinate) =>
        coordinate < 0 ? coordinate + settings.Box
        : coordinate >= settings.Box ? coordinate - settings.Box
        : coordinate;

    private Point Sum()
    {
        Point sum = default;
        foreach (var heading in headings)
        {
            sum += heading;
        }

        return sum;
    }
}
