using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>A named way to choose β, which every agent of a team follows with a controller of its own.</summary>
internal sealed record Contender(string Name, Func<RandomStream, IController> Start, bool Learns)
{
    public const string FixedPrefix = "fixed ";

    public static Contender Fixed(double beta) =>
        new(FixedPrefix + Settings.Format(beta), _ => Controllers.Fixed(beta), Learns: false);

    public static Contender Random(PrecisionRange range) =>
        new("random", random => Controllers.Random(range, random), Learns: false);

    /// <summary>Every controller of the kernel's list that learns from credit.</summary>
    /// <param name="apcRange">Algorithm 1's clamp; by default the paper's.</param>
    public static IEnumerable<Contender> Learners(
        PrecisionRange range,
        PrecisionRange? apcRange = null,
        ApcSettings? apc = null
    ) =>
        Controllers
            .Names()
            .Except(["fixed", "random"])
            .Select(name => new Contender(
                name,
                random =>
                    name == "apc"
                        ? Controllers.Apc(apc ?? ApcSettings.Paper, apcRange ?? PrecisionRange.Paper, random)
                        : Controllers.Create(name, range, random),
                Learns: true
            ));

    /// <summary>Plays a task and saves, under "name/measure", block means of score and β, and each agent's final β.</summary>
    /// <param name="blockEnds">The number of epochs done at the end of each block, rising.</param>
    public void Play(
        PrecisionTask task,
        int agents,
        int[] blockEnds,
        RandomStream random,
        CellResult into,
        string scenario = ""
    )
    {
        var controllers = Enumerable
            .Range(0, agents)
            .Select(agent => Start(random.Split("controllers").Split(agent)))
            .ToArray();
        var (score, extra, beta) = (
            new double[blockEnds.Length],
            new double[blockEnds.Length],
            new double[blockEnds.Length]
        );
        for (var (block, epoch) = (0, 0); block < blockEnds.Length; block++)
        {
            for (var length = blockEnds[block] - epoch; epoch < blockEnds[block]; epoch++)
            {
                var result = task(epoch, Array.ConvertAll(controllers, controller => controller.Propose()), Learns);
                for (var agent = 0; agent < agents; agent++)
                {
                    controllers[agent] = controllers[agent].Observe(Learns ? result.Credit[agent] : 0);
                }

                score[block] += result.Score / length;
                extra[block] += result.Extra / length;
            }

            beta[block] = Math.Exp(controllers.Average(controller => Math.Log(controller.Estimate)));
        }

        into[$"{scenario}epochs"] = Array.ConvertAll(blockEnds, end => (double)end);
        into[$"{scenario}{Name}/score"] = score;
        into[$"{scenario}{Name}/beta"] = beta;
        into[$"{scenario}{Name}/final"] = Array.ConvertAll(controllers, controller => controller.Estimate);
        if (!double.IsNaN(extra[0]))
        {
            into[$"{scenario}{Name}/extra"] = extra;
        }
    }

    /// <summary>Blocks of <paramref name="size"/> epochs, with single epochs up to <paramref name="fineUntil"/> and a break at half time.</summary>
    public static int[] Blocks(int epochs, int size, int fineUntil = 0) =>
        [
            .. Enumerable
                .Range(1, epochs)
                .Where(end => end <= fineUntil || end % size == 0 || end == epochs || end == epochs / 2),
        ];
}
