using GtFep.Experiments.Environments;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Driving;

/// <summary>
/// Vehicles brake, coast or accelerate along their recorded paths. Each observes its offset and speed error against
/// the recording and the distances to the three nearest others, and is paid minus its distance from the recorded
/// position, and minus 10 for each step in collision.
/// </summary>
/// <param name="tau">The sensors' true precision; null for the paper protocol, where β sets the noise and nothing is filtered.</param>
internal sealed class RoadEnvironment(Traffic traffic, double? tau) : IEnvironment
{
    /// <summary>In m/s². It must exceed what drivers do, or the recording cannot be followed.</summary>
    private const double Thrust = 3;

    private const double CollisionPenalty = 10,
        Dt = Traffic.StepSeconds;

    // Standard deviations of the start's offset and speed error, and of the unknown acceleration at each step.
    private const double StartOffset = 0.5,
        StartSpeed = 0.5,
        Disturbance = 0.5;

    /// <summary>Stands for the distance to a neighbour that does not exist.</summary>
    private const double Far = 1e6;

    private readonly int count = traffic.Paths.Length;
    private readonly Vehicle[] vehicles = new Vehicle[traffic.Paths.Length];
    private readonly double[] observations = new double[5 * traffic.Paths.Length],
        rewards = new double[traffic.Paths.Length];
    private RandomStream random = new(0);
    private int step = Traffic.Steps;

    public string Name => "road-v1";

    public int Agents => count;

    public int ObservationSize => 5;

    public ActionSpace Actions { get; } = new(-1, 1, WholeNumbers: true);

    public ReadOnlySpan<double> Observations => observations;

    public ReadOnlySpan<double> Rewards => rewards;

    /// <summary>Each agent's β, which takes effect at the next reset.</summary>
    public double[] Betas { get; set; } = [.. traffic.Paths.Select(_ => tau ?? 1)];

    /// <summary>The vehicle-steps spent in collision in this episode.</summary>
    public int Collisions { get; private set; }

    public double CollisionDistance => traffic.CollisionDistance;

    public (Point Place, double Heading) Pose(int agent) =>
        (vehicles[agent].Place, traffic.Paths[agent].Heading(vehicles[agent].Piece));

    public void Reset(ulong seed)
    {
        (random, step, Collisions) = (new RandomStream(seed), 0, 0);
        for (var i = 0; i < count; i++)
        {
            vehicles[i] = new Vehicle
            {
                Offset = StartOffset * random.NextGaussian(),
                SpeedError = StartSpeed * random.NextGaussian(),
                Filter = new OffsetFilter(StartOffset * StartOffset, StartSpeed * StartSpeed),
                AssumedVariance = 1 / Betas[i],
                Noise = 1 / Math.Sqrt(tau ?? Betas[i]),
            };
        }

        Sense();
        Collisions = 0;
    }

    public StepResult Step(ReadOnlySpan<double> actions)
    {
        if (step == Traffic.Steps)
        {
            throw new InvalidOperationException("No episode is under way. Call Reset first.");
        }

        Actions.Check(actions, count);
        for (var i = 0; i < count; i++)
        {
            ref var vehicle = ref vehicles[i];
            var reference = traffic.Paths[i].Reference;
            var recordedChange =
                step == 0 ? 0 : (reference[step + 1] - (2 * reference[step]) + reference[step - 1]) / Dt;
            var known = (actions[i] * Thrust * Dt) - recordedChange;
            vehicle.SpeedError += known + (Disturbance * Dt * random.NextGaussian());
            vehicle.Offset += vehicle.SpeedError * Dt;
            vehicle.Filter.Predict(known, Disturbance * Disturbance * Dt * Dt, Dt);
        }

        step++;
        Sense();
        return new StepResult(Terminated: false, Truncated: step == Traffic.Steps);
    }

    private void Sense()
    {
        var all = vehicles;
        for (var i = 0; i < all.Length; i++)
        {
            all[i].Place = traffic.Paths[i].At(traffic.Paths[i].Reference[step] + all[i].Offset, ref all[i].Piece);
        }

        for (var i = 0; i < all.Length; i++)
        {
            ref var vehicle = ref all[i];
            double first = Far * Far,
                second = first,
                third = first;
            for (var j = 0; j < all.Length; j++)
            {
                var gap = all[j].Place - vehicle.Place;
                var square = j == i ? Far * Far : gap.Dot(gap);
                third = double.MinNative(third, double.MaxNative(second, square));
                second = double.MinNative(second, double.MaxNative(first, square));
                first = double.MinNative(first, square);
            }

            var collides = Math.Sqrt(first) < traffic.CollisionDistance ? 1 : 0;
            Collisions += collides;
            rewards[i] = -(vehicle.Place - traffic.Paths[i].Targets[step]).Length - (CollisionPenalty * collides);
            var seen = observations.AsSpan(5 * i, 5);
            seen[0] = vehicle.Offset + (vehicle.Noise * random.NextGaussian());
            seen[1] = vehicle.SpeedError + (vehicle.Noise * random.NextGaussian());
            seen[2] = Math.Sqrt(first) + (vehicle.Noise * random.NextGaussian());
            seen[3] = Math.Sqrt(second) + (vehicle.Noise * random.NextGaussian());
            seen[4] = Math.Sqrt(third) + (vehicle.Noise * random.NextGaussian());
            if (tau is not null)
            {
                vehicle.Filter.Correct(seen[0], seen[1], vehicle.AssumedVariance);
                (seen[0], seen[1]) = (vehicle.Filter.Offset, vehicle.Filter.Speed);
            }
        }
    }

    private struct Vehicle
    {
        public double Offset,
            SpeedError,
            AssumedVariance,
            Noise;
        public OffsetFilter Filter;
        public Point Place;
        public int Piece;
    }
}
