using System.Runtime.CompilerServices;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Driving;

/// <summary>Where a vehicle is, and its heading as an angle in radians.</summary>
internal readonly record struct VehiclePose(Point Place, double Heading);

/// <summary>
/// Vehicles brake, coast or accelerate along their recorded paths. Each observes its offset and speed error against
/// the recording and the distances to the three nearest others, and is paid minus its distance from the recorded
/// position, and minus 10 for each step in collision.
/// </summary>
/// <param name="traffic">The vehicles' recorded paths.</param>
/// <param name="tau">
/// The sensors' true precision; null for the paper protocol, where β sets the noise and nothing is filtered.
/// </param>
internal sealed class RoadEnvironment(Traffic traffic, double? tau) : IEnvironment
{
    /// <summary>In m/s². It must exceed what drivers do, or the recording cannot be followed.</summary>
    private const double Thrust = 3;

    private const double CollisionPenalty = 10;
    private const double Dt = Traffic.StepSeconds;

    // Standard deviations of the start's offset and speed error, and of the unknown acceleration at each step.
    private const double StartOffset = 0.5;
    private const double StartSpeed = 0.5;
    private const double Disturbance = 0.5;

    /// <summary>The variance of the unknown change of speed in one step.</summary>
    private const double DisturbanceVariance = Disturbance * Disturbance * Dt * Dt;

    /// <summary>Stands for the distance to a neighbour that does not exist.</summary>
    private const double Far = 1e6;

    private readonly int count = traffic.Paths.Length;
    private readonly Vehicle[] vehicles = new Vehicle[traffic.Paths.Length];
    private readonly double[] observations = new double[RoadObservation.Size * traffic.Paths.Length];
    private readonly double[] rewards = new double[traffic.Paths.Length];
    private RandomStream random = new(0);
    private int step = Traffic.Steps;

    public string Name => "road-v1";

    public int Agents => count;

    public int ObservationSize => RoadObservation.Size;

    public ActionSpace Actions { get; } = new(-1, 1, WholeNumbers: true);

    public ReadOnlySpan<double> Observations => observations;

    public ReadOnlySpan<double> Rewards => rewards;

    /// <summary>Each agent's β, which takes effect at the next reset.</summary>
    public double[] Betas { get; set; } = [.. traffic.Paths.Select(_ => tau ?? 1)];

    /// <summary>The vehicle-steps spent in collision in this episode.</summary>
    public int Collisions { get; private set; }

    public double CollisionDistance => traffic.CollisionDistance;

    public VehiclePose Pose(int agent)
    {
        var vehicle = vehicles[agent];
        return new VehiclePose(vehicle.Place, traffic.Paths[agent].Heading(vehicle.Piece));
    }

    public void Reset(ulong seed)
    {
        random = new RandomStream(seed);
        step = 0;
        for (var agent = 0; agent < count; agent++)
        {
            vehicles[agent] = StartVehicle(Betas[agent]);
        }

        Locate();
        Sense();
        // A collision at the start is nobody's doing.
        Collisions = 0;
    }

    public StepResult Step(ReadOnlySpan<double> actions)
    {
        if (step == Traffic.Steps)
        {
            throw new InvalidOperationException("No episode is under way. Call Reset first.");
        }

        Actions.Check(actions, count);
        for (var agent = 0; agent < count; agent++)
        {
            Drive(agent, actions[agent]);
        }

        step++;
        Locate();
        Sense();
        return new StepResult(Terminated: false, Truncated: step == Traffic.Steps);
    }

    /// <summary>The three smallest distances from this vehicle to another, found without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Gaps GapsAround(Vehicle[] all, int agent)
    {
        var place = all[agent].Place;
        var first = Far * Far;
        var second = Far * Far;
        var third = Far * Far;
        for (var other = 0; other < all.Length; other++)
        {
            var gap = all[other].Place - place;
            var square = other == agent ? Far * Far : gap.Dot(gap);
            third = double.MinNative(third, double.MaxNative(second, square));
            second = double.MinNative(second, double.MaxNative(first, square));
            first = double.MinNative(first, square);
        }

        return new Gaps(Math.Sqrt(first), Math.Sqrt(second), Math.Sqrt(third));
    }

    private Vehicle StartVehicle(double beta) =>
        new()
        {
            Offset = StartOffset * random.NextGaussian(),
            SpeedError = StartSpeed * random.NextGaussian(),
            Filter = new OffsetFilter(StartOffset * StartOffset, StartSpeed * StartSpeed),
            AssumedVariance = 1 / beta,
            Noise = 1 / Math.Sqrt(tau ?? beta),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Drive(int agent, double action)
    {
        ref var vehicle = ref vehicles[agent];
        var knownChange = (action * Thrust * Dt) - RecordedSpeedChange(agent);
        var unknownChange = Disturbance * Dt * random.NextGaussian();
        vehicle.SpeedError += knownChange + unknownChange;
        vehicle.Offset += vehicle.SpeedError * Dt;
        vehicle.Filter.Predict(knownChange, DisturbanceVariance, Dt);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RecordedSpeedChange(int agent)
    {
        if (step == 0)
        {
            return 0;
        }

        var reference = traffic.Paths[agent].Reference;
        return (reference[step + 1] - (2 * reference[step]) + reference[step - 1]) / Dt;
    }

    /// <summary>Turns each vehicle's offset along its path into a place.</summary>
    private void Locate()
    {
        var all = vehicles;
        for (var agent = 0; agent < all.Length; agent++)
        {
            ref var vehicle = ref all[agent];
            var path = traffic.Paths[agent];
            vehicle.Place = path.At(path.Reference[step] + vehicle.Offset, ref vehicle.Piece);
        }
    }

    /// <summary>Gives each vehicle its reward and its observation.</summary>
    private void Sense()
    {
        var all = vehicles;
        for (var agent = 0; agent < all.Length; agent++)
        {
            ref var vehicle = ref all[agent];
            var gaps = GapsAround(all, agent);
            var collisions = gaps.Nearest < traffic.CollisionDistance ? 1 : 0;
            var miss = vehicle.Place - traffic.Paths[agent].Targets[step];
            Collisions += collisions;
            rewards[agent] = -miss.Length - (CollisionPenalty * collisions);
            Observe(ref vehicle, gaps, observations.AsSpan(RoadObservation.Size * agent, RoadObservation.Size));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Observe(ref Vehicle vehicle, Gaps gaps, Span<double> seen)
    {
        var offset = vehicle.Offset + (vehicle.Noise * random.NextGaussian());
        var speedError = vehicle.SpeedError + (vehicle.Noise * random.NextGaussian());
        seen[RoadObservation.Nearest] = gaps.Nearest + (vehicle.Noise * random.NextGaussian());
        seen[RoadObservation.SecondNearest] = gaps.Second + (vehicle.Noise * random.NextGaussian());
        seen[RoadObservation.ThirdNearest] = gaps.Third + (vehicle.Noise * random.NextGaussian());
        if (tau is not null)
        {
            vehicle.Filter.Correct(offset, speedError, vehicle.AssumedVariance);
            offset = vehicle.Filter.Offset;
            speedError = vehicle.Filter.Speed;
        }

        seen[RoadObservation.Offset] = offset;
        seen[RoadObservation.SpeedError] = speedError;
    }

    private readonly record struct Gaps(double Nearest, double Second, double Third);

    private struct Vehicle
    {
        /// <summary>How far ahead of the recording it is, along its path.</summary>
        public double Offset;

        /// <summary>How much faster than the recording it goes.</summary>
        public double SpeedError;

        /// <summary>The variance that its filter ascribes to a reading.</summary>
        public double AssumedVariance;

        /// <summary>The true standard deviation of a reading.</summary>
        public double Noise;

        public OffsetFilter Filter;
        public Point Place;

        /// <summary>The piece of its path that it is on.</summary>
        public int Piece;
    }
}
