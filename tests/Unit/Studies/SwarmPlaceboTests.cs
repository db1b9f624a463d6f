using GtFep.Experiments.Findings;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Theory;
using static GtFep.Experiments.Findings.Verdict;

namespace GtFep.Tests.Studies;

/// <summary>A link of spread with order counts only where constant precisions cannot make it.</summary>
public sealed class SwarmPlaceboTests
{
    [Theory]
    [InlineData(-0.8, -0.4, Supported)]
    [InlineData(-0.9, 0.1, Inconclusive)]
    [InlineData(-0.45, -0.05, Inconclusive)]
    [InlineData(0.4, 0.8, NotSupported)]
    [InlineData(-0.2, 0.2, NoEffect)]
    public void A_link_must_pass_every_placebo_and_be_clear_of_zero(double low, double high, Verdict verdict)
    {
        var link = new Estimate((low + high) / 2, low, high);
        Assert.Equal(verdict, SwarmLink.FallsWithOrder(link, new PlaceboTest(link.Mean, [-0.3, 0, 0.3])));
    }

    [Theory]
    [InlineData(Protocol.Paper)]
    [InlineData(Protocol.Calibrated)]
    public void A_planted_link_is_found_and_constant_precisions_get_no_support(Protocol protocol)
    {
        var random = new RandomStream(3);
        Verdict On(Swarm swarm) => PlaceboTrial.Spread(swarm, protocol, random);
        Assert.Equal(Supported, On(SimulatedGroups.Linked(protocol, random)));
        Assert.NotEqual(Supported, On(SimulatedGroups.Agitated(protocol, random)));
        Assert.NotEqual(Supported, On(SimulatedGroups.StartledAndAlike(protocol, random)));
    }

    [Fact]
    public void Movers_that_never_interact_have_no_precisions_to_compare()
    {
        var recording = new Recording("walks", SimulatedMovers.Wandering(new RandomStream(3)));
        var findings = Catalogue.Swarm.Run(new() { Protocol = Protocol.Paper, Runs = 1 }, recording).Findings;
        Assert.Equal(NotTestable, findings.VerdictOn("swarm-spread"));
        Assert.Equal(PlaceboTest.Count, findings.Placebo!.Placebos.Count);
        Assert.All(findings.Ledger, row => Assert.Contains(findings.Exhibits, exhibit => exhibit.Title == row.Exhibit));
    }

    [Fact]
    public void Without_a_placebo_even_a_perfect_link_is_inconclusive()
    {
        var random = new RandomStream(1);
        var orders = Enumerable.Range(0, PrecisionFit.Periods).Select(_ => random.NextDouble());
        PeriodSpread[] periods = [.. orders.Select((order, index) => new PeriodSpread(index + 1, 1 - order, order))];
        Assert.Equal(Inconclusive, new SwarmSpreadJudge(periods, placebos: null, following: null).Verdict);
    }
}
