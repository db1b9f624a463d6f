using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Simulated flocks in which it is known whether precisions change, to try the placebo on.</summary>
internal static class SimulatedGroups
{
    private const int Agents = 30;
    private const int Steps = 2000;

    /// <summary>The geometric mean of the precisions.</summary>
    private const double MiddleBeta = 6;

    /// <summary>The half-width of ln β where it never changes: from 1 to 36.</summary>
    private const double ConstantWidth = 1.8;

    private const double MeanStepsBetweenStartles = 150;

    public static Swarm Constant(Protocol protocol, RandomStream random) =>
        Fly(protocol, _ => ConstantWidth, isStartled: false, random);

    /// <summary>Now and then all headings are scattered, so the order swings widely while no precision changes.</summary>
    public static Swarm Startled(Protocol protocol, RandomStream random) =>
        Fly(protocol, _ => ConstantWidth, isStartled: true, random);

    /// <summary>Startled too, but all have the same precision.</summary>
    public static Swarm AllAlike(Protocol protocol, RandomStream random) =>
        Fly(protocol, _ => 0, isStartled: true, random);

    /// <summary>Startled too, with precisions that are equal in full order and range from 0.2 to 200 in none.</summary>
    public static Swarm Linked(Protocol protocol, RandomStream random) =>
        Fly(protocol, order => 2 * ConstantWidth * (1 - order), isStartled: true, random);

    private static Swarm Fly(Protocol protocol, Func<double, double> widthAt, bool isStartled, RandomStream random)
    {
        var tau = protocol == Protocol.Paper ? (double?)null : 2;
        var settings = new FlockSettings(Agents, Math.Sqrt(Agents), Steps, Noise: 0.1, tau);
        var flock = new FlockEnvironment(settings);
        flock.Reset(random.NextBits());
        var places = new List<Point[]>();
        for (var step = 0; step < Steps; step++)
        {
            if (isStartled && random.NextDouble() < 1 / MeanStepsBetweenStartles)
            {
                Startle(flock, random);
            }

            flock.Step(Betas(widthAt(flock.Polarisation)));
            places.Add(Array.ConvertAll(flock.Birds.ToArray(), bird => bird.Place));
        }

        return Swarm.From(places, settings.Box, radius: null);
    }

    private static double[] Betas(double width)
    {
        double Beta(int agent) => MiddleBeta * Math.Exp(width * ((2.0 * agent / (Agents - 1)) - 1));
        return [.. Enumerable.Range(0, Agents).Select(Beta)];
    }

    private static void Startle(FlockEnvironment flock, RandomStream random)
    {
        static Point Direction(double angle) => new(Math.Cos(angle), Math.Sin(angle));
        var birds = flock.Birds.ToArray();
        flock.Reset(random.NextBits(), agent => new Bird(birds[agent].Place, Direction(Math.Tau * random.NextDouble())));
    }
}
