using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Learning;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using MathNet.Numerics.Statistics;
using Statistics = GtFep.Theory.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>
/// Each individual's effective β, from its turns in each of 40 periods. Paper: the precision of its next heading about
/// the mean of its neighbourhood, per member. Calibrated: the weight on its neighbours, against 50 on itself, that
/// best predicts its next heading.
/// </summary>
internal sealed class PrecisionFit
{
    public const int Periods = 40;
    private const int FewestTurns = 3,
        FewestPeriods = 5;

    /// <summary>The β that are tried: 0.05 to 500, in steps of 12%.</summary>
    private static readonly double[] Grid = [.. Enumerable.Range(0, 81).Select(i => 0.05 * Math.Pow(10, i / 20.0))];

    private readonly Swarm swarm;
    private readonly Protocol protocol;

    /// <summary>By individual and period: the number of turns, then sums that add over periods.</summary>
    private readonly double[]?[][] sums;

    public PrecisionFit(Swarm swarm, Protocol protocol)
    {
        (this.swarm, this.protocol) = (swarm, protocol);
        sums = [.. Enumerable.Range(0, swarm.Individuals).Select(_ => new double[]?[Periods])];
        foreach (var turn in swarm.Turns)
        {
            var sum = sums[turn.Individual][PeriodOf(turn.Frame)] ??= new double[
                1 + (protocol == Protocol.Paper ? 1 : Grid.Length)
            ];
            sum[0]++;
            if (protocol == Protocol.Paper)
            {
                var mean = turn.Heading + turn.Neighbours;
                var miss = Math.Atan2((mean.X * turn.Next.Y) - (mean.Y * turn.Next.X), mean.Dot(turn.Next));
                sum[1] += (turn.Company + 1) * miss * miss;
                continue;
            }

            for (var i = 0; i < Grid.Length; i++)
            {
                var predicted = (FlockSettings.Inertia * turn.Heading) + (Grid[i] * turn.Neighbours);
                sum[1 + i] += predicted.Dot(turn.Next) / Math.Max(predicted.Length, 1e-12);
            }
        }
    }

    /// <summary>With an interval from resampling whole periods, which keeps autocorrelation; null for one seen too little.</summary>
    public Estimate? Of(int individual, RandomStream random)
    {
        var seen = sums[individual].OfType<double[]>().ToArray();
        return seen.Length < FewestPeriods
            ? null
            : Statistics.Percentile(
                Beta(seen),
                [
                    .. Enumerable
                        .Range(0, 200)
                        .Select(_ => Beta(Array.ConvertAll(seen, _ => seen[random.NextInt(seen.Length)]))),
                ]
            );
    }

    /// <summary>For each period with three estimates or more: its number, the standard deviation of ln β, and the mean polarisation.</summary>
    public double[][] OverTime() =>
        [
            .. from frames in swarm
                .Polarisation.Index()
                .Where(frame => !double.IsNaN(frame.Item))
                .GroupBy(frame => PeriodOf(frame.Index), frame => frame.Item)
            let logs = sums.Select(periods => periods[frames.Key])
                .Where(sum => sum?[0] >= FewestTurns)
                .Select(sum => Math.Log(Beta([sum!])))
                .ToArray()
            where logs.Length >= 3
            select new[] { frames.Key + 1, logs.StandardDeviation(), frames.Average() },
        ];

    private int PeriodOf(int frame) => (int)((long)frame * Periods / swarm.Polarisation.Length);

    private double Beta(double[][] periods)
    {
        var total = new double[periods[0].Length];
        foreach (var sum in periods)
        {
            System.Numerics.Tensors.TensorPrimitives.Add<double>(total, sum, total);
        }

        return protocol == Protocol.Paper
            ? Math.Min(1e6, total[0] / total[1])
            : Grid[Array.IndexOf(total, total.Skip(1).Max(), 1) - 1];
    }
}
