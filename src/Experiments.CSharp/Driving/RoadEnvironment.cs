using System.Runtime.CompilerServices;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Trajectories;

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
/// <param name="sharedNoise">For roads of the same traffic that take turns at whole episodes on the same seeds.</param>
internal sealed class RoadEnvironment(Traffic traffic, double? tau, RoadNoise? sharedNoise = null) : IEnvironment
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

    // The Gaussian draws that one vehicle takes.
    private const int DrawsToStart = 2;
    private const int DrawsToDrive = 1;
    private const int DrawsToObserve = RoadObservation.Size;
    private const int DrawsPerEpisode =
        DrawsToStart + DrawsToObserve + (Traffic.Steps * (DrawsToDrive + DrawsToObserve));

    private readonly int count = traffic.Paths.Length;
    private readonly Vehicle[] vehicles = new Vehicle[traffic.Paths.Length];
    private readonly double[] observations = new double[RoadObservation.Size * traffic.Paths.Length];
    private readonly double[] rewards = new double[traffic.Paths.Length];
    private readonly NearestGaps gaps = new(traffic.Paths.Length);
    private readonly RoadNoise source = sharedNoise ?? new();
    private double[] noise = [];
    private int noiseUsed;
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
        var path = traffic.Paths[agent];
        var distance = path.Reference[step] + vehicles[agent].Offset;
        return new VehiclePose(path.At(distance), path.HeadingAt(distance));
    }

    public void Reset(ulong seed)
    {
        noise = source.Of(seed, DrawsPerEpisode * count);
        noiseUsed = 0;
        step = 0;
        for (var agent = 0; agent < count; agent++)
        {
            vehicles[agent] = StartVehicle(Betas[agent], Draw(DrawsToStart));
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
        var disturbances = Draw(DrawsToDrive * count);
        step++;
        for (var agent = 0; agent < count; agent++)
        {
            var knownChange = (actions[agent] * Thrust * Dt) - traffic.Paths[agent].SpeedChanges[step - 1];
            Drive(ref vehicles[agent], knownChange, Disturbance * Dt * disturbances[agent]);
        }

        Locate();
        Sense();
        return new StepResult(Terminated: false, Truncated: step == Traffic.Steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Drive(ref Vehicle vehicle, double knownChange, double unknownChange)
    {
        vehicle.SpeedError += knownChange + unknownChange;
        vehicle.Offset += vehicle.SpeedError * Dt;
        vehicle.Filter.Predict(knownChange, DisturbanceVariance, Dt);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> Draw(int draws)
    {
        var drawn = noise.AsSpan(noiseUsed, draws);
        noiseUsed += draws;
        return drawn;
    }

    private Vehicle StartVehicle(double beta, ReadOnlySpan<double> draws) =>
        new()
        {
            Offset = StartOffset * draws[0],
            SpeedError = StartSpeed * draws[1],
            Filter = new OffsetFilter(StartOffset * StartOffset, StartSpeed * StartSpeed),
            AssumedVariance = 1 / beta,
            Noise = 1 / Math.Sqrt(tau ?? beta),
        };

    /// <summary>Turns each vehicle's offset along its path into a place.</summary>
    private void Locate()
    {
        var (paths, all, now) = (traffic.Paths, vehicles, step);
        for (var agent = 0; agent < paths.Length; agent++)
        {
            gaps.Put(agent, paths[agent].At(paths[agent].Reference[now] + all[agent].Offset));
        }
    }

    /// <summary>Gives each vehicle its reward and its observation.</summary>
    private void Sense()
    {
        gaps.Measure();
        var draws = Draw(DrawsToObserve * count);
        var all = vehicles;
        for (var agent = 0; agent < all.Length; agent++)
        {
            ref var vehicle = ref all[agent];
            var around = gaps.Around(agent);
            var collisions = around.Nearest < traffic.CollisionDistance ? 1 : 0;
            Collisions += collisions;
            var miss = gaps.PlaceOf(agent) - traffic.Paths[agent].Targets[step];
            rewards[agent] = -miss.Length - (CollisionPenalty * collisions);
            var start = RoadObservation.Size * agent;
            var seen = observations.AsSpan(start, RoadObservation.Size);
            Observe(ref vehicle, around, draws.Slice(start, RoadObservation.Size), seen);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Observe(ref Vehicle vehicle, Gaps around, ReadOnlySpan<double> draws, Span<double> seen)
    {
        var spread = vehicle.Noise;
        var offset = vehicle.Offset + (spread * draws[RoadObservation.Offset]);
        var speedError = vehicle.SpeedError + (spread * draws[RoadObservation.SpeedError]);
        seen[RoadObservation.Nearest] = around.Nearest + (spread * draws[RoadObservation.Nearest]);
        seen[RoadObservation.SecondNearest] = around.Second + (spread * draws[RoadObservation.SecondNearest]);
        seen[RoadObservation.ThirdNearest] = around.Third + (spread * draws[RoadObservation.ThirdNearest]);
        if (tau is not null)
        {
            vehicle.Filter.Correct(offset, speedError, vehicle.AssumedVariance);
            offset = vehicle.Filter.Offset;
            speedError = vehicle.Filter.Speed;
        }

        seen[RoadObservation.Offset] = offset;
        seen[RoadObservation.SpeedError] = speedError;
    }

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
    }
}
