using System.Numerics.Tensors;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Runs;
using GtFep.Theory;
using MathNet.Numerics.Statistics;
using Statistics = GtFep.Theory.Statistics;

namespace GtFep.Experiments.Studies;

/// <summary>One period of a group, counted from 1: the standard deviation of ln β, and the mean polarisation.</summary>
internal sealed record PeriodSpread(int Number, double Spread, double Polarisation);

/// <summary>
/// Each individual's effective β, from its turns in each of 40 periods. Paper: the precision of its next heading about
/// the mean of its neighbourhood, per member. Calibrated: the weight on its neighbours, against 50 on itself, that
/// best predicts its next heading.
/// </summary>
internal sealed class PrecisionFit
{
    public const int Periods = 40;
    private const int FewestTurns = 3;
    private const int FewestPeriods = 5;
    private const int FewestIndividuals = 3;
    private const int Replicates = 200;
    private const double GreatestBeta = 1e6;

    /// <summary>The β that are tried: 0.05 to 500, in steps of 12%.</summary>
    private static readonly double[] Grid = [.. Enumerable.Range(0, 81).Select(i => 0.05 * Math.Pow(10, i / 20.0))];

    private readonly Swarm swarm;
    private readonly bool isPaper;

    /// <summary>By individual and period; null where it made no turn.</summary>
    private readonly Tally?[][] tallies;

    public PrecisionFit(Swarm swarm, Protocol protocol)
    {
        this.swarm = swarm;
        isPaper = protocol == Protocol.Paper;
        tallies = [.. Enumerable.Range(0, swarm.Individuals).Select(_ => new Tally?[Periods])];
        foreach (var turn in swarm.Turns)
        {
            ref var tally = ref tallies[turn.Individual][PeriodOf(turn.Frame)];
            tally ??= new Tally(isPaper ? 1 : Grid.Length);
            Add(turn, tally);
        }
    }

    /// <summary>
    /// With an interval from resampling whole periods, which keeps autocorrelation; null if seen too little.
    /// </summary>
    public Estimate? Of(int individual, RandomStream random)
    {
        var seen = tallies[individual].OfType<Tally>().ToArray();
        if (seen.Length < FewestPeriods)
        {
            return null;
        }

        double Resampled() => Beta(Array.ConvertAll(seen, _ => seen[random.NextInt(seen.Length)]));
        return Statistics.Percentile(Beta(seen), [.. Enumerable.Range(0, Replicates).Select(_ => Resampled())]);
    }

    /// <summary>The periods in which at least three individuals have an estimate.</summary>
    public PeriodSpread[] OverTime()
    {
        var spreads = new List<PeriodSpread>();
        var measured = swarm.Polarisation.Index().Where(frame => !double.IsNaN(frame.Item));
        foreach (var period in measured.GroupBy(frame => PeriodOf(frame.Index), frame => frame.Item))
        {
            var usable = tallies.Select(periods => periods[period.Key]).Where(tally => tally?.Turns >= FewestTurns);
            var logBetas = usable.Select(tally => Math.Log(Beta([tally!]))).ToArray();
            if (logBetas.Length >= FewestIndividuals)
            {
                spreads.Add(new PeriodSpread(period.Key + 1, logBetas.StandardDeviation(), period.Average()));
            }
        }

        return [.. spreads];
    }

    private int PeriodOf(int frame) => (int)((long)frame * Periods / swarm.Polarisation.Length);

    private void Add(Turn turn, Tally tally)
    {
        tally.Turns++;
        if (isPaper)
        {
            var mean = turn.Heading + turn.Neighbours;
            var miss = Math.Atan2((mean.X * turn.Next.Y) - (mean.Y * turn.Next.X), mean.Dot(turn.Next));
            tally.Sums[0] += (turn.Company + 1) * miss * miss;
            return;
        }

        for (var i = 0; i < Grid.Length; i++)
        {
            var predicted = (FlockSettings.Inertia * turn.Heading) + (Grid[i] * turn.Neighbours);
            tally.Sums[i] += predicted.Dot(turn.Next) / Math.Max(predicted.Length, 1e-12);
        }
    }

    private double Beta(Tally[] periods)
    {
        var sums = new double[periods[0].Sums.Length];
        foreach (var tally in periods)
        {
            TensorPrimitives.Add<double>(sums, tally.Sums, sums);
        }

        var turns = periods.Sum(tally => tally.Turns);
        return isPaper ? Math.Min(GreatestBeta, turns / sums[0]) : Grid[Array.IndexOf(sums, sums.Max())];
    }

    /// <summary>What adds over periods. Paper: the weighted squared misses. Calibrated: the fit at each β.</summary>
    private sealed class Tally(int size)
    {
        public int Turns { get; set; }

        public double[] Sums { get; } = new double[size];
    }
}
