using GtFep.Experiments.Environments;
using GtFep.Theory;

namespace GtFep.Experiments.Spread;

/// <summary>The state of a team's sensors, which all its environments share. Change it between episodes.</summary>
internal sealed class SensorRig
{
    /// <summary>The true precision of each agent's readings; null for none of the noise.</summary>
    public double[]? Precisions { get; set; }

    /// <summary>The precision that each agent's filter assumes; null to act on the readings themselves.</summary>
    public double[]? Assumed { get; set; }

    /// <summary>If not, the way to each teammate reads as zero.</summary>
    public bool SeesTeammates { get; init; } = true;

    /// <summary>The others are masked: they see nothing, and coast.</summary>
    public Coalition Sighted { get; set; } = Coalition.Grand(SpreadEnvironment.Size);
}

/// <summary>
/// Spread through sensors. Every number that an agent observes is read with noise, and may pass through a Kalman filter
/// that takes it for a random walk.
/// </summary>
internal sealed class SensedSpread(SensorRig rig) : IEnvironment
{
    private const int Observed = SpreadEnvironment.Observed;

    /// <summary>So many numbers at the end of an observation are about teammates.</summary>
    private const int OfTeammates = 2 * (SpreadEnvironment.Size - 1);

    private readonly double[] estimates = new double[SpreadEnvironment.Size * Observed];
    private readonly double[] variances = new double[SpreadEnvironment.Size * Observed];
    private RandomStream noise = new(0);

    public SpreadEnvironment World { get; } = new();

    public string Name => "sensed-spread-v1";

    public int Agents => World.Agents;

    public int ObservationSize => Observed;

    public ActionSpace Actions => World.Actions;

    public ReadOnlySpan<double> Observations => estimates;

    public ReadOnlySpan<double> Rewards => World.Rewards;

    public void Reset(ulong seed)
    {
        World.Reset(seed);
        noise = new RandomStream(seed).Split("noise");
        Array.Clear(estimates);
        for (var i = 0; i < variances.Length; i++)
        {
            variances[i] = Walk.Measured[i % Observed].FirstVariance;
        }

        Read();
    }

    public StepResult Step(ReadOnlySpan<double> actions)
    {
        Actions.Check(actions, Agents);
        Span<double> taken = stackalloc double[Agents];
        for (var agent = 0; agent < Agents; agent++)
        {
            taken[agent] = rig.Sighted.Contains(agent) ? actions[agent] : SpreadEnvironment.Coast;
        }

        var result = World.Step(taken);
        Read();
        return result;
    }

    private void Read()
    {
        if (rig.Precisions is { } precisions)
        {
            Filter(precisions);
        }
        else
        {
            World.Observations.CopyTo(estimates);
        }

        for (var agent = 1; agent <= Agents && !rig.SeesTeammates; agent++)
        {
            Array.Clear(estimates, (agent * Observed) - OfTeammates, OfTeammates);
        }
    }

    private void Filter(double[] precisions)
    {
        var truth = World.Observations;
        var walks = Walk.Measured;
        for (var agent = 0; agent < Agents; agent++)
        {
            var spread = 1 / Math.Sqrt(precisions[agent]);
            var assumedVariance = 1 / rig.Assumed?[agent];
            for (var number = 0; number < Observed; number++)
            {
                var i = (agent * Observed) + number;
                var reading = truth[i] + (spread * noise.NextGaussian());
                var gain = variances[i] / (variances[i] + assumedVariance) ?? 1;
                estimates[i] += gain * (reading - estimates[i]);
                variances[i] = ((1 - gain) * variances[i]) + walks[number].StepVariance;
            }
        }
    }

    /// <summary>The mean square of an observed number at the start, and of its change in a step.</summary>
    private readonly record struct Walk(double FirstVariance, double StepVariance)
    {
        private const int Episodes = 400;

        /// <summary>Taken from random play, so that the filter has no constant to choose but β.</summary>
        public static Walk[] Measured { get; } = Measure();

        private static Walk[] Measure()
        {
            var world = new SpreadEnvironment();
            var random = new RandomStream(0);
            var first = new double[Observed];
            var change = new double[Observed];
            for (var episode = 0; episode < Episodes; episode++)
            {
                world.Reset(random.NextBits());
                AddSquares(world.Observations, new double[world.Observations.Length], first);
                for (var step = 0; step < SpreadEnvironment.Steps; step++)
                {
                    var before = world.Observations.ToArray();
                    world.Step([.. Enumerable.Range(0, world.Agents).Select(_ => world.Actions.Sample(random))]);
                    AddSquares(world.Observations, before, change);
                }
            }

            const int Starts = Episodes * SpreadEnvironment.Size;
            return [.. first.Zip(change, (a, b) => new Walk(a / Starts, b / (Starts * SpreadEnvironment.Steps)))];
        }

        private static void AddSquares(ReadOnlySpan<double> after, double[] before, double[] sums)
        {
            for (var i = 0; i < after.Length; i++)
            {
                sums[i % Observed] += (after[i] - before[i]) * (after[i] - before[i]);
            }
        }
    }
}
