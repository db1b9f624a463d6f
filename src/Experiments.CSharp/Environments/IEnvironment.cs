using System.Diagnostics.CodeAnalysis;

namespace GtFep.Experiments.Environments;

/// <summary>How a step ended. After either flag, the next call must be <see cref="IEnvironment.Reset"/>.</summary>
/// <param name="Terminated">A terminal state was reached: no reward can follow.</param>
/// <param name="Truncated">Time ran out in an ordinary state, so a learner should still bootstrap from it.</param>
public readonly record struct StepResult(bool Terminated, bool Truncated)
{
    /// <summary>Whether the episode is over, for either reason.</summary>
    public bool IsLast => Terminated || Truncated;
}

/// <summary>A world in which all agents act at once. <see cref="Conformance.Check"/> tests this contract.</summary>
[SuppressMessage("Naming", "CA1716", Justification = "Step is the word that the field uses.")]
public interface IEnvironment
{
    /// <summary>Ends in a version, such as "flock-v1", which rises whenever dynamics or rewards change.</summary>
    string Name { get; }

    /// <summary>The number of agents.</summary>
    int Agents { get; }

    /// <summary>How many numbers each agent observes.</summary>
    int ObservationSize { get; }

    /// <summary>What each agent may do at a step.</summary>
    ActionSpace Actions { get; }

    /// <summary>The present observations, agent after agent. Valid until the next step or reset.</summary>
    ReadOnlySpan<double> Observations { get; }

    /// <summary>Each agent's reward for the last step. Valid until the next step or reset.</summary>
    ReadOnlySpan<double> Rewards { get; }

    /// <summary>Starts an episode that depends only on the seed and the actions.</summary>
    void Reset(ulong seed);

    /// <summary>Advances the world by one step, given one action for each agent.</summary>
    /// <exception cref="ArgumentException">An action is not allowed; the state is unchanged.</exception>
    /// <exception cref="InvalidOperationException">No episode is under way.</exception>
    StepResult Step(ReadOnlySpan<double> actions);
}
