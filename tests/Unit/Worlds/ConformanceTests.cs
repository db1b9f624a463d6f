using GtFep.Experiments.Driving;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Flocking;
using GtFep.Tests.Trajectories;
using GtFep.Theory;

namespace GtFep.Tests.Worlds;

public sealed class ConformanceTests
{
    [Theory]
    [InlineData(null)]
    [InlineData(4.0)]
    public void Both_worlds_keep_the_contract(double? tau)
    {
        Assert.Empty(Conformance.Check(() => new RoadEnvironment(Traffic.From(RoundaboutTests.Small, 10), tau)));
        Assert.Empty(Conformance.Check(() => new FlockEnvironment(new FlockSettings(30, 5, 40, 0.1, tau))));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("keeps state", "A reset must leave nothing")]
    [InlineData("takes anything", "A bad action")]
    [InlineData("never ends", "must end")]
    [InlineData("NaN", "finite")]
    public void A_third_world_is_told_what_it_breaks(string fault, string? message)
    {
        var faults = Conformance.Check(() => new Walk(fault), mostSteps: 50);
        Assert.True(
            message is null ? faults.Count == 0 : faults.Any(rule => rule.Contains(message, StringComparison.Ordinal)),
            string.Join('\n', faults)
        );
    }

    private sealed class Walk(string fault) : IEnvironment
    {
        private readonly double[] place = [0];
        private int left;

        public string Name => "walk-v1";

        public int Agents => 1;

        public int ObservationSize => 1;

        public ActionSpace Actions { get; } = new(-1, 1, WholeNumbers: true);

        public ReadOnlySpan<double> Observations => place;

        public ReadOnlySpan<double> Rewards => new[] { fault == "NaN" ? double.NaN : -Math.Abs(place[0]) };

        public void Reset(ulong seed) =>
            (place[0], left) = (
                new RandomStream(seed).NextGaussian() + (fault == "keeps state" ? place[0] : 0),
                fault == "never ends" ? 99 : 10
            );

        public StepResult Step(ReadOnlySpan<double> actions)
        {
            _ = left > 0 ? left : throw new InvalidOperationException();
            Actions.Check(fault == "takes anything" ? [0] : actions, Agents);
            place[0] += actions[0];
            return new StepResult(false, --left == 0);
        }
    }
}
