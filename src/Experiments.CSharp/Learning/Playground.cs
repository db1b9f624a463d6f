using System.Runtime.InteropServices;
using GtFep.Experiments.Environments;

namespace GtFep.Experiments.Learning;

/// <summary>Picks an agent's action from its network's outputs.</summary>
internal delegate Choice Chooser(ReadOnlySpan<float> outputs);

/// <summary>Plays episodes side by side, so that one pass of a network serves them all.</summary>
internal sealed class Playground(Func<IEnvironment> create, TeamShape shape, Scales scales, int likelyLength)
{
    public const int MostAtOnce = 32;

    private readonly List<IEnvironment> worlds = [];
    private readonly Matrix<float> inputs = new(shape.InputSize);
    private readonly double[] actions = new double[shape.Agents];

    /// <summary>One whole episode for each seed.</summary>
    public IEnumerable<Episode> Play(IEnumerable<ulong> seeds, Network<float> network, Chooser choose) =>
        seeds.Chunk(MostAtOnce).SelectMany(some => PlayTogether(some, network, choose));

    /// <summary>Everybody's observations, as the start of an episode.</summary>
    public Moment MomentOf(ReadOnlySpan<double> observations)
    {
        var episode = new Episode(shape, likelyLength: 0);
        scales.Standardise(observations, episode.AddState());
        return new Moment(episode, 0);
    }

    /// <summary>The network's outputs for each agent, moment after moment.</summary>
    public Matrix<float> Outputs(ReadOnlySpan<Moment> moments, Network<float> network)
    {
        shape.WriteInputs(moments, inputs);
        return network.Forward(inputs);
    }

    private Episode[] PlayTogether(ulong[] seeds, Network<float> network, Chooser choose)
    {
        Episode[] episodes = [.. seeds.Select(Begin)];
        List<int> running = [.. Enumerable.Range(0, seeds.Length)];
        for (var time = 0; running.Count > 0; time++)
        {
            var now = running.ConvertAll(index => new Moment(episodes[index], time));
            var outputs = Outputs(CollectionsMarshal.AsSpan(now), network);
            var goingOn = new List<int>(running.Count);
            var row = 0;
            foreach (var index in running)
            {
                for (var agent = 0; agent < shape.Agents; agent++)
                {
                    var choice = choose(outputs[row++]);
                    episodes[index].Add(choice);
                    actions[agent] = shape.FirstAction + choice.Action;
                }

                if (!Step(worlds[index], episodes[index]).IsLast)
                {
                    goingOn.Add(index);
                }
            }

            running = goingOn;
        }

        return episodes;
    }

    private Episode Begin(ulong seed, int index)
    {
        if (index == worlds.Count)
        {
            var world = create();
            if (worlds.Exists(other => ReferenceEquals(other, world)))
            {
                throw new InvalidOperationException("Episodes run side by side, so make a new environment each time.");
            }

            worlds.Add(world);
        }

        var episode = new Episode(shape, likelyLength);
        worlds[index].Reset(seed);
        scales.Standardise(Contract.Observations(worlds[index]), episode.AddState());
        return episode;
    }

    private StepResult Step(IEnvironment world, Episode episode)
    {
        var result = world.Step(actions);
        episode.Rewards.Add(Contract.TeamReward(world, episode.Length + 1));
        episode.Terminated = result.Terminated;
        scales.Standardise(Contract.Observations(world), episode.AddState());
        return result;
    }
}
