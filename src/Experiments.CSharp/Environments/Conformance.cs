using GtFep.Theory;

namespace GtFep.Experiments.Environments;

/// <summary>The one test suite that every environment passes.</summary>
public static class Conformance
{
    /// <summary>Plays random episodes and returns what breaks the contract; nothing, if all is well.</summary>
    /// <param name="create">Makes a new environment with the same settings each time.</param>
    /// <param name="mostSteps">An episode must end within this many steps.</param>
    public static IReadOnlyList<string> Check(Func<IEnvironment> create, int mostSteps = 10_000)
    {
        var audit = new Audit(mostSteps);
        var world = create();
        audit.ExpectNoStepBeforeReset(world);

        var reference = audit.Play(world, seed: 1);
        audit.Expect(reference.All(double.IsFinite), "Observations and rewards must be finite.");

        var otherSeed = audit.Play(world, seed: 2);
        audit.Expect(!reference.SequenceEqual(otherSeed), "Another seed must give another episode.");

        var replayed = audit.Play(world, seed: 1);
        audit.Expect(reference.SequenceEqual(replayed), "A reset must leave nothing of earlier episodes.");

        var afterRefusals = audit.Play(create(), seed: 1, tryBadActions: true);
        audit.Expect(
            reference.SequenceEqual(afterRefusals),
            "The same seed and actions must give the same episode, whatever was refused on the way."
        );
        return audit.Faults;
    }

    private static double[] SampleActions(IEnvironment world, RandomStream random) =>
        [.. Enumerable.Range(0, world.Agents).Select(_ => world.Actions.Sample(random))];

    /// <summary>The allowed actions spoilt in each way: by a bad last one, or by one too many.</summary>
    private static double[][] Spoilt(double[] allowed, ActionSpace space)
    {
        var allButLast = allowed[..^1];
        var fraction = space.WholeNumbers ? space.Least + 0.5 : double.NaN;
        return
        [
            [.. allButLast, double.NaN],
            [.. allButLast, space.Least - 1],
            [.. allButLast, space.Most + 1],
            [.. allButLast, fraction],
            [.. allowed, allowed[0]],
        ];
    }

    private static bool Throws<T>(Action action)
        where T : Exception
    {
        try
        {
            action();
            return false;
        }
        catch (T)
        {
            return true;
        }
    }

    /// <summary>Plays episodes, and notes each broken rule once.</summary>
    private sealed class Audit(int mostSteps)
    {
        public List<string> Faults { get; } = [];

        public void Expect(bool holds, string rule)
        {
            if (!holds && !Faults.Contains(rule))
            {
                Faults.Add(rule);
            }
        }

        public void ExpectNoStepBeforeReset(IEnvironment world)
        {
            var random = new RandomStream(0);
            var refused = Throws<InvalidOperationException>(() => world.Step(SampleActions(world, random)));
            Expect(refused, "A step before the first reset must throw InvalidOperationException.");
        }

        /// <summary>Every observation and reward of one episode. The actions are the same at every call.</summary>
        public List<double> Play(IEnvironment world, ulong seed, bool tryBadActions = false)
        {
            var random = new RandomStream(0);
            world.Reset(seed);
            List<double> trace = [.. world.Observations];
            for (var step = 0; step < mostSteps; step++)
            {
                var actions = SampleActions(world, random);
                if (tryBadActions && step == 0)
                {
                    ExpectBadActionsRefused(world, actions);
                }

                var result = world.Step(actions);
                ExpectStatedSizes(world);
                trace.AddRange(world.Observations);
                trace.AddRange(world.Rewards);
                if (result.IsLast)
                {
                    ExpectNoStepAfterEnd(world, actions);
                    return trace;
                }
            }

            Expect(false, $"An episode must end within {mostSteps} steps.");
            return trace;
        }

        private void ExpectBadActionsRefused(IEnvironment world, double[] allowed)
        {
            var refused = Spoilt(allowed, world.Actions).All(bad => Throws<ArgumentException>(() => world.Step(bad)));
            Expect(refused, "A bad action, or a wrong number of them, must throw ArgumentException.");
        }

        private void ExpectStatedSizes(IEnvironment world)
        {
            var observed = world.Agents * world.ObservationSize;
            var sizesHold = world.Observations.Length == observed && world.Rewards.Length == world.Agents;
            Expect(sizesHold, "Observations and rewards must have their stated sizes.");
        }

        private void ExpectNoStepAfterEnd(IEnvironment world, double[] actions)
        {
            var refused = Throws<InvalidOperationException>(() => world.Step(actions));
            Expect(refused, "A step after the episode's end must throw InvalidOperationException.");
        }
    }
}
