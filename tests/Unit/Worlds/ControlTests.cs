using GtFep.Experiments.Driving;
using GtFep.Experiments.Trajectories;
using GtFep.Tests.Trajectories;
using GtFep.Theory;
using MathNet.Numerics.LinearAlgebra;

namespace GtFep.Tests.Worlds;

public sealed class ControlTests
{
    private static readonly Traffic Road = Traffic.From(RoundaboutTests.Small, 10);

    [Fact]
    public void Collisions_happen_to_those_who_coast_and_not_to_those_who_keep_to_the_recording()
    {
        int Collisions(Func<double, double, double> policy)
        {
            var road = new RoadEnvironment(Road, null) { Betas = [.. Road.Paths.Select(_ => 1e6)] };
            road.Reset(1);
            for (var step = 1; step <= Traffic.Steps; step++)
            {
                var result = road.Step([
                    .. road.Observations.ToArray().Chunk(5).Select(seen => policy(seen[0], seen[1])),
                ]);
                Assert.Equal((false, step == 100), (result.Terminated, result.Truncated));
            }

            return road.Collisions;
        }

        Assert.Equal(10, Road.Paths.Length);
        Assert.True(Collisions((_, _) => 0) > 0);
        Assert.Equal(0, Collisions((offset, speed) => Math.Round(Math.Clamp(-2 * (offset + speed), -1, 1))));
    }

    [Fact]
    public void The_filter_is_the_textbook_Kalman_filter()
    {
        var (filter, random, identity) = (
            new OffsetFilter(0.3, 0.7),
            new RandomStream(1),
            Matrix<double>.Build.DenseIdentity(2)
        );
        var (mean, covariance) = (Vector<double>.Build.Dense(2), Matrix<double>.Build.DenseOfDiagonalArray([0.3, 0.7]));
        var (motion, push) = (
            Matrix<double>.Build.DenseOfArray(
                new[,]
                {
                    { 1, 0.2 },
                    { 0, 1 },
                }
            ),
            Vector<double>.Build.Dense([0.2, 1])
        );
        for (var step = 0; step < 20; step++)
        {
            var (change, reading) = (random.NextGaussian(), Vector<double>.Build.Dense(2, _ => random.NextGaussian()));
            filter.Predict(change, 0.01, 0.2);
            filter.Correct(reading[0], reading[1], 0.25);
            (mean, covariance) = (
                (motion * mean) + (change * push),
                (motion * covariance * motion.Transpose()) + (0.01 * push.OuterProduct(push))
            );
            var gain = covariance * (covariance + (0.25 * identity)).Inverse();
            (mean, covariance) = (mean + (gain * (reading - mean)), (identity - gain) * covariance);
            Assert.Equal(mean[0], filter.Offset, 10);
            Assert.Equal(mean[1], filter.Speed, 10);
        }
    }

    [Fact]
    public void A_path_follows_its_corners_and_goes_on_straight()
    {
        var (path, piece) = (new RecordedPath([new(0, 0), new(0.01, 0), new(3, 0), new(3, 4)]), 0);
        Assert.Equal([0, 0.01, 3, 7], path.Reference);
        Assert.Equal(new Point(3, 6), path.At(9, ref piece));
        Assert.Equal(new Point(-1, 0), path.At(-1, ref piece));
    }
}
