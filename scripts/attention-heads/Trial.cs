using System.Collections.Concurrent;
using GtFep.Theory;

namespace AttentionHeads;

/// <summary>One method with one seed: its order, chosen on the game's sentences and scored on the others.</summary>
/// <param name="Method">How the order was chosen.</param>
/// <param name="Order">The heads, the first to be removed first.</param>
/// <param name="Evaluations">How many different coalitions the method asked for.</param>
/// <param name="Cosines">For each number of heads removed, one cosine for each scoring sentence.</param>
internal sealed record Trial(Method Method, int[] Order, int Evaluations, Dictionary<int, double[]> Cosines)
{
    /// <summary>The numbers of heads removed at which an order is scored: 0, 6, ..., 72.</summary>
    public static int[] Steps { get; } = [.. Enumerable.Range(0, Heads.Count + 1).Where(removed => removed % 6 == 0)];

    public static Trial Run(Method method, ulong seed, SavedAgreement choosing, SavedAgreement scoring)
    {
        // A method is charged for all that it asks, even where another has asked before.
        var asked = new ConcurrentDictionary<Coalition, double>();
        double Value(Coalition heads) => asked.GetOrAdd(heads, _ => choosing.Cosines(heads).Average());
        var order = method.Order(Game.FromFunction(Heads.Count, Value), seed);
        if (asked.Count > Method.Budget)
        {
            throw new InvalidOperationException($"{method.Name} used {asked.Count} of {Method.Budget} evaluations.");
        }

        var cosines = Steps.ToDictionary(step => step, step => scoring.Cosines(Heads.Without(order.Take(step))));
        return new Trial(method, order, asked.Count, cosines);
    }

    /// <summary>Each sentence's mean over the steps, without the first and last, where all orders agree.</summary>
    public double[] Overall() =>
        [.. Cosines[0].Select((_, sentence) => Steps[1..^1].Average(step => Cosines[step][sentence]))];
}
