using GtFep.Theory;

namespace AttentionHeads;

/// <summary>The comparison in numbers.</summary>
internal static class Summary
{
    public static void PrintDividends(Game game)
    {
        Console.WriteLine($"With no heads, the game's value is {game.Baseline:F3}.");
        PrintSigns("with no other heads", PairDividends.AtNoHeads(game).Model);
        PrintSigns("at the whole model", PairDividends.AtWholeModel(game).Model);
    }

    public static void PrintTable(Outcome[] outcomes)
    {
        var greedy = outcomes.Single(outcome => outcome.Method == Method.Greedy).Overall;
        var paper = outcomes.Single(outcome => outcome.Method == Method.Paper).Overall;
        Console.WriteLine("\nMean cosine with the whole model on the scoring sentences, with 95% intervals:\n");
        PrintRow("Order", "Evaluations", "18 removed", "36 removed", "Overall", "Gap to greedy", "Gap to paper");
        foreach (var outcome in outcomes.OrderByDescending(outcome => outcome.Overall.Mean().Mean))
        {
            var overall = outcome.Overall;
            Scores[] cells =
            [
                outcome.After(18),
                outcome.After(36),
                overall,
                overall.Minus(greedy),
                overall.Minus(paper),
            ];
            PrintRow(outcome.Method.Name, [$"{outcome.Evaluations}", .. cells.Select(cell => Text(cell.Mean()))]);
        }

        Console.WriteLine();
    }

    public static void SaveOrders(Outcome[] outcomes, string path)
    {
        var rows =
            from outcome in outcomes
            from run in outcome.Trials.Index()
            from step in run.Item.Order.Index()
            select $"\"{outcome.Method.Name}\",{run.Index + 1},{step.Index + 1},{Heads.Names[step.Item]}";
        File.WriteAllLines(path, ["method,seed,step,head", .. rows]);
    }

    private static void PrintSigns(string place, PairwiseGame model)
    {
        var heads = Heads.All.Members;
        int[] partners = [.. heads.Select(head => heads.Count(other => model.PairDividend(head, other) < 0))];
        Console.WriteLine(
            $"Measured {place}, {partners.Sum() / 2} pair dividends are negative, "
                + $"and each head is in {partners.Min()} to {partners.Max()} of those pairs."
        );
    }

    private static void PrintRow(string name, params string[] cells) =>
        Console.WriteLine($"{name, -55}{string.Concat(cells.Select(cell => cell.PadLeft(16)))}");

    private static string Text(Estimate estimate) => $"{estimate.Mean:F3} ± {estimate.High - estimate.Mean:F3}";
}
