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

    /// <summary>
    /// All play an epoch before any plays the next, so that a task need draw each epoch's noise only once.
    /// </summary>
    public ContestRun Hold(IEnumerable<Contender> contenders, Func<Contender, PrecisionTask> taskFor)
    {
        Entry[] entries = [.. contenders.Select(contender => new Entry(this, contender, taskFor(contender)))];
        var first = 0;
        foreach (var (block, end) in BlockEnds.Index())
        {
            for (var epoch = first; epoch < end; epoch++)
            {
                foreach (var entry in entries)
                {
                    Cancellation.ThrowIfCancellationRequested();
                    entry.Play(epoch, block, blockLength: end - first);
                }
            }

            Array.ForEach(entries, entry => entry.EndBlock(block));
            first = end;
        }

        return new ContestRun(BlockEnds, Array.ConvertAll(entries, entry => entry.Result()));
    }

    private ICrew CrewOf(Contender contender)
    {
        var streams = Random.Split("controllers");
        return contender.StartCrew?.Invoke(Agents, streams) ?? OwnCreditCrew.Of(contender, Agents, streams);
    }

    /// <summary>One contender's run in the making.</summary>
    private sealed class Entry(Arena arena, Contender contender, PrecisionTask task)
    {
        private readonly ICrew team = arena.CrewOf(contender);
        private readonly double[] score = new double[arena.BlockEnds.Length];
        private readonly double[] extra = new double[arena.BlockEnds.Length];
        private readonly double[] beta = new double[arena.BlockEnds.Length];

        public void Play(int epoch, int block, int blockLength)
        {
            var result = task(epoch, team.Propose(), wantsCredit: contender.Learns);
            team.Observe(result);
            score[block] += result.Score / blockLength;
            extra[block] += result.Extra / blockLength;
        }

        public void EndBlock(int block) => beta[block] = Math.Exp(team.Estimates.Average(Math.Log));

        public ContenderRun Result() =>
            new(contender.Name, score, beta, team.Estimates, double.IsNaN(extra[0]) ? null : extra);
    }
}
