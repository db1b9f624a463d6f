using GtFep.Experiments.Oracles;

namespace GtFep.Tests.Oracles;

public sealed class BatchSizeTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Theory]
    [InlineData(0, 0.001, 32)]
    [InlineData(15, 0, 32)]
    [InlineData(0, 2.5, 8)]
    [InlineData(0, 19, 2)]
    [InlineData(0, 55, 1)]
    public void Batches_grow_as_far_as_the_timeout_and_the_limit_allow(
        double forRequest,
        double forCoalition,
        int settled
    )
    {
        var size = new BatchSize(32, Patience);
        size.Observe(1, TimeSpan.Zero);
        for (var request = 0; request < 50; request++)
        {
            var taken = TimeSpan.FromSeconds(forRequest + (forCoalition * size.Next));
            Assert.True(taken < Patience);
            size.Observe(size.Next, taken);
        }

        Assert.InRange(size.Next, (settled + 1) / 2, settled);
    }

    [Fact]
    public void A_slow_answer_shrinks_the_next_batch()
    {
        var size = new BatchSize(32, Patience);
        size.Observe(1, TimeSpan.Zero);
        size.Observe(32, TimeSpan.FromSeconds(50));
        Assert.Equal(12, size.Next);
    }
}
