using GtFep.Experiments.Environments;

namespace GtFep.Experiments.Learning;

/// <summary>An environment's sizes, and how its states become the rows that networks read.</summary>
internal sealed record TeamShape(int Agents, int ObservationSize, int Choices, double FirstAction)
{
    private const int MostChoices = 1024;
    private const int MostAgents = 256;
    private const int LargestState = 16_384;

    /// <summary>The contract has no hidden state, so centralised networks read everybody's observations.</summary>
    public int StateSize => Agents * ObservationSize;

    /// <summary>Agents share one network, which reads an observation and a one-hot mark of whose it is.</summary>
    public int InputSize => ObservationSize + Agents;

    public static TeamShape Of(IEnvironment world)
    {
        var (least, most, isDiscrete) = world.Actions;
        var choices = most - least + 1;
        if (!(isDiscrete && double.IsInteger(least) && choices is >= 1 and <= MostChoices))
        {
            throw new ArgumentException(
                $"'{world.Name}' must have from 1 to {MostChoices} whole numbers as actions, but has {world.Actions}."
            );
        }

        var observed = (long)world.Agents * world.ObservationSize;
        if (world.Agents is < 1 or > MostAgents || observed is < 1 or > LargestState)
        {
            throw new ArgumentException(
                $"'{world.Name}' must have 1 to {MostAgents} agents that observe 1 to {LargestState} numbers in all, "
                    + $"but has {world.Agents} that observe {observed}."
            );
        }

        return new TeamShape(world.Agents, world.ObservationSize, (int)choices, least);
    }

    /// <summary>A row for each moment.</summary>
    public static void WriteStates(ReadOnlySpan<Moment> moments, Matrix<float> states)
    {
        states.Resize(moments.Length);
        for (var row = 0; row < moments.Length; row++)
        {
            moments[row].State.CopyTo(states[row]);
        }
    }

    /// <summary>A row for each agent, moment after moment.</summary>
    public void WriteInputs(ReadOnlySpan<Moment> moments, Matrix<float> inputs)
    {
        inputs.Zero(moments.Length * Agents);
        for (var index = 0; index < moments.Length; index++)
        {
            var state = moments[index].State;
            for (var agent = 0; agent < Agents; agent++)
            {
                var row = inputs[(index * Agents) + agent];
                state.Slice(agent * ObservationSize, ObservationSize).CopyTo(row);
                row[ObservationSize + agent] = 1;
            }
        }
    }
}
