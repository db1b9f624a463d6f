using GtFep.Experiments.Driving;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Flocking;
using GtFep.Tests.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Worlds;

public sealed class ConformanceTests
{
    public enum Flaw
    {
        None,
        KeepsState,
        TakesAnything,
        NeverEnds,
        PaysNaN,
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void Infinity_is_no_whole_number_even_without_a_bound(int agents)
    {
        var space = new ActionSpace(0, double.PositiveInfinity, WholeNumbers: true);
        double[] actions = [.. Enumerable.Repeat(double.PositiveInfinity, agents)];

        Assert.Throws<ArgumentOutOfRangeException>(() => space.Check(actions, agents));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(2)]
    [InlineData(-2)]
    [InlineData(0.5)]
    public void A_bad_action_is_refused_wherever_it_stands(double bad)
    {
        const int Agents = 19;
        var space = new ActionSpace(-1, 1, WholeNumbers: true);
        double[] good = [.. Enumerable.Range(0, Agents).Select(agent => (agent % 3) - 1.0)];
        space.Check(good, Agents);
        for (var place = 0; place < Agents; place++)
        {
            double[] actions = [.. good[..place], bad, .. good[(place + 1)..]];
            Assert.Throws<ArgumentOutOfRangeException>(() => space.Check(actions, Agents));
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData(4.0)]
    public void Both_worlds_keep_the_contract(double? tau)
    {
        var flock = new FlockSettings(Agents: 30, Box: 5, Steps: 40, Noise: 0.1, tau);

        Assert.Empty(Conformance.Check(() => new RoadEnvironment(Traffic.From(RoundaboutTests.Small, 10), tau)));
        Assert.Empty(Conformance.Check(() => new FlockEnvironment(flock)));
    }

    [Theory]
    [InlineData(Flaw.None, null)]
    [InlineData(Flaw.KeepsState, "A reset must leave nothing")]
    [InlineData(Flaw.TakesAnything, "A bad action")]
    [InlineData(Flaw.NeverEnds, "must end")]
    [InlineData(Flaw.PaysNaN, "finite")]
    public void A_third_world_is_told_what_it_breaks(Flaw flaw, string? message)
    {
        var faults = Conformance.Check(() => new Walk(flaw), mostSteps: 50);

        if (message is null)
        {
            Assert.Empty(faults);
        }
        else
        {
            Assert.Contains(faults, rule => rule.Contains(message, StringComparison.Ordinal));
        }
    }

    private sealed class Walk(Flaw flaw) : IEnvironment
    {
        private readonly double[] place = [0];
        private int stepsLeft;

        public string Name => "walk-v1";

        public int Agents => 1;

        public int ObservationSize => 1;

        public ActionSpace Actions { get; } = new(-1, 1, WholeNumbers: true);

        public ReadOnlySpan<double> Observations => place;

        public ReadOnlySpan<double> Rewards => new[] { flaw == Flaw.PaysNaN ? double.NaN : -Math.Abs(place[0]) };

        public void Reset(ulong seed)
        {
            var leftOver = flaw == Flaw.KeepsState ? place[0] : 0;
            place[0] = new RandomStream(seed).NextGaussian() + leftOver;
            stepsLeft = flaw == Flaw.NeverEnds ? 99 : 10;
        }

        public StepResult Step(ReadOnlySpan<double> actions)
        {
            if (stepsLeft <= 0)
            {
                throw new InvalidOperationException();
            }

            if (flaw != Flaw.TakesAnything)
            {
                Actions.Check(actions, Agents);
            }

            place[0] += actions[0];
            stepsLeft--;
            return new StepResult(Terminated: false, Truncated: stepsLeft == 0);
        }
    }
}
