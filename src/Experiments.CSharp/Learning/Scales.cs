namespace GtFep.Experiments.Learning;

/// <summary>The units of an environment, taken once from random play, so that no learner depends on them.</summary>
internal sealed class Scales
{
    /// <summary>What random play never met may lie far out, and would swamp a network.</summary>
    private const float Furthest = 10;

    private readonly Scale[] observations;

    public Scales(TeamShape shape, RandomPlay play, double discount)
    {
        observations = [.. Enumerable.Range(0, shape.ObservationSize).Select(index => Scale.Of(play.Column(index)))];
        var reward = Scale.Of(play.Rewards);
        var survival = 1 - ((double)play.Terminations / play.Rewards.Count);
        var horizon = 1 / (1 - (discount * survival));
        Value = new Scale(reward.Centre * horizon, reward.Spread * Math.Sqrt(horizon));
    }

    /// <summary>For discounted returns. Its centre is the value of random play.</summary>
    public Scale Value { get; }

    public void Standardise(ReadOnlySpan<double> observed, Span<float> state)
    {
        for (var start = 0; start < state.Length; start += observations.Length)
        {
            for (var i = 0; i < observations.Length; i++)
            {
                state[start + i] = Math.Clamp(observations[i].Standard(observed[start + i]), -Furthest, Furthest);
            }
        }
    }
}
