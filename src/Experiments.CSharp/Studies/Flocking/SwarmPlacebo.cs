using System.Numerics.Tensors;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Theory;
using MathNet.Numerics.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>
/// The spread of estimated precisions if none of them ever changed. Each individual's turns are shuffled in time, but
/// only among turns made in like surroundings. So a period keeps all that makes β easy or hard to estimate in it, and
/// loses any change of β itself.
/// </summary>
internal sealed class SwarmPlacebo(Swarm swarm, Protocol protocol)
{
    /// <summary>Larger sets mix more periods, and smaller ones match the surroundings better.</summary>
    private const int MostAlike = 16;

    /// <summary>The size of the company, how far it agrees within itself, and how far the individual agrees with it.</summary>
    private static readonly Func<Turn, double>[] Surroundings =
    [
        turn => turn.Heading.Dot(turn.Neighbours) / Math.Max(turn.Neighbours.Length, 1e-12),
        turn => turn.Company,
        turn => (turn.Heading + turn.Neighbours).Length / (turn.Company + 1),
    ];

    private readonly TurnFit fit = new(protocol);

    /// <summary>By placebo, the standard deviation of ln β in each of these periods.</summary>
    public double[][] Spreads(PeriodSpread[] periods, RandomStream random)
    {
        var individuals = swarm.Turns.GroupBy(turn => turn.Individual);
        double[][][] logBetas = [.. individuals.Select(turns => LogBetas([.. turns], random.Split(turns.Key)))];

        double Spread(int placebo, PeriodSpread period) =>
            logBetas.Select(own => own[placebo][period.Number - 1]).Where(double.IsFinite).StandardDeviation();

        double[] OverTime(int placebo) => Array.ConvertAll(periods, period => Spread(placebo, period));
        return [.. Enumerable.Range(0, PlaceboTest.Count).Select(OverTime)];
    }

    /// <summary>Halves the turns at the median of one feature after another. Ties stay in order of time.</summary>
    private static IEnumerable<int[]> AlikeSets(Turn[] turns, int[] set, int depth)
    {
        if (set.Length <= MostAlike)
        {
            return [set];
        }

        var feature = Surroundings[depth % Surroundings.Length];
        int[] sorted = [.. set.OrderBy(turn => feature(turns[turn]))];
        var half = sorted.Length / 2;
        return AlikeSets(turns, sorted[..half], depth + 1).Concat(AlikeSets(turns, sorted[half..], depth + 1));
    }

    /// <summary>One individual's ln β by placebo and period; NaN where it turns too seldom.</summary>
    private double[][] LogBetas(Turn[] turns, RandomStream random)
    {
        var periodOf = Array.ConvertAll(turns, turn => PrecisionFit.PeriodOf(turn.Frame, swarm));
        var counts = periodOf.CountBy(period => period).ToDictionary();
        var evidence = Array.ConvertAll(turns, EvidenceOf);
        int[][] sets = [.. AlikeSets(turns, [.. Enumerable.Range(0, turns.Length)], depth: 0)];

        double[] Shuffled()
        {
            var sums = counts.Keys.ToDictionary(period => period, _ => new double[fit.Width]);
            foreach (var set in sets)
            {
                var order = random.Permutation(set.Length);
                for (var place = 0; place < set.Length; place++)
                {
                    var total = sums[periodOf[set[place]]];
                    TensorPrimitives.Add<double>(total, evidence[set[order[place]]], total);
                }
            }

            double LogBeta(int period) =>
                counts.GetValueOrDefault(period) >= PrecisionFit.FewestTurns
                    ? Math.Log(fit.Beta(sums[period], counts[period]))
                    : double.NaN;
            return [.. Enumerable.Range(0, PrecisionFit.Periods).Select(LogBeta)];
        }

        return [.. Enumerable.Range(0, PlaceboTest.Count).Select(_ => Shuffled())];
    }

    private double[] EvidenceOf(Turn turn)
    {
        var evidence = new double[fit.Width];
        fit.Add(turn, evidence);
        return evidence;
    }
}
