using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>One contender in one run.</summary>
/// <param name="Name">The contender.</param>
/// <param name="Score">The team's mean score in each block of epochs.</param>
/// <param name="Beta">The geometric mean of the agents' β at the end of each block.</param>
/// <param name="FinalBetas">Each agent's β at the end.</param>
/// <param name="Extra">The task's second measure in each block, where it has one.</param>
internal sealed record ContenderRun(string Name, double[] Score, double[] Beta, double[] FinalBetas, double[]? Extra);

/// <summary>Contenders that met the same world, with the number of epochs done at the end of each block.</summary>
internal sealed record ContestRun(int[] BlockEnds, ContenderRun[] Contenders);

/// <summary>One run of a contest. Every contender gets the same random numbers, which pairs the comparisons.</summary>
internal sealed record Arena(int Agents, int[] BlockEnds, RandomStream Random, CancellationToken Cancellation)
{
    /// <summary>
    /// Blocks of a size, with single epochs up to <paramref name="fineUntil"/> and a break at half time.
    /// </summary>
    public static int[] Blocks(int epochs, int size, int fineUntil = 0)
    {
        bool EndsBlock(int epoch) => epoch <= fineUntil || epoch % size == 0 || epoch == epochs || epoch == epochs / 2;
        return [.. Enumerable.Range(1, epochs).Where(EndsBlock)];
    }

    /// <summary>For a task that keeps nothing from one epoch to the next, and so can serve all contenders.</summary>
    public ContestRun Hold(IEnumerable<Contender> contenders, PrecisionTask task) => Hold(contenders, _ => task);

    public ContestRun Hold(IEnumerable<Contender> contenders, Func<Contender, PrecisionTask> taskFor) =>
        new(BlockEnds, [.. contenders.Select(contender => Play(contender, taskFor(contender)))]);

    private ContenderRun Play(Contender contender, PrecisionTask task)
    {
        var streams = Random.Split("controllers");
        var team = contender.StartCrew?.Invoke(Agents, streams) ?? new OwnCreditCrew(contender, Agents, streams);
        var score = new double[BlockEnds.Length];
        var extra = new double[BlockEnds.Length];
        var beta = new double[BlockEnds.Length];
        for (var block = 0; block < BlockEnds.Length; block++)
        {
            var first = block == 0 ? 0 : BlockEnds[block - 1];
            var length = BlockEnds[block] - first;
            for (var epoch = first; epoch < BlockEnds[block]; epoch++)
            {
                Cancellation.ThrowIfCancellationRequested();
                var result = task(epoch, team.Propose(), wantsCredit: contender.Learns);
                team.Observe(result);
                score[block] += result.Score / length;
                extra[block] += result.Extra / length;
            }

            beta[block] = Math.Exp(team.Estimates.Average(Math.Log));
        }

        return new ContenderRun(contender.Name, score, beta, team.Estimates, double.IsNaN(extra[0]) ? null : extra);
    }
}
