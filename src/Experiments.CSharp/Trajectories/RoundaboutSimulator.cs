using System.Globalization;
using System.Text;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Trajectories;

/// <summary>
/// Simulated roundabout traffic in the layout of the paper's Swiss files. Vehicles arrive at random, follow each
/// other by the intelligent driver model, and yield to the ring until a gap opens.
/// </summary>
public static class RoundaboutSimulator
{
    /// <summary>The size of the paper's first file.</summary>
    public const int SwissRows = 435_732;

    public const int MaxRows = 10_000_000;

    private const int Hertz = 30;
    private const double ArrivalsPerSecond = 0.455;
    private const double RingSpeed = 7;
    private const double DecisionDistance = 14;
    private static readonly LocalProjection Site = new(new Point(8.0, 47.5));

    /// <summary>Writes exactly <paramref name="rows"/> rows of CSV, in time order, below the header.</summary>
    public static void Write(Stream output, int rows, ulong seed)
    {
        if (rows is < 1 or > MaxRows)
        {
            throw new InputException($"--rows must be from 1 to {MaxRows}, but is {rows}.");
        }

        using var writer = new StreamWriter(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        writer.Write("track_id,type,lon,lat,time\n");
        var random = new RandomStream(seed).Split("roundabout");
        var waiting = new int[4];
        var road = new List<Vehicle> { Vehicle.Draw(1, 0, random) };
        for (var (frame, made) = (0L, 1); rows > 0; frame++)
        {
            var clock = new TimeOnly(8, 0)
                .Add(TimeSpan.FromMilliseconds(10 * Math.Round(frame * 100.0 / Hertz)))
                .ToString("HH:mm:ss.ff", CultureInfo.InvariantCulture);
            foreach (var vehicle in road.Take(rows))
            {
                var (lon, lat) = Site.ToDegrees(vehicle.Route.At(vehicle.Travelled));
                writer.Write(
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{vehicle.Id},{vehicle.Type},{(decimal)Math.Round(lon, 8):F8},{(decimal)Math.Round(lat, 8):F8},{clock}\n"
                    )
                );
            }

            rows -= road.Count;
            Drive(road);
            for (var arm = 0; arm < 4; arm++)
            {
                waiting[arm] += random.NextDouble() < ArrivalsPerSecond / 4 / Hertz ? 1 : 0;
                if (waiting[arm] > 0 && !road.Exists(vehicle => vehicle.Route.Arm == arm && vehicle.Travelled < 25))
                {
                    waiting[arm]--;
                    road.Add(Vehicle.Draw(++made, arm, random));
                }
            }
        }
    }

    /// <summary>The same traffic as <see cref="Write"/> gives, already read.</summary>
    public static TrackSet Simulate(int rows, ulong seed)
    {
        using var text = new MemoryStream();
        Write(text, rows, seed);
        return TrackReader.Parse("simulated roundabout", text.ToArray());
    }

    /// <summary>The first vehicle always starts on one spot, by which a saved file is known to be simulated.</summary>
    internal static bool IsSignature(Point degrees) =>
        (degrees - Site.ToDegrees(new RoundaboutRoute(0, 1).At(0))).Length < 1e-8;

    private static void Drive(List<Vehicle> road)
    {
        foreach (
            var vehicle in road.Where(vehicle =>
                !vehicle.HasRightOfWay && vehicle.Travelled > RoundaboutRoute.YieldLine - DecisionDistance
            )
        )
        {
            vehicle.HasRightOfWay = !road.Exists(other => other != vehicle && Blocks(other, vehicle));
        }

        var accelerations = road.ConvertAll(vehicle => Acceleration(vehicle, road));
        for (var i = 0; i < road.Count; i++)
        {
            road[i].Speed = Math.Max(0, road[i].Speed + (accelerations[i] / Hertz));
            road[i].Travelled += road[i].Speed / Hertz;
        }

        road.RemoveAll(vehicle => vehicle.Travelled > vehicle.Route.Length);
    }

    private static bool Blocks(Vehicle other, Vehicle entering)
    {
        if (other.Route.Arm == entering.Route.Arm && other.Travelled < RoundaboutRoute.Merge)
        {
            return other.Travelled > entering.Travelled && !other.HasRightOfWay;
        }

        var ahead = Math.IEEERemainder(other.OnRing - entering.OnRing, RoundaboutRoute.RingLength);
        var reachesMerge = other.Route.Diverge - other.Travelled > RoundaboutRoute.Merge - entering.Travelled - ahead;
        var room = ((other.Length + entering.Length) / 2) + 1;
        return other.UsesRing
            && reachesMerge
            && ahead < room
            && -ahead < room + (0.8 * other.Speed) + (1.2 * Math.Max(0, other.Speed - entering.Speed));
    }

    private static double Acceleration(Vehicle vehicle, List<Vehicle> road)
    {
        const double Thrust = 1.8,
            Braking = 2,
            Headway = 1,
            Standstill = 2;
        var fromRing = Math.Max(
            0,
            Math.Max(RoundaboutRoute.YieldLine - vehicle.Travelled, vehicle.Travelled - vehicle.Route.Diverge)
        );
        var wanted = Math.Min(vehicle.Cruise, Math.Sqrt((RingSpeed * RingSpeed) + (1.5 * fromRing)));
        double Crowding(double gap, double speedAhead) =>
            Math.Pow(
                (
                    Standstill
                    + Math.Max(
                        0,
                        vehicle.Speed * (Headway + ((vehicle.Speed - speedAhead) / (2 * Math.Sqrt(Thrust * Braking))))
                    )
                ) / Math.Max(gap, 0.1),
                2
            );

        var crowding = vehicle.HasRightOfWay
            ? 0
            : Crowding(RoundaboutRoute.YieldLine + Standstill - vehicle.Travelled, 0);
        foreach (var other in road)
        {
            if (other != vehicle && DistanceAhead(vehicle, other) is > 0 and var distance)
            {
                crowding = Math.Max(crowding, Crowding(distance - ((vehicle.Length + other.Length) / 2), other.Speed));
            }
        }

        return Math.Max(-6, Thrust * (1 - Math.Pow(vehicle.Speed / wanted, 4) - crowding));
    }

    /// <summary>How far along its way <paramref name="vehicle"/> would meet the other; not above 0 if it would not.</summary>
    private static double DistanceAhead(Vehicle vehicle, Vehicle other)
    {
        if (vehicle.Route.Arm == other.Route.Arm && other.Travelled < RoundaboutRoute.Merge + 10)
        {
            return other.Travelled - vehicle.Travelled;
        }

        if (
            vehicle.HasRightOfWay
            && vehicle.Route.ExitArm == other.Route.ExitArm
            && other.Travelled > other.Route.Diverge
        )
        {
            return other.Travelled - other.Route.Diverge - (vehicle.Travelled - vehicle.Route.Diverge);
        }

        var ahead = Math.IEEERemainder(other.OnRing - vehicle.OnRing, RoundaboutRoute.RingLength);
        var sharesWay =
            vehicle.Travelled + ahead + Math.Max(0, RoundaboutRoute.Merge - other.Travelled) < vehicle.Route.Diverge + 8
            && vehicle.Travelled + ahead + Math.Max(0, other.Route.Diverge - other.Travelled) > RoundaboutRoute.Merge;
        return vehicle.UsesRing && other.UsesRing && sharesWay ? ahead : 0;
    }

    private sealed class Vehicle(int id, string type, double length, double cruise, RoundaboutRoute route)
    {
        public int Id => id;

        public string Type => type;

        public double Length => length;

        public double Cruise => cruise;

        public RoundaboutRoute Route => route;

        public double Travelled { get; set; }

        public double Speed { get; set; } = 8;

        public bool HasRightOfWay { get; set; }

        public double OnRing => route.OnRing(Travelled);

        public bool UsesRing => HasRightOfWay && Travelled < route.Diverge + 8;

        public static Vehicle Draw(int id, int arm, RandomStream random)
        {
            var (type, length) = random.NextDouble() switch
            {
                < 0.9 => ("Car", 4.5),
                < 0.97 => ("Truck", 8.0),
                _ => ("Bus", 11.0),
            };
            return new Vehicle(
                id,
                type,
                length,
                9 + (4 * random.NextDouble()),
                new RoundaboutRoute(arm, 1 + random.NextInt(3))
            );
        }
    }
}
