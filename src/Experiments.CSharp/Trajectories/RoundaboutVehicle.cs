using GtFep.Theory;

namespace GtFep.Experiments.Trajectories;

/// <summary>One simulated vehicle. Lengths are in metres, and speeds in metres per second.</summary>
internal sealed class RoundaboutVehicle(int id, string type, double length, double cruise, RoundaboutRoute route)
{
    /// <summary>How far past its exit a vehicle is still in the way of those on the ring.</summary>
    public const double ExitClearance = 8;

    private const double StartingSpeed = 8;
    private const double SlowestCruise = 9;
    private const double CruiseSpread = 4;
    private const double ShareOfCars = 0.9;
    private const double ShareOfCarsAndTrucks = 0.97;

    private static readonly Body Car = new("Car", Length: 4.5);
    private static readonly Body Truck = new("Truck", Length: 8);
    private static readonly Body Bus = new("Bus", Length: 11);

    public int Id => id;

    public string Type => type;

    public double Length => length;

    /// <summary>The speed that the driver wants on an open road.</summary>
    public double Cruise => cruise;

    public RoundaboutRoute Route => route;

    public double Travelled { get; set; }

    public double Speed { get; set; } = StartingSpeed;

    public bool HasRightOfWay { get; set; }

    public bool UsesRing => HasRightOfWay && Travelled < route.Diverge + ExitClearance;

    public double ToYieldLine => RoundaboutRoute.YieldLine - Travelled;

    public double ToMerge => RoundaboutRoute.Merge - Travelled;

    public double ToDiverge => route.Diverge - Travelled;

    public double PastDiverge => Travelled - route.Diverge;

    private double OnRing => route.OnRing(Travelled);

    public static RoundaboutVehicle Draw(int id, int arm, RandomStream random)
    {
        var body = random.NextDouble() switch
        {
            < ShareOfCars => Car,
            < ShareOfCarsAndTrucks => Truck,
            _ => Bus,
        };
        var cruise = SlowestCruise + (CruiseSpread * random.NextDouble());
        var quarters = 1 + random.NextInt(RoundaboutRoute.Arms - 1);
        return new RoundaboutVehicle(id, body.Type, body.Length, cruise, new RoundaboutRoute(arm, quarters));
    }

    /// <summary>How far round the ring the other is, by the shorter way; negative if it is behind.</summary>
    public double RingDistanceTo(RoundaboutVehicle other)
    {
        const double Lap = RoundaboutRoute.RingLength;
        var ahead = other.OnRing - OnRing;
        // Less the nearest whole number of laps. Fused, this rounds as little as the slower Math.IEEERemainder.
        return Math.FusedMultiplyAdd(-Math.Round(ahead / Lap), Lap, ahead);
    }

    /// <summary>The distance between the two centres at which the bumpers touch.</summary>
    public double ContactDistanceTo(RoundaboutVehicle other) => (Length + other.Length) / 2;

    private sealed record Body(string Type, double Length);
}
