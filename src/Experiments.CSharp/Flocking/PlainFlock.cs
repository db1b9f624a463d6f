using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Flocking;

/// <summary>
/// One Vicsek step written plainly, over all pairs and in angles: the reference for <see cref="FlockEnvironment"/>.
/// </summary>
internal static class PlainFlock
{
    public static Bird[] Step(Bird[] birds, double[] betas, FlockSettings settings, RandomStream random)
    {
        var next = new Bird[birds.Length];
        for (var agent = 0; agent < birds.Length; agent++)
        {
            var self = new Observer(agent, birds[agent], betas[agent], settings);
            var aim = self.Aim(birds, random);
            var heading = Direction(Angle(aim) + (settings.Noise * random.NextGaussian()));
            var moved = birds[agent].Place + (FlockSettings.Speed * heading);
            next[agent] = new Bird(Wrapped(moved, settings.Box), heading);
        }

        return next;
    }

    private static Point Direction(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    private static double Angle(Point vector) => Math.Atan2(vector.Y, vector.X);

    private static Point Wrapped(Point place, double box) => new((place.X + box) % box, (place.Y + box) % box);

    /// <summary>One agent, as it looks at the flock.</summary>
    private readonly struct Observer(int agent, Bird own, double beta, FlockSettings settings)
    {
        /// <summary>The way that the agent means to go, before its own noise.</summary>
        public Point Aim(Bird[] birds, RandomStream random)
        {
            Point sum = default;
            for (var other = 0; other < birds.Length; other++)
            {
                if (IsNeighbour(birds[other]))
                {
                    var perceived = Perceive(birds[other], random);
                    sum += other == agent ? OwnPull(perceived) : NeighbourPull(perceived);
                }
            }

            if (settings.Tau is not null)
            {
                return sum;
            }

            return Blended(Direction(Angle(sum)), Blending.HeadingSlope, Blending.HeadingCap);
        }

        private bool IsNeighbour(Bird other)
        {
            var apart = other.Place - own.Place;
            var dx = CellList.Shortest(apart.X, settings.Box);
            var dy = CellList.Shortest(apart.Y, settings.Box);
            return new Point(dx, dy).Length < 1;
        }

        private Point Perceive(Bird other, RandomStream random)
        {
            var error = random.NextGaussian() / Math.Sqrt(settings.Tau ?? beta);
            return Direction(Angle(other.Heading) + error);
        }

        private Point OwnPull(Point perceived) =>
            settings.Tau is null
                ? Blended(perceived, Blending.PerceptionSlope, Blending.PerceptionCap)
                : FlockSettings.Inertia * own.Heading;

        private Point NeighbourPull(Point perceived) => settings.Tau is null ? perceived : beta * perceived;

        private Point Blended(Point fresh, double slope, double cap)
        {
            var weight = settings.Blend ? Math.Clamp(slope * (beta - Blending.Threshold), 0, cap) : 0;
            if (weight > 0)
            {
                return Direction(Angle(((1 - weight) * fresh) + (weight * own.Heading)));
            }

            return fresh;
        }
    }
}
