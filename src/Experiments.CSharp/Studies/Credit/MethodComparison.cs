using System.Numerics.Tensors;
using GtFep.Theory;

namespace GtFep.Experiments.Studies;

/// <summary>One credit method in one run.</summary>
/// <param name="Name">The method.</param>
/// <param name="Errors">The validation error before the first epoch, and after each.</param>
/// <param name="Miss">The root mean square miss of one estimate from the exact Shapley values.</param>
/// <param name="FaultyWeight">The faulty sensors' mean final weight over the sound ones'; null without any.</param>
internal sealed record MethodRun(string Name, double[] Errors, double Miss, double? FaultyWeight = null);

/// <summary>
/// Every credit method on one seed, at equal numbers of evaluations. Faulty teams also get the controls.
/// </summary>
internal sealed record MethodComparison(int Players, MethodRun[] Methods, MethodRun[]? Controls = null)
{
    private const double LeastWeight = 0.02;
    private const int FewestBatches = 64;

    public static MethodComparison Run(SensorTeam team, int epochs, RandomStream random)
    {
        var players = team.Players;
        var batches = Batches(team, random);
        var meanGame = Game.FromFunction(players, coalition => batches.Average(game => game.Value(coalition)));
        var exact = Shapley.Exact(meanGame);

        MethodRun RunOf(CreditMethod method)
        {
            var estimate = method.Estimate(players, batch => batches[batch], random.Split("orders"));
            var miss = Math.Sqrt(estimate.Zip(exact, (a, b) => (a - b) * (a - b)).Average());
            var (errors, weights) = Learn(team, method, epochs, random);
            return new MethodRun(method.Name, errors, miss, FaultyWeight(team, weights));
        }

        var controls = team.Sensors == Sensors.Faulty ? CreditMethod.Controls.Select(RunOf).ToArray() : null;
        return new MethodComparison(players, [.. CreditMethod.All.Select(RunOf)], controls);
    }

    private static double? FaultyWeight(SensorTeam team, double[] weights)
    {
        var byFault = weights.Index().ToLookup(agent => team.IsFaulty(agent.Index), agent => agent.Item);
        return byFault.Contains(true) ? byFault[true].Average() / byFault[false].Average() : null;
    }

    /// <summary>Enough draws of the game at equal weights for the cheapest method's passes.</summary>
    private static Game[] Batches(SensorTeam team, RandomStream random)
    {
        var draw = team.Weighted([.. Enumerable.Repeat(1.0, team.Players)], random).Draw;
        var count = Math.Max(FewestBatches, CreditMethod.Budget(team.Players) / 2);
        var streams = random.Split("accuracy");
        return [.. Enumerable.Range(0, count).Select(batch => draw(streams.Split(batch)).Tabulate())];
    }

    /// <summary>The validation error by epoch and the last weights, while credit sets each agent's weight.</summary>
    private static (double[] Errors, double[] Weights) Learn(
        SensorTeam team,
        CreditMethod method,
        int epochs,
        RandomStream random
    )
    {
        var totalCredit = new double[team.Players];
        var errors = new double[epochs + 1];
        double[] lastWeights = [];
        for (var epoch = 0; epoch <= epochs; epoch++)
        {
            var weights = WeightsFrom(totalCredit);
            var weighted = team.Weighted(weights, random);
            errors[epoch] = weights.SequenceEqual(lastWeights) ? errors[epoch - 1] : weighted.Error();
            lastWeights = weights;
            // Equal shares give equal weights whatever the game, so drawing it would be wasted.
            if (epoch < epochs && method != CreditMethod.Uniform)
            {
                var stream = random.Split(epoch);
                var credit = method.Estimate(team.Players, batch => weighted.Draw(stream.Split(batch)), stream);
                TensorPrimitives.Add<double>(totalCredit, credit, totalCredit);
            }
        }

        return (errors, lastWeights);
    }

    private static double[] WeightsFrom(double[] totalCredit)
    {
        var average = totalCredit.Average(credit => Math.Max(0, credit));
        return Array.ConvertAll(totalCredit, credit => average > 0 ? Math.Clamp(credit / average, LeastWeight, 1) : 1);
    }
}
