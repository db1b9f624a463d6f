using System.Numerics;
using GtFep.Theory;

namespace GtFep.Experiments.Environments;

/// <summary>The numbers that one agent may choose from.</summary>
/// <param name="Least">The smallest action allowed.</param>
/// <param name="Most">The largest action allowed.</param>
/// <param name="WholeNumbers">Whether only whole numbers are allowed.</param>
public sealed record ActionSpace(double Least, double Most, bool WholeNumbers)
{
    /// <summary>Draws an allowed action uniformly.</summary>
    public double Sample(RandomStream random)
    {
        var width = Most - Least;
        if (WholeNumbers)
        {
            return Least + random.NextInt((int)width + 1);
        }

        return Least + (width * random.NextDouble());
    }

    /// <summary>Throws unless there is one allowed action for each agent.</summary>
    public void Check(ReadOnlySpan<double> actions, int agents)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(actions.Length, agents, nameof(actions));
        var (least, most, wholeNumbers) = this;
        foreach (var action in actions[AllowedInVectors(actions)..])
        {
            var isInRange = action >= least && action <= most;
            if (!isInRange || (wholeNumbers && !double.IsInteger(action)))
            {
                throw new ArgumentOutOfRangeException(nameof(actions), action, Rule());
            }
        }
    }

    /// <summary>How many of the first actions are allowed, as far as whole vectors can tell.</summary>
    private int AllowedInVectors(ReadOnlySpan<double> actions)
    {
        var allowed = 0;
        for (; allowed <= actions.Length - Vector<double>.Count; allowed += Vector<double>.Count)
        {
            var some = new Vector<double>(actions[allowed..]);
            var isInRange =
                Vector.GreaterThanOrEqualAll(some, Vector.Create(Least))
                && Vector.LessThanOrEqualAll(some, Vector.Create(Most));
            if (!isInRange || (WholeNumbers && !Vector.AllWhereAllBitsSet(Vector.IsInteger(some))))
            {
                break;
            }
        }

        return allowed;
    }

    private string Rule()
    {
        var kind = WholeNumbers ? "whole number" : "number";
        return FormattableString.Invariant($"An action must be a {kind} from {Least} to {Most}.");
    }
}
