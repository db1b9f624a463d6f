using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>Independent Q-learning on recorded paths: the paper's Figure 4, and a sweep of fixed β.</summary>
internal sealed class ControlExperiment : Experiment
{
    /// <summary>Credit is measured, and β updated, once in this many episodes.</summary>
    public const int Period = 10;

    public const string Main = "main:",
        Sweep = "sweep:",
        BadStart = "bad start:";
    private const int Permutations = 5;

    /// <summary>The sweep gets this many times the seeds: it needs no credit, and its differences near the top are small.</summary>
    private const int SweepSeeds = 5;

    public override string Name => "control";

    public override string Title => "Adaptive precision in multi-agent control";

    public override string Method =>
        "Up to ten vehicles that share the road learn, each on its own, to keep to their recorded motion for 100 steps of 0.2 s. "
        + "Paper: they act on readings with noise 1/β. Calibrated: readings with noise 1/τ pass through a Kalman filter that assumes 1/β. "
        + "Every ten episodes each controller sees its agent's Shapley value, from five permutations in which agents outside the coalition are masked and coast.";

    public override DataUse Data => DataUse.Tracks;

    public override Settings Defaults(Protocol protocol, bool full)
    {
        var settings = new Settings(("runs", full ? 30 : 5), ("episodes", 200), ("agents", 10));
        return protocol == Protocol.Paper
            ? settings.With("betas", Enumerable.Range(1, 10).Select(i => 0.5 * i))
            : settings
                .With("betas", Enumerable.Range(-2, 7).Select(i => Math.Pow(4, i)).Concat([2, 8]).Order())
                .With("tau", 4);
    }

    public override Plan Prepare(StudyContext study)
    {
        var (settings, paper) = (study.Settings, study.Protocol == Protocol.Paper);
        var (runs, betas, tau) = (settings.Runs, settings.Betas, paper ? (double?)null : settings.Tau);
        var blocks =
            settings.Whole("episodes", 2 * Period, 1_000_000) is var episodes && episodes % Period == 0
                ? Contender.Blocks(episodes / Period, 1 + (episodes / 1000))
                : throw new InputException($"--episodes must be a multiple of {Period}, but is {episodes}.");
        var traffic = Traffic.From(study.Tracks, settings.Whole("agents", 2, 64));
        if (study.Tracks.Summary.StepSeconds is null && !paper)
        {
            Notices.Warn(
                $"the file states no frame rate, so the control task takes {Traffic.AssumedFps} frames per second. Give the true one with --fps."
            );
        }

        if (study.Tracks.Summary.Unit != "m" && !paper)
        {
            Notices.Warn(
                "the file states no unit of length, so the control task takes one unit as a metre. If it is not, give metres per unit with --scale."
            );
        }

        var range = paper ? PrecisionRange.Paper : new PrecisionRange(2, Math.Min(2, betas[0]), Math.Max(2, betas[^1]));
        var fromBad = paper ? range : new PrecisionRange(betas[0], range.Lowest, range.Highest);
        var apc = new ApcSettings(ApcSettings.Paper.LearningRate, ApcSettings.Paper.Window / Period, period: 1);
        List<(string Scenario, Contender Contender)> entries =
        [
            .. Contender
                .Learners(range, apc: apc)
                .Concat([
                    Contender.Random(PrecisionRange.Paper),
                    Contender.Fixed(0.5),
                    Contender.Fixed(4.13),
                    Contender.Fixed(5),
                ])
                .Select(contender => (Main, contender)),
            .. betas.Select(beta => (Sweep, Contender.Fixed(beta))),
            .. paper ? [] : Contender.Learners(fromBad, fromBad, apc).Select(contender => (BadStart, contender)),
        ];
        return new Plan(runs * SweepSeeds, run =>
        {
            var (cell, random) = (new CellResult(), study.Random.Split(run));
            foreach (var (scenario, contender) in entries.Where(entry => run < runs || entry.Scenario == Sweep))
            {
                var road = new RoadEnvironment(traffic, tau);
                var learners = new QLearners(road);
                contender.Play(Task(road, learners, random), road.Agents, blocks, random, cell, scenario);
                if (run == 0 && contender.Name == "tracker" && scenario == Main)
                {
                    cell["frames"] = Film(road, learners);
                }
            }

            if (run < runs)
            {
                var untrained = new RoadEnvironment(traffic, tau);
                cell["random actions"] = Baseline(untrained, random, untrained.Actions.Sample);
                cell["coasting"] = Baseline(untrained, random, _ => 0);
                cell["traffic"] = [untrained.Agents, traffic.RecordedSeconds, traffic.CollisionDistance];
            }

            return cell;
        });
    }

    public override Findings Analyse(FinishedStudy study) => ControlFindings.Of(study);

    private static PrecisionTask Task(RoadEnvironment road, QLearners learners, RandomStream random) =>
        (epoch, betas, wantsCredit) =>
        {
            road.Betas = betas;
            var (reward, collisions) = (0.0, 0.0);
            for (var episode = 0; episode < Period; episode++)
            {
                reward += learners.Learn(random.Split((epoch * Period) + episode)) / Period;
                collisions += (double)road.Collisions / road.Agents / Period;
            }

            return new Epoch(wantsCredit ? Credit(road.Agents, learners, random.Split("credit")) : [], reward)
            {
                Extra = collisions,
            };
        };

    /// <summary>
    /// Each permutation has an episode of its own. The same ones serve every reading of a run, so that readings differ
    /// only by β and by what was learnt.
    /// </summary>
    private static double[] Credit(int agents, QLearners learners, RandomStream random)
    {
        var samples = Enumerable
            .Range(0, Permutations)
            .Select(random.Split)
            .Select(stream =>
                Shapley
                    .Sampled(
                        1,
                        stream.Split("order"),
                        Game.FromFunction(agents, sighted => learners.Evaluate(sighted, stream.Seed))
                    )
                    .Values
            )
            .ToArray();
        return [.. Enumerable.Range(0, agents).Select(agent => samples.Average(values => values[agent]))];
    }

    /// <summary>The mean reward and collisions per agent and episode of a policy that ignores what it sees.</summary>
    private static double[] Baseline(RoadEnvironment road, RandomStream run, Func<RandomStream, double> act)
    {
        var (random, reward, collisions) = (run.Split("baseline"), 0.0, 0.0);
        for (var episode = 0; episode < Period; episode++)
        {
            road.Reset(random.NextBits());
            for (var last = false; !last; reward += road.Rewards.ToArray().Sum())
            {
                last = road.Step([.. Enumerable.Range(0, road.Agents).Select(_ => act(random))]).IsLast;
            }

            collisions += road.Collisions;
        }

        return [reward / road.Agents / Period, collisions / road.Agents / Period];
    }

    private static double[] Film(RoadEnvironment road, QLearners learners)
    {
        var frames = new List<double>();
        learners.Evaluate(Coalition.Grand(road.Agents), seed: 0, () =>
            frames.AddRange(
                Enumerable
                    .Range(0, road.Agents)
                    .Select(road.Pose)
                    .SelectMany(pose => new[] { pose.Place.X, pose.Place.Y, pose.Heading })
                    .Select(value => Math.Round(value, 2))
            )
        );
        return [.. frames];
    }
}
