using GtFep.Theory;

namespace GtFep.Experiments.Trajectories;

/// <summary>The vehicles on a simulated roundabout, and those waiting to drive onto its arms.</summary>
internal sealed class RoundaboutTraffic
{
    public const int Hertz = 30;

    private const double ArrivalsPerSecond = 0.455;
    private const double ArrivalChancePerArm = ArrivalsPerSecond / RoundaboutRoute.Arms / Hertz;

    /// <summary>How many metres before the yield line a driver starts to look for a gap.</summary>
    private const double DecisionDistance = 14;

    /// <summary>How many metres of an arm must be free for another vehicle to appear on it.</summary>
    private const double RoomToAppear = 25;

    private readonly RandomStream random;
    private readonly List<RoundaboutVehicle> road = [];
    private readonly int[] waiting = new int[RoundaboutRoute.Arms];
    private int lastId;

    public RoundaboutTraffic(RandomStream random)
    {
        this.random = random;
        AddVehicle(arm: 0);
    }

    /// <summary>In order of arrival.</summary>
    public IReadOnlyList<RoundaboutVehicle> Vehicles => road;

    /// <summary>Moves on by one frame.</summary>
    public void Advance()
    {
        GrantRightOfWay();
        Drive();
        AdmitArrivals();
    }

    private void GrantRightOfWay()
    {
        foreach (var vehicle in road)
        {
            var isDeciding = vehicle.Travelled > RoundaboutRoute.YieldLine - DecisionDistance;
            if (isDeciding && !vehicle.HasRightOfWay)
            {
                vehicle.HasRightOfWay = HasGap(vehicle);
            }
        }
    }

    private bool HasGap(RoundaboutVehicle entering) =>
        !road.Exists(other => other != entering && RoundaboutDriver.MustYield(entering, other));

    private void Drive()
    {
        // All react to the same moment, so none moves before all have decided.
        var accelerations = road.ConvertAll(vehicle => RoundaboutDriver.Acceleration(vehicle, road));
        for (var i = 0; i < road.Count; i++)
        {
            var vehicle = road[i];
            vehicle.Speed = Math.Max(0, vehicle.Speed + (accelerations[i] / Hertz));
            vehicle.Travelled += vehicle.Speed / Hertz;
        }

        road.RemoveAll(vehicle => vehicle.Travelled > vehicle.Route.Length);
    }

    private void AdmitArrivals()
    {
        for (var arm = 0; arm < RoundaboutRoute.Arms; arm++)
        {
            if (random.NextDouble() < ArrivalChancePerArm)
            {
                waiting[arm]++;
            }

            if (waiting[arm] > 0 && HasRoom(arm))
            {
                waiting[arm]--;
                AddVehicle(arm);
            }
        }
    }

    private bool HasRoom(int arm) =>
        !road.Exists(vehicle => vehicle.Route.Arm == arm && vehicle.Travelled < RoomToAppear);

    private void AddVehicle(int arm)
    {
        lastId++;
        road.Add(RoundaboutVehicle.Draw(lastId, arm, random));
    }
}
