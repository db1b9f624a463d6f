using GtFep.Theory;

namespace GtFep.Experiments.Environments;

/// <summary>How a step ended. After either flag, the next call must be <see cref="IEnvironment.Reset"/>.</summary>
/// <param name="Terminated">A terminal state was reached: no reward can follow.</param>
/// <param name="Truncated">Time ran out in an ordinary state, so a learner should still bootstrap from it.</param>
public readonly record struct StepResult(bool Terminated, bool Truncated)
{
    public bool IsLast => Terminated || Truncated;
}

/// <summary>The numbers that one agent may choose from.</summary>
public sealed record ActionSpace(double Least, double Most, bool WholeNumbers)
{
    public double Sample(RandomStream random) =>
        WholeNumbers ? Least + random.NextInt((int)(Most - Least) + 1) : Least + ((Most - Least) * random.NextDouble());

    /// <summary>Throws unless there is one allowed action for each agent.</summary>
    public void Check(ReadOnlySpan<double> actions, int agents)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(actions.Length, agents, nameof(actions));
        foreach (var action in actions)
        {
            if (!(action >= Least && action <= Most) || (WholeNumbers && !double.IsInteger(action)))
            {
                throw new ArgumentOutOfRangeException(
                    nameof(actions),
                    action,
                    FormattableString.Invariant(
                        $"An action must be a {(WholeNumbers ? "whole " : "")}number from {Least} to {Most}."
                    )
                );
            }
        }
    }
}

/// <summary>A world in which all agents act at once. <see cref="Conformance.Check"/> tests this contract.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage(
    "Naming",
    "CA1716",
    Justification = "Step is the word that the field uses."
)]
public interface IEnvironment
{
    /// <summary>Ends in a version, such as "flock-v1", which rises whenever dynamics or rewards change.</summary>
    string Name { get; }

    int Agents { get; }

    /// <summary>The numbers that each agent observes.</summary>
    int ObservationSize { get; }

    ActionSpace Actions { get; }

    /// <summary>The present observations, agent after agent. Valid until the next step or reset.</summary>
    ReadOnlySpan<double> Observations { get; }

    /// <summary>Each agent's reward for the last step. Valid until the next step or reset.</summary>
    ReadOnlySpan<double> Rewards { get; }

    /// <summary>Starts an episode that depends only on the seed and the actions.</summary>
    void Reset(ulong seed);

    /// <exception cref="ArgumentException">An action is not allowed; the state is unchanged.</exception>
    /// <exception cref="InvalidOperationException">No episode is under way.</exception>
    StepResult Step(ReadOnlySpan<double> actions);
}
