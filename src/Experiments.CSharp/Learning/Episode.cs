using System.Runtime.InteropServices;

namespace GtFep.Experiments.Learning;

/// <summary>One agent's action, counted from 0, and the chance that it had where a learner needs that.</summary>
internal readonly record struct Choice(int Action, float Chance = 1);

/// <summary>A step of an episode, or with <c>Time</c> at its length, the state in which it ended.</summary>
internal readonly record struct Moment(Episode Episode, int Time)
{
    public ReadOnlySpan<float> State => Episode.StateAt(Time);

    public ReadOnlySpan<Choice> Choices => Episode.ChoicesAt(Time);

    public double Reward => Episode.Rewards[Time];

    public Moment Next => this with { Time = Time + 1 };

    /// <summary>No reward can follow. The state in which time ran out is not terminal.</summary>
    public bool IsTerminal => Episode.Terminated && Time == Episode.Length;
}

/// <summary>What a team saw, did and earned. A state is all agents' standardised observations.</summary>
internal sealed class Episode(TeamShape shape, int likelyLength)
{
    private readonly List<float> states = new((likelyLength + 1) * shape.StateSize);
    private readonly List<Choice> choices = new(likelyLength * shape.Agents);

    /// <summary>At each step, the sum of the agents' rewards.</summary>
    public List<double> Rewards { get; } = new(likelyLength);

    public bool Terminated { get; set; }

    public int Length => Rewards.Count;

    public ReadOnlySpan<float> StateAt(int time) =>
        CollectionsMarshal.AsSpan(states).Slice(time * shape.StateSize, shape.StateSize);

    public ReadOnlySpan<Choice> ChoicesAt(int time) =>
        CollectionsMarshal.AsSpan(choices).Slice(time * shape.Agents, shape.Agents);

    /// <summary>Room for the next state, for the caller to fill.</summary>
    public Span<float> AddState()
    {
        CollectionsMarshal.SetCount(states, states.Count + shape.StateSize);
        return CollectionsMarshal.AsSpan(states)[^shape.StateSize..];
    }

    public void Add(Choice choice) => choices.Add(choice);
}
