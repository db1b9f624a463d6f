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
    public const int FewestTurns = 3;
    private const int FewestPeriods = 5;
    private const int FewestIndividuals = 3;
    private const int Replicates = 200;

    private readonly Swarm swarm;
    private readonly TurnFit fit;

    /// <summary>By individual and period; null where it made no turn.</summary>
    private readonly Tally?[][] tallies;

    public PrecisionFit(Swarm swarm, Protocol protocol)
    {
        this.swarm = swarm;
        fit = new TurnFit(protocol);
        tallies = [.. Enumerable.Range(0, swarm.Individuals).Select(_ => new Tally?[Periods])];
        foreach (var turn in swarm.Turns)
        {
            ref var tally = ref tallies[turn.Individual][PeriodOf(turn.Frame, swarm)];
            tally ??= new Tally(fit.Width);
            tally.Turns++;
            fit.Add(turn, tally.Sums);
        }
    }

    /// <summary>The period of a frame, counted from 0.</summary>
    public static int PeriodOf(int frame, Swarm swarm) => (int)((long)frame * Periods / swarm.Polarisation.Length);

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
        foreach (var period in measured.GroupBy(frame => PeriodOf(frame.Index, swarm), frame => frame.Item))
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

    private double Beta(Tally[] periods)
    {
        var sums = new double[periods[0].Sums.Length];
        foreach (var tally in periods)
        {
            TensorPrimitives.Add<double>(sums, tally.Sums, sums);
        }

        return fit.Beta(sums, periods.Sum(tally => tally.Turns));
    }

    /// <summary>What adds over periods.</summary>
    private sealed class Tally(int size)
    {
        public int Turns { get; set; }

        public double[] Sums { get; } = new double[size];
    }
}
