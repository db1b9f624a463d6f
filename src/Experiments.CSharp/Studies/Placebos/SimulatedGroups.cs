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
    private const int BoutLength = 100;

    /// <summary>The geometric mean of the precisions.</summary>
    private const double MiddleBeta = 6;

    // Half-widths of ln β: from 1 to 36, and from 0.2 to 200.
    private const double Usual = 1.8;
    private const double Wide = 3.5;

    // The chances of a fright in one step. A fright scatters all headings.
    private const double Seldom = 1.0 / 150;
    private const double Often = 1.0 / 15;

    public static Swarm Constant(Protocol protocol, RandomStream random) =>
        Fly(protocol, (_, _) => new Mood(Usual, 0), random);

    public static Swarm Startled(Protocol protocol, RandomStream random) =>
        Fly(protocol, (_, _) => new Mood(Usual, Seldom), random);

    public static Swarm StartledAndAlike(Protocol protocol, RandomStream random) =>
        Fly(protocol, (_, _) => new Mood(0, Seldom), random);

    /// <summary>Calm bouts and bouts of many frights, so the order swings widely while no precision changes.</summary>
    public static Swarm Agitated(Protocol protocol, RandomStream random) =>
        InBouts(protocol, new Mood(Usual, 0), new Mood(Usual, Often), random);

    /// <summary>The same bouts, with precisions that are equal in the calm ones and far apart in the others.</summary>
    public static Swarm Linked(Protocol protocol, RandomStream random) =>
        InBouts(protocol, new Mood(0, 0), new Mood(Wide, Often), random);

    /// <summary>Precisions that are equal in full order, and are apart only until it returns after a fright.</summary>
    public static Swarm LinkedAfterFrights(Protocol protocol, RandomStream random) =>
        Fly(protocol, (_, order) => new Mood(Wide * (1 - order), Seldom), random);

    /// <summary>Precisions that are far apart in some bouts, with no frights to lower the order.</summary>
    public static Swarm LinkedWithoutFrights(Protocol protocol, RandomStream random) =>
        InBouts(protocol, new Mood(0, 0), new Mood(Wide, 0), random);

    /// <summary>Half of the bouts are of each kind, in random order.</summary>
    private static Swarm InBouts(Protocol protocol, Mood calm, Mood other, RandomStream random)
    {
        var bouts = random.Permutation(Steps / BoutLength);
        return Fly(protocol, (step, _) => bouts[step / BoutLength] % 2 == 0 ? calm : other, random);
    }

    /// <summary>The mood is given the step and the flock's order.</summary>
    private static Swarm Fly(Protocol protocol, Func<int, double, Mood> moodAt, RandomStream random)
    {
        var tau = protocol == Protocol.Paper ? (double?)null : 2;
        var settings = new FlockSettings(Agents, Math.Sqrt(Agents), Steps, Noise: 0.1, tau);
        var flock = new FlockEnvironment(settings);
        flock.Reset(random.NextBits());
        var places = new List<Point[]>();
        for (var step = 0; step < Steps; step++)
        {
            var mood = moodAt(step, flock.Polarisation);
            if (random.NextDouble() < mood.FrightChance)
            {
                Startle(flock, random);
            }

            flock.Step(Betas(mood.Width));
            places.Add(Array.ConvertAll(flock.Birds.ToArray(), bird => bird.Place));
        }

        return Swarm.From(places, settings.Box, null);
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
        flock.Reset(random.NextBits(), agent => new Bird(
            birds[agent].Place,
            Direction(Math.Tau * random.NextDouble())
        ));
    }

    private readonly record struct Mood(double Width, double FrightChance);
}
