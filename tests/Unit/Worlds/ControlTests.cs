using System.Runtime.Intrinsics;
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
        static double Coast(double offset, double speedError) => 0;

        static double KeepUp(double offset, double speedError) =>
            Math.Round(Math.Clamp(-2 * (offset + speedError), -1, 1));

        Assert.Equal(10, Road.Paths.Length);
        Assert.True(Collisions(Coast) > 0);
        Assert.Equal(0, Collisions(KeepUp));
    }

    [Fact]
    public void The_filter_is_the_textbook_Kalman_filter()
    {
        const double Seconds = 0.2;
        const double ChangeVariance = 0.01;
        const double ReadingVariance = 0.25;
        var filter = new OffsetFilter(0.3, 0.7);
        var mean = Vector<double>.Build.Dense(2);
        var covariance = Matrix<double>.Build.DenseOfDiagonalArray([0.3, 0.7]);
        var identity = Matrix<double>.Build.DenseIdentity(2);
        var motion = Matrix<double>.Build.DenseOfRowArrays([1, Seconds], [0, 1]);
        var push = Vector<double>.Build.Dense([Seconds, 1]);
        var random = new RandomStream(1);
        for (var step = 0; step < 20; step++)
        {
            var change = random.NextGaussian();
            filter.Predict(Vector512.Create(change), ChangeVariance, Seconds);
            mean = (motion * mean) + (change * push);
            covariance = (motion * covariance * motion.Transpose()) + (ChangeVariance * push.OuterProduct(push));

            var reading = Vector<double>.Build.Dense(2, _ => random.NextGaussian());
            filter.Correct(
                Vector512.Create(reading[0]),
                Vector512.Create(reading[1]),
                Vector512.Create(ReadingVariance)
            );
            var gain = covariance * (covariance + (ReadingVariance * identity)).Inverse();
            mean += gain * (reading - mean);
            covariance = (identity - gain) * covariance;

            Assert.Equal(mean[0], filter.Offset[0], 10);
            Assert.Equal(mean[1], filter.Speed[7], 10);
        }
    }

    [Fact]
    public void A_path_follows_its_corners_and_goes_on_straight()
    {
        var path = new RecordedPath([new(0, 0), new(0.01, 0), new(3, 0), new(3, 4)]);

        Assert.Equal([0, 0.01, 3, 7], path.Reference);
        Assert.Equal(new Point(3, 6), path.At(9));
        Assert.Equal(new Point(-1, 0), path.At(-1));
    }

    [Fact]
    public void Every_place_on_a_path_lies_between_the_corners_that_a_search_finds()
    {
        var random = new RandomStream(1);
        // Long and short pieces mixed, so that one part of the index spans several corners.
        double[] along = [.. Enumerable.Range(0, 101).Select(i => (1000 * (i / 20)) + (0.7 * i))];
        Point[] corners = [.. along.Select((x, i) => new Point(x, 0.1 * (i % 2)))];
        var path = new RecordedPath(corners);

        foreach (var piece in Enumerable.Range(0, 100))
        {
            var share = random.NextDouble();
            var place = path.At(double.Lerp(path.Reference[piece], path.Reference[piece + 1], share));
            var expected = corners[piece] + (share * (corners[piece + 1] - corners[piece]));
            Assert.InRange((place - expected).Length, 0, 1e-9);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(8)]
    [InlineData(19)]
    public void The_nearest_gaps_are_the_first_three_in_order(int vehicles)
    {
        var random = new RandomStream(2);
        Point[] places =
        [
            .. Enumerable.Range(0, vehicles).Select(_ => new Point(random.NextGaussian(), random.NextDouble())),
        ];
        double[] x = [.. places.Select(place => place.X), .. new double[8]];
        double[] y = [.. places.Select(place => place.Y), .. new double[8]];

        foreach (var (vehicle, place) in places.Index())
        {
            var (block, lane) = Math.DivRem(vehicle, 8);
            var gaps = new Gaps();
            gaps.Measure(x, y, vehicles, first: 8 * block);

            var others = places.Where(other => other != place).Select(other => (other - place).Length);
            double[] sorted = [.. others.Order(), Gaps.Far, Gaps.Far];
            Assert.Equal(sorted.Take(3), [gaps.Nearest[lane], gaps.Second[lane], gaps.Third[lane]]);
        }
    }

    [Fact]
    public void Kept_draws_are_those_of_their_seed_whatever_came_between()
    {
        var recent = new RecentDraws<double>();
        var random = new RandomStream(3);
        for (var turn = 0; turn < 200; turn++)
        {
            var seed = (ulong)random.NextInt(25);
            void Draw(double[] draws) => new RandomStream(seed).FillGaussian(draws);
            var expected = new double[7];
            Draw(expected);
            Assert.Equal(expected, recent.Of(seed, 7, Draw));
        }
    }

    /// <summary>Drives one episode with nearly exact sensors, checking that it ends when time runs out.</summary>
    private static int Collisions(Func<double, double, double> policy)
    {
        double Act(double[] seen) => policy(seen[0], seen[1]);

        var road = new RoadEnvironment(Road, tau: null) { Betas = [.. Road.Paths.Select(_ => 1e6)] };
        road.Reset(1);
        for (var step = 1; step <= Traffic.Steps; step++)
        {
            var seenByAgent = road.Observations.ToArray().Chunk(5);
            var result = road.Step([.. seenByAgent.Select(Act)]);

            Assert.False(result.Terminated);
            Assert.Equal(step == 100, result.Truncated);
        }

        return road.Collisions;
    }
}
