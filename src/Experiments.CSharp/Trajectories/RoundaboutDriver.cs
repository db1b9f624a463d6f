namespace GtFep.Experiments.Trajectories;

/// <summary>How a simulated driver yields, and follows by the intelligent driver model. Metres and seconds.</summary>
internal static class RoundaboutDriver
{
    private const double Thrust = 1.8;
    private const double ComfortableBraking = 2;
    private const double HardestBraking = 6;
    private const double Headway = 1;
    private const double StandstillGap = 2;
    private const double SmallestGap = 0.1;
    private const double RingSpeed = 7;

    /// <summary>How the square of the wanted speed grows with each metre from the ring.</summary>
    private const double SquaredSpeedPerMetre = 1.5;

    /// <summary>How far onto the ring a vehicle is still followed by those behind it on its arm.</summary>
    private const double FollowedPastMerge = 10;

    // An entering driver wants a margin, some time ahead of the next on the ring, and more ahead of a faster one.
    private const double EntryMargin = 1;
    private const double EntryHeadway = 0.8;
    private const double EntryClosingTime = 1.2;

    /// <summary>Whether the entering vehicle has to wait for the other.</summary>
    public static bool MustYield(RoundaboutVehicle entering, RoundaboutVehicle other)
    {
        var sharesApproach = other.Route.Arm == entering.Route.Arm && other.Travelled < RoundaboutRoute.Merge;
        if (sharesApproach)
        {
            return other.Travelled > entering.Travelled && !other.HasRightOfWay;
        }

        var ahead = entering.RingDistanceTo(other);
        var reachesMerge = other.ToDiverge > entering.ToMerge - ahead;
        var roomAhead = entering.ContactDistanceTo(other) + EntryMargin;
        var closingSpeed = Math.Max(0, other.Speed - entering.Speed);
        var roomBehind = roomAhead + (EntryHeadway * other.Speed) + (EntryClosingTime * closingSpeed);
        var isTooNear = ahead < roomAhead && -ahead < roomBehind;
        return other.UsesRing && reachesMerge && isTooNear;
    }

    public static double Acceleration(RoundaboutVehicle vehicle, List<RoundaboutVehicle> road)
    {
        var freeRoad = 1 - Square(Square(vehicle.Speed / WantedSpeed(vehicle)));
        return Math.Max(-HardestBraking, Thrust * (freeRoad - WorstCrowding(vehicle, road)));
    }

    private static double Square(double value) => value * value;

    private static double WantedSpeed(RoundaboutVehicle vehicle)
    {
        var fromRing = Math.Max(0, Math.Max(vehicle.ToYieldLine, vehicle.PastDiverge));
        var allowed = Math.Sqrt((RingSpeed * RingSpeed) + (SquaredSpeedPerMetre * fromRing));
        return Math.Min(vehicle.Cruise, allowed);
    }

    private static double WorstCrowding(RoundaboutVehicle vehicle, List<RoundaboutVehicle> road)
    {
        // A driver who has to yield brakes as for a vehicle standing just beyond the line.
        var gapAtLine = RoundaboutRoute.YieldLine + StandstillGap - vehicle.Travelled;
        var worst = vehicle.HasRightOfWay ? 0 : Crowding(vehicle.Speed, gapAtLine, speedAhead: 0);
        foreach (var other in road)
        {
            var distance = other == vehicle ? 0 : DistanceAhead(vehicle, other);
            if (distance > 0)
            {
                var gap = distance - vehicle.ContactDistanceTo(other);
                worst = Math.Max(worst, Crowding(vehicle.Speed, gap, other.Speed));
            }
        }

        return worst;
    }

    /// <summary>The model's interaction term: the square of the wanted gap over the actual one.</summary>
    private static double Crowding(double speed, double gap, double speedAhead)
    {
        var brakingTime = (speed - speedAhead) / (2 * Math.Sqrt(Thrust * ComfortableBraking));
        var wantedGap = StandstillGap + Math.Max(0, speed * (Headway + brakingTime));
        return Square(wantedGap / Math.Max(gap, SmallestGap));
    }

    /// <summary>How far along its way the vehicle would meet the other; not above 0 if it would not.</summary>
    private static double DistanceAhead(RoundaboutVehicle vehicle, RoundaboutVehicle other)
    {
        var isEntering = other.Travelled < RoundaboutRoute.Merge + FollowedPastMerge;
        if (isEntering && vehicle.Route.Arm == other.Route.Arm)
        {
            return other.Travelled - vehicle.Travelled;
        }

        var isLeaving = other.Travelled > other.Route.Diverge;
        if (isLeaving && vehicle.HasRightOfWay && vehicle.Route.ExitArm == other.Route.ExitArm)
        {
            return other.PastDiverge - vehicle.PastDiverge;
        }

        return vehicle.UsesRing && other.UsesRing ? DistanceOnRing(vehicle, other) : 0;
    }

    private static double DistanceOnRing(RoundaboutVehicle vehicle, RoundaboutVehicle other)
    {
        var ahead = vehicle.RingDistanceTo(other);

        // Where the other's remaining stretch of ring starts and ends, along the vehicle's own route.
        var start = vehicle.Travelled + ahead + Math.Max(0, other.ToMerge);
        var end = vehicle.Travelled + ahead + Math.Max(0, other.ToDiverge);
        var sharesWay = start < vehicle.Route.Diverge + RoundaboutVehicle.ExitClearance && end > RoundaboutRoute.Merge;
        return sharesWay ? ahead : 0;
    }
}
