using System.Collections.Concurrent;
using GtFep.Theory;

namespace AttentionHeads;

/// <summary>Prunes the model in every method's order, and ends with a table and a figure.</summary>
internal static class Comparison
{
    private const string Folder = "results/attention-heads";

    public static void Run()
    {
        Directory.CreateDirectory(Folder);
        using var encoder = new Encoder(ModelGraph.WithSwitches());
        using var choosing = new SavedAgreement(encoder, Files.GameSentences(), Folder);
        using var scoring = new SavedAgreement(encoder, Files.ScoringSentences(), Folder);

        Console.Error.WriteLine($"This takes some minutes. Answers are kept in {Folder}, so it can be resumed.");
        var outcomes = RunAll(choosing, scoring);

        var game = Game.FromFunction(Heads.Count, heads => choosing.Cosines(heads).Average());
        Summary.PrintDividends(game);
        Summary.PrintTable(outcomes);
        Summary.SaveOrders(outcomes, Path.Combine(Folder, "orders.csv"));
        Console.WriteLine($"Figure: {PruningFigure.Save(outcomes, Path.Combine(Folder, "pruning.html"))}");
    }

    private static Outcome[] RunAll(SavedAgreement choosing, SavedAgreement scoring)
    {
        Outcome[] outcomes = [.. Method.All.Select(method => new Outcome(method, new Trial[method.Seeds]))];
        // Seed by seed, so that the long trials are spread over the cores.
        var jobs = outcomes.SelectMany(outcome => Enumerable.Range(1, outcome.Method.Seeds), (of, seed) => (of, seed));
        Parallel.ForEach(
            Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            job =>
            {
                var (method, trials) = job.of;
                trials[job.seed - 1] = Trial.Run(method, (ulong)job.seed, choosing, scoring);
                Console.Error.WriteLine($"Done: {method.Name}, run {job.seed} of {method.Seeds}");
            }
        );
        return outcomes;
    }
}
