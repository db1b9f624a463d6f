using GtFep.Experiments.Environments;
using GtFep.Theory;

namespace GtFep.Experiments.Learning;

/// <summary>Whole episodes of random actions, from which an environment's units are taken.</summary>
internal sealed class RandomPlay
{
    private const int LeastSteps = 1000;

    private readonly List<double[]> states = [];
    private readonly int observationSize;

    public RandomPlay(IEnvironment world, RandomStream random)
    {
        observationSize = world.ObservationSize;
        while (Rewards.Count < LeastSteps)
        {
            PlayEpisode(world, random);
            Episodes++;
        }
    }

    /// <summary>At each step, the sum of the agents' rewards.</summary>
    public List<double> Rewards { get; } = [];

    public int Episodes { get; }

    public int Terminations { get; private set; }

    /// <summary>One number of an observation, over all agents and steps.</summary>
    public IEnumerable<double> Column(int index)
    {
        foreach (var state in states)
        {
            for (var at = index; at < state.Length; at += observationSize)
            {
                yield return state[at];
            }
        }
    }

    private void PlayEpisode(IEnvironment world, RandomStream random)
    {
        var actions = new double[world.Agents];
        var result = default(StepResult);
        world.Reset(random.NextBits());
        for (var step = 1; !result.IsLast; step++)
        {
            states.Add([.. Contract.Observations(world)]);
            for (var agent = 0; agent < actions.Length; agent++)
            {
                actions[agent] = world.Actions.Sample(random);
            }

            result = world.Step(actions);
            Rewards.Add(Contract.TeamReward(world, step));
        }

        Terminations += result.Terminated ? 1 : 0;
    }
}
