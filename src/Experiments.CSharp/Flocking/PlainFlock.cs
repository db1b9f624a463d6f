using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Flocking;

/// <summary>One Vicsek step written plainly, over all pairs and in angles: the reference for <see cref="FlockEnvironment"/>.</summary>
internal static class PlainFlock
{
    public static Bird[] Step(Bird[] birds, double[] betas, FlockSettings settings, RandomStream random) =>
        [
            .. birds.Select(
                (bird, i) =>
                {
                    static Point Direction(double angle) => new(Math.Cos(angle), Math.Sin(angle));
                    static double Angle(Point vector) => Math.Atan2(vector.Y, vector.X);
                    Point Blend(Point fresh, double slope, double most) =>
                        (settings.Blend ? Math.Clamp(slope * (betas[i] - 4), 0, most) : 0) is var weight and > 0
                            ? Direction(Angle(((1 - weight) * fresh) + (weight * bird.Heading)))
                            : fresh;

                    Point sum = default;
                    for (var j = 0; j < birds.Length; j++)
                    {
                        var apart = birds[j].Place - bird.Place;
                        if (
                            new Point(
                                CellList.Shortest(apart.X, settings.Box),
                                CellList.Shortest(apart.Y, settings.Box)
                            ).Length < 1
                        )
                        {
                            var perceived = Direction(
                                Angle(birds[j].Heading) + (random.NextGaussian() / Math.Sqrt(settings.Tau ?? betas[i]))
                            );
                            sum += settings.Tau is null
                                ? (j == i ? Blend(perceived, 0.15, 0.65) : perceived)
                                : (j == i ? FlockSettings.Inertia * bird.Heading : betas[i] * perceived);
                        }
                    }

                    var heading = Direction(
                        Angle(settings.Tau is null ? Blend(Direction(Angle(sum)), 0.08, 0.55) : sum)
                            + (settings.Noise * random.NextGaussian())
                    );
                    var moved = bird.Place + (FlockSettings.Speed * heading);
                    return new Bird(
                        new Point((moved.X + settings.Box) % settings.Box, (moved.Y + settings.Box) % settings.Box),
                        heading
                    );
                }
            ),
        ];
}
