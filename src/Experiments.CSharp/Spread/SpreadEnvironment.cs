using System.Numerics;
using GtFep.Experiments.Environments;
using GtFep.Theory;

namespace GtFep.Experiments.Spread;

/// <summary>
/// Three agents have to cover three landmarks, as in Papoudakis et al. (arXiv:2006.07869). Points of the plane are
/// complex numbers. An agent observes its velocity, its place, and the way to each landmark and to each teammate.
/// </summary>
internal sealed class SpreadEnvironment : IEnvironment
{
    public const int Size = 3;
    public const int Steps = 25;
    public const int Observed = 2 * (2 + Size + Size - 1);
    public const double Radius = 0.15;
    public const double StepSeconds = 0.1;
    public const double Damping = 0.25;

    /// <summary>The action that applies no force.</summary>
    public const int Coast = 0;

    private const double Thrust = 5;
    private const double ContactForce = 100;

    /// <summary>Contact sets in smoothly over this distance.</summary>
    private const double ContactMargin = 1e-3;

    /// <summary>Further apart than so many margins, the force is lost in rounding.</summary>
    private const double ContactReach = 40;

    private readonly Complex[] places = new Complex[Size];
    private readonly Complex[] velocities = new Complex[Size];
    private readonly Complex[] landmarks = new Complex[Size];
    private readonly double[] observations = new double[Size * Observed];
    private readonly double[] rewards = new double[Size];
    private int stepsLeft;

    /// <summary>The force of each action.</summary>
    public static IReadOnlyList<Complex> Forces { get; } =
    [Complex.Zero, new(Thrust, 0), new(-Thrust, 0), new(0, Thrust), new(0, -Thrust)];

    public string Name => "spread-v1";

    public int Agents => Size;

    public int ObservationSize => Observed;

    public ActionSpace Actions { get; } = new(0, Forces.Count - 1, WholeNumbers: true);

    public ReadOnlySpan<double> Observations => observations;

    public ReadOnlySpan<double> Rewards => rewards;

    public IReadOnlyList<Complex> Places => places;

    public IReadOnlyList<Complex> Velocities => velocities;

    public IReadOnlyList<Complex> Landmarks => landmarks;

    public static double Length(Complex way) => Math.Sqrt((way.Real * way.Real) + (way.Imaginary * way.Imaginary));

    public void Reset(ulong seed)
    {
        var random = new RandomStream(seed);
        Complex Anywhere() => new((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1);
        Start([Anywhere(), Anywhere(), Anywhere()], [Anywhere(), Anywhere(), Anywhere()]);
    }

    /// <summary>Starts an episode with all agents at rest.</summary>
    public void Start(ReadOnlySpan<Complex> agentPlaces, ReadOnlySpan<Complex> landmarkPlaces)
    {
        agentPlaces.CopyTo(places);
        landmarkPlaces.CopyTo(landmarks);
        Array.Clear(velocities);
        Array.Clear(rewards);
        stepsLeft = Steps;
        Observe();
    }

    public StepResult Step(ReadOnlySpan<double> actions)
    {
        if (stepsLeft == 0)
        {
            throw new InvalidOperationException("No episode is under way. Call Reset first.");
        }

        Actions.Check(actions, Size);
        Move(actions);
        Pay();
        Observe();
        stepsLeft--;
        return new StepResult(Terminated: false, Truncated: stepsLeft == 0);
    }

    /// <summary>The force on an agent that lies <paramref name="away"/> from another.</summary>
    private static Complex Contact(Complex away)
    {
        var distance = Length(away);
        var depth = ((2 * Radius) - distance) / ContactMargin;
        if (depth < -ContactReach || distance == 0)
        {
            return Complex.Zero;
        }

        var penetration = ContactMargin * Math.Log(1 + Math.Exp(depth));
        return away * (ContactForce * penetration / distance);
    }

    private void Move(ReadOnlySpan<double> actions)
    {
        for (var agent = 0; agent < Size; agent++)
        {
            var force = Forces[(int)actions[agent]];
            for (var other = 0; other < Size; other++)
            {
                force += Contact(places[agent] - places[other]);
            }

            velocities[agent] = (velocities[agent] * (1 - Damping)) + (force * StepSeconds);
        }

        for (var agent = 0; agent < Size; agent++)
        {
            places[agent] += velocities[agent] * StepSeconds;
        }
    }

    /// <summary>As in the published task, each agent also collides with itself.</summary>
    private void Pay()
    {
        var uncovered = 0.0;
        foreach (var landmark in landmarks)
        {
            var nearest = double.PositiveInfinity;
            foreach (var place in places)
            {
                nearest = Math.Min(nearest, Length(landmark - place));
            }

            uncovered += nearest;
        }

        for (var agent = 0; agent < Size; agent++)
        {
            rewards[agent] = -uncovered;
            foreach (var place in places)
            {
                rewards[agent] -= Length(places[agent] - place) < 2 * Radius ? 1 : 0;
            }
        }
    }

    private void Observe()
    {
        var next = 0;
        void Write(Complex point)
        {
            observations[next++] = point.Real;
            observations[next++] = point.Imaginary;
        }

        for (var agent = 0; agent < Size; agent++)
        {
            Write(velocities[agent]);
            Write(places[agent]);
            foreach (var landmark in landmarks)
            {
                Write(landmark - places[agent]);
            }

            for (var other = 0; other < Size; other++)
            {
                if (other != agent)
                {
                    Write(places[other] - places[agent]);
                }
            }
        }
    }
}
