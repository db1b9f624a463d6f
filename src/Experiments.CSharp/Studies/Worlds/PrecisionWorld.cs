using System.Reflection;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>How one agent acts.</summary>
/// <param name="beta">The agent's precision in this episode.</param>
/// <param name="observation">What the agent sees now.</param>
/// <returns>Its action.</returns>
public delegate double Policy(double beta, IReadOnlyList<double> observation);

/// <summary>
/// Your own environment, with the part that β plays in it. An agent's credit is the sum of its own rewards over an
/// episode, and the team's score is the mean of these. Each episode has a new environment and a seed of its own.
/// </summary>
public sealed class PrecisionWorld
{
    private const int MostSteps = 10_000_000;

    private readonly Func<IEnvironment> create;
    private readonly Func<RandomStream, Policy> newPolicy;

    /// <summary>A world in which each agent's action is its β, as in the flock.</summary>
    /// <param name="create">Makes a new environment with the same settings each time, on any thread.</param>
    public PrecisionWorld(Func<IEnvironment> create)
        : this(create, (beta, _) => beta) { }

    /// <summary>A world in which agents act on their β and on what they see.</summary>
    /// <param name="create">Makes a new environment with the same settings each time, on any thread.</param>
    /// <param name="policy">Serves all agents on all threads, so it must remember nothing.</param>
    public PrecisionWorld(Func<IEnvironment> create, Policy policy)
        : this(create, _ => policy, policy) { }

    private PrecisionWorld(Func<IEnvironment> create, Func<RandomStream, Policy> newPolicy, Delegate usersCode)
    {
        this.create = create;
        this.newPolicy = newPolicy;
        var sample = create();
        Name = sample.Name;
        Agents = sample.Agents;
        Code = [sample.GetType().Assembly, create.Method.Module.Assembly, usersCode.Method.Module.Assembly];
    }

    internal string Name { get; }

    internal int Agents { get; }

    internal IReadOnlyList<Assembly> Code { get; }

    /// <summary>A world whose agents remember, as a filter does, or act by chance.</summary>
    /// <param name="create">Makes a new environment with the same settings each time, on any thread.</param>
    /// <param name="newPolicy">Makes the policy of one agent for one episode, from a random stream of its own.</param>
    public static PrecisionWorld WithMemory(Func<IEnvironment> create, Func<RandomStream, Policy> newPolicy) =>
        new(create, newPolicy, newPolicy);

    /// <summary>Each agent's return in one episode.</summary>
    internal double[] Play(double[] betas, RandomStream random, CancellationToken cancellation)
    {
        var world = create();
        var streams = random.Split("policies");
        var policies = betas.Select((_, agent) => newPolicy(streams.Split(agent))).ToArray();
        var returns = new double[Agents];
        world.Reset(random.Seed);
        for (var step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            var result = world.Step(Actions(world, policies, betas));
            Collect(world.Rewards, returns);
            if (result.IsLast)
            {
                return returns;
            }
        }

        throw new InputException(
            $"An episode of {Words.Quote(Name)} did not end within {Words.Count(MostSteps, "step")}."
        );
    }

    private static double[] Actions(IEnvironment world, Policy[] policies, double[] betas)
    {
        var observations = world.Observations;
        var size = world.ObservationSize;
        var actions = new double[policies.Length];
        for (var agent = 0; agent < actions.Length; agent++)
        {
            actions[agent] = policies[agent](betas[agent], observations.Slice(agent * size, size).ToArray());
        }

        return actions;
    }

    private void Collect(ReadOnlySpan<double> rewards, double[] returns)
    {
        for (var agent = 0; agent < returns.Length; agent++)
        {
            if (!double.IsFinite(rewards[agent]))
            {
                throw new InputException(
                    $"{Words.Quote(Name)} gave a reward that is not finite. Try Conformance.Check."
                );
            }

            returns[agent] += rewards[agent];
        }
    }
}
