using System.Numerics;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Spread;
using GtFep.Theory;

namespace GtFep.Tests.Worlds;

public sealed class SpreadTests
{
    [Fact]
    public void Spread_keeps_the_contract_with_and_without_sensors()
    {
        Assert.Empty(Conformance.Check(() => new SpreadEnvironment()));
        Assert.Empty(Conformance.Check(() => new SensedSpread(new() { Precisions = [1, 2, 3] })));
        Assert.Empty(Conformance.Check(() => new SensedSpread(new() { Precisions = [1, 2, 3], Assumed = [4, 4, 4] })));
    }

    [Fact]
    public void A_step_is_as_worked_by_hand()
    {
        var world = new SpreadEnvironment();
        world.Start([new(0, 0), new(0.05, 0), new(1, 1)], [new(1, 2), new(-1, 0), new(1, 0.95)]);

        // The first two overlap by 0.25, so each is pushed off with a force of 25. The third thrusts downwards.
        var result = world.Step([0, 0, 4]);

        Complex[] places = [new(-0.25, 0), new(0.3, 0), new(1, 0.95)];
        Assert.All(places.Zip(world.Places), pair => Assert.Equal(0, (pair.First - pair.Second).Magnitude, 1e-12));
        Assert.All(world.Rewards.ToArray(), reward => Assert.Equal(-(1.05 + 0.75 + 0) - 1, reward, 1e-12));
        Assert.False(result.IsLast);

        world.Step([0, 0, 0]);
        Assert.Equal(-0.5 * 0.75, world.Velocities[2].Imaginary, 1e-12);
    }

    [Fact]
    public void Random_play_earns_the_published_start_and_ignoring_teammates_costs_return()
    {
        static double[] Returns(string team) =>
            [.. Enumerable.Range(0, 300).Select(seed => ScriptedTeams.Return(team, (ulong)seed))];
        var random = Statistics.Mean(Returns(ScriptedTeams.RandomActions));
        var matched = Returns(ScriptedTeams.Matched);

        Assert.InRange(-232, random.Low, random.High);
        Assert.True(Statistics.PairedDifference(matched, Returns(ScriptedTeams.Nearest)).Low > 50);
        Assert.True(Statistics.PairedDifference(matched, Returns(ScriptedTeams.Numbered)).Low > 10);
    }

    [Fact]
    public void A_filter_errs_less_near_the_true_precision_than_far_to_either_side()
    {
        static double Error(double? beta)
        {
            var sensed = new SensedSpread(
                new() { Precisions = [16, 16, 16], Assumed = beta is { } b ? [b, b, b] : null }
            );
            var random = new RandomStream(4);
            var errors = new List<double>();
            for (var step = 0; step < 40 * SpreadEnvironment.Steps; step++)
            {
                if (step % SpreadEnvironment.Steps == 0)
                {
                    sensed.Reset(random.NextBits());
                }

                sensed.Step([random.NextInt(5), random.NextInt(5), random.NextInt(5)]);
                errors.AddRange(
                    sensed.Observations.ToArray().Zip(sensed.World.Observations.ToArray(), (a, b) => a - b)
                );
            }

            return errors.Average(error => error * error);
        }

        Assert.Equal(1.0 / 16, Error(null), 0.002);
        Assert.True(Error(16) < 0.8 * Math.Min(Error(1), Error(1024)));
    }

    [Fact]
    public void A_masked_agent_coasts_and_a_blind_one_sees_no_teammate()
    {
        var sensed = new SensedSpread(new() { Sighted = Coalition.FromMask(0b101), SeesTeammates = false });
        var plain = new SpreadEnvironment();
        sensed.Reset(5);
        plain.Reset(5);

        sensed.Step([1, 2, 3]);
        plain.Step([1, SpreadEnvironment.Coast, 3]);

        var expected = plain.Observations.ToArray().Select((seen, i) => i % plain.ObservationSize < 10 ? seen : 0);
        Assert.Equal(expected, sensed.Observations.ToArray());
    }
}
