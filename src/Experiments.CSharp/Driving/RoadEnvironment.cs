using System.Numerics;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Environments;
using GtFep.Experiments.Trajectories;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Driving;

/// <summary>Where a vehicle is, and its heading as an angle in radians.</summary>
internal readonly record struct VehiclePose(Point Place, double Heading);

/// <summary>
/// Vehicles brake, coast or accelerate along their recorded paths. Each observes its offset and speed error against
/// the recording and the distances to the three nearest others, and is paid minus its distance from the recorded
/// position, and minus 10 for each step in collision. Vehicles are kept in blocks of eight, one in each lane.
/// </summary>
/// <param name="traffic">The vehicles' recorded paths.</param>
/// <param name="tau">
/// The sensors' true precision; null for the paper protocol, where β sets the noise and nothing is filtered.
/// </param>
/// <param name="sharedNoise">For roads of the same traffic that take turns at whole episodes on the same seeds.</param>
internal sealed class RoadEnvironment(Traffic traffic, double? tau, RecentDraws<double>? sharedNoise = null)
    : IEnvironment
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

    private readonly int count = traffic.Paths.Length;
    private readonly RoadNoise noise = new(traffic.Paths.Length, sharedNoise ?? new());

    // By block.
    private readonly Vehicles[] blocks = new Vehicles[traffic.Blocks];
    private readonly RoadObservation[] seen = new RoadObservation[traffic.Blocks];

    // By vehicle, and padded to whole blocks.
    private readonly double[] distances = new double[traffic.Blocks * Lanes.Count];
    private readonly double[] x = new double[traffic.Blocks * Lanes.Count];
    private readonly double[] y = new double[traffic.Blocks * Lanes.Count];
    private readonly double[] rewards = new double[traffic.Blocks * Lanes.Count];

    private readonly double[] observations = new double[RoadObservation.Size * traffic.Paths.Length];
    private int step = Traffic.Steps;

    public string Name => "road-v1";

    public int Agents => count;

    public int ObservationSize => RoadObservation.Size;

    public ActionSpace Actions { get; } = new(-1, 1, WholeNumbers: true);

    public ReadOnlySpan<double> Observations
    {
        get
        {
            for (var agent = 0; agent < count; agent++)
            {
                var (block, lane) = Math.DivRem(agent, Lanes.Count);
                seen[block].CopyTo(observations.AsSpan(agent * RoadObservation.Size), lane);
            }

            return observations;
        }
    }

    /// <summary>The same numbers as <see cref="Observations"/>, by block.</summary>
    public ReadOnlySpan<RoadObservation> ObservationsInLanes => seen;

    public ReadOnlySpan<double> Rewards => rewards.AsSpan(0, count);

    /// <summary>Each agent's β, which takes effect at the next reset.</summary>
    public double[] Betas { get; set; } = [.. traffic.Paths.Select(_ => tau ?? 1)];

    /// <summary>The vehicle-steps spent in collision in this episode.</summary>
    public int Collisions { get; private set; }

    public double CollisionDistance => traffic.CollisionDistance;

    /// <summary>The number of vehicles, rounded up to whole blocks.</summary>
    public int PaddedAgents => rewards.Length;

    public VehiclePose Pose(int agent) =>
        new(new Point(x[agent], y[agent]), traffic.Paths[agent].HeadingAt(distances[agent]));

    public void Reset(ulong seed)
    {
        noise.Reset(seed);
        step = 0;
        var betas = Padded(Betas, filler: 1);
        for (var block = 0; block < blocks.Length; block++)
        {
            var first = block * Lanes.Count;
            blocks[block] = Start(Vector512.Create(betas, first), first);
        }

        Locate();
        Sense();
        // A collision at the start is nobody's doing.
        Collisions = 0;
    }

    public StepResult Step(ReadOnlySpan<double> actions)
    {
        Actions.Check(actions, count);
        return StepUnchecked(Padded(actions, filler: 0));
    }

    /// <summary>For a caller whose actions are sure to be allowed, and which has <see cref="PaddedAgents"/>.</summary>
    public StepResult StepUnchecked(double[] actions)
    {
        if (step == Traffic.Steps)
        {
            throw new InvalidOperationException("No episode is under way. Call Reset first.");
        }

        step++;
        Drive(actions);
        Locate();
        Sense();
        return new StepResult(Terminated: false, Truncated: step == Traffic.Steps);
    }

    private double[] Padded(ReadOnlySpan<double> byAgent, double filler)
    {
        var padded = new double[PaddedAgents];
        Array.Fill(padded, filler);
        byAgent.CopyTo(padded);
        return padded;
    }

    private Vehicles Start(Lanes betas, int first) =>
        new()
        {
            Offset = StartOffset * noise.StartOffset(first),
            SpeedError = StartSpeed * noise.StartSpeed(first),
            Filter = new OffsetFilter(StartOffset * StartOffset, StartSpeed * StartSpeed),
            AssumedVariance = Lanes.One / betas,
            Noise = Lanes.One / Vector512.Sqrt(tau is { } truth ? Vector512.Create(truth) : betas),
        };

    private void Drive(double[] actions)
    {
        var recorded = traffic.InLanes[step];
        for (var block = 0; block < recorded.Length; block++)
        {
            var first = block * Lanes.Count;
            ref var vehicles = ref blocks[block];
            var knownChange = (Vector512.Create(actions, first) * Thrust * Dt) - recorded[block].SpeedChange;
            vehicles.SpeedError += knownChange + (Disturbance * Dt * noise.OfMoveTo(step, first));
            vehicles.Offset += vehicles.SpeedError * Dt;
            vehicles.Filter.Predict(knownChange, DisturbanceVariance, Dt);
        }
    }

    /// <summary>Turns each vehicle's offset along its path into a place.</summary>
    private void Locate()
    {
        var recorded = traffic.InLanes[step];
        for (var block = 0; block < recorded.Length; block++)
        {
            (recorded[block].Distance + blocks[block].Offset).CopyTo(distances, block * Lanes.Count);
        }

        var (paths, along, allX, allY) = (traffic.Paths, distances, x, y);
        for (var agent = 0; agent < paths.Length; agent++)
        {
            (allX[agent], allY[agent]) = paths[agent].At(along[agent]);
        }
    }

    /// <summary>Gives each vehicle its reward and its observation.</summary>
    private void Sense()
    {
        var recorded = traffic.InLanes[step];
        for (var block = 0; block < recorded.Length; block++)
        {
            var first = block * Lanes.Count;
            ref var observation = ref seen[block];
            observation.Gaps.Measure(x, y, count, first);
            Pay(in recorded[block], in observation.Gaps, first);
            Observe(ref blocks[block], ref observation, first);
        }
    }

    private void Pay(in RecordedLanes recorded, in Gaps gaps, int first)
    {
        var collides = Vector512.LessThan(gaps.Nearest, Vector512.Create(traffic.CollisionDistance));
        var lanesInUse = (1UL << Math.Min(Lanes.Count, count - first)) - 1;
        Collisions += BitOperations.PopCount(collides.ExtractMostSignificantBits() & lanesInUse);
        var missX = Vector512.Create(x, first) - recorded.X;
        var missY = Vector512.Create(y, first) - recorded.Y;
        var miss = Vector512.Sqrt((missX * missX) + (missY * missY));
        (-miss - (collides & Vector512.Create(CollisionPenalty))).CopyTo(rewards, first);
    }

    /// <summary>
    /// The observation comes with the true gaps, and leaves with what the vehicles make of everything.
    /// </summary>
    private void Observe(ref Vehicles vehicles, ref RoadObservation observation, int first)
    {
        var (draws, now, spread) = (noise, step, vehicles.Noise);
        var offset = vehicles.Offset + (spread * draws.OfReading(now, RoadObservation.OffsetAt, first));
        var speedError = vehicles.SpeedError + (spread * draws.OfReading(now, RoadObservation.SpeedErrorAt, first));
        observation.Gaps.Nearest += spread * draws.OfReading(now, RoadObservation.NearestAt, first);
        observation.Gaps.Second += spread * draws.OfReading(now, RoadObservation.SecondNearestAt, first);
        observation.Gaps.Third += spread * draws.OfReading(now, RoadObservation.ThirdNearestAt, first);
        if (tau is not null)
        {
            vehicles.Filter.Correct(offset, speedError, vehicles.AssumedVariance);
            offset = vehicles.Filter.Offset;
            speedError = vehicles.Filter.Speed;
        }

        observation.Offset = offset;
        observation.SpeedError = speedError;
    }

    private struct Vehicles
    {
        /// <summary>How far ahead of the recording each is, along its path.</summary>
        public Lanes Offset;

        /// <summary>How much faster than the recording it goes.</summary>
        public Lanes SpeedError;

        /// <summary>The variance that its filter ascribes to a reading.</summary>
        public Lanes AssumedVariance;

        /// <summary>The true standard deviation of a reading.</summary>
        public Lanes Noise;

        public OffsetFilter Filter;
    }
}
