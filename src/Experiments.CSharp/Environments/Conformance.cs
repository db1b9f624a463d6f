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
        var faults = new List<string>();
        void Expect(bool holds, string rule)
        {
            if (!holds && !faults.Contains(rule))
            {
                faults.Add(rule);
            }
        }

        List<double> Play(IEnvironment world, ulong seed, bool tryBadActions = false)
        {
            var random = new RandomStream(0);
            world.Reset(seed);
            List<double> trace = [.. world.Observations];
            for (var step = 0; step < mostSteps; step++)
            {
                var actions = Sample(world, random);
                if (tryBadActions && step == 0)
                {
                    double[] bad =
                    [
                        double.NaN,
                        world.Actions.Least - 1,
                        world.Actions.Most + 1,
                        world.Actions.WholeNumbers ? world.Actions.Least + 0.5 : double.NaN,
                    ];
                    var refused = bad.Select(action => (double[])[.. actions[..^1], action])
                        .Append([.. actions, actions[0]])
                        .All(joint => Throws<ArgumentException>(() => world.Step(joint)));
                    Expect(refused, "A bad action, or a wrong number of them, must throw ArgumentException.");
                }

                var result = world.Step(actions);
                Expect(
                    world.Observations.Length == world.Agents * world.ObservationSize
                        && world.Rewards.Length == world.Agents,
                    "Observations and rewards must have their stated sizes."
                );
                trace.AddRange(world.Observations);
                trace.AddRange(world.Rewards);
                if (result.IsLast)
                {
                    Expect(
                        Throws<InvalidOperationException>(() => world.Step(actions)),
                        "A step after the episode's end must throw InvalidOperationException."
                    );
                    return trace;
                }
            }

            Expect(false, $"An episode must end within {mostSteps} steps.");
            return trace;
        }

        var first = create();
        Expect(
            Throws<InvalidOperationException>(() => first.Step(Sample(first, new RandomStream(0)))),
            "A step before the first reset must throw InvalidOperationException."
        );
        var reference = Play(first, 1);
        Expect(reference.All(double.IsFinite), "Observations and rewards must be finite.");
        Expect(!reference.SequenceEqual(Play(first, 2)), "Another seed must give another episode.");
        Expect(reference.SequenceEqual(Play(first, 1)), "A reset must leave nothing of earlier episodes.");
        Expect(
            reference.SequenceEqual(Play(create(), 1, tryBadActions: true)),
            "The same seed and actions must give the same episode, whatever was refused on the way."
        );
        return faults;
    }

    private static double[] Sample(IEnvironment world, RandomStream random) =>
        [.. Enumerable.Range(0, world.Agents).Select(_ => world.Actions.Sample(random))];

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
}
