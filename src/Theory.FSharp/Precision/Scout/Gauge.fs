namespace GtFep.Theory

open System.Numerics

/// A reading of credit, halved so that no difference overflows, and the place where it was taken.
[<Struct>]
type internal Sighting = { Place: int; Half: float }

/// Where readings were taken, and what they say of the units of credit. All amounts are halved, as in a sighting.
type internal Gauge =
    {
        Count: int
        /// The first reading.
        Origin: float
        /// The greatest distance of a reading from the origin.
        Unit: float
        /// The least gap between two readings that differ, which stays large where credit takes few values.
        Grain: float
        /// The latest readings, newest first.
        Recent: Sighting[]
        /// A bit for each place that has been probed.
        Visited: uint64
    }

/// A reading in the gauge's units, from −1 to 1, with what the filters should assume of its noise.
type internal Reading =
    {
        Place: int
        Value: float
        /// How many readings came before it.
        Earlier: int
        /// The old unit over the new.
        Shrink: float
        /// The range of the few readings before it.
        RecentRange: float
        /// The least variance that the noise may be taken to have.
        LeastNoise: float
        /// The degrees of freedom of Student's t, an odd number.
        Freedom: int
        /// Whether it counts for less if it is surprising.
        MayBeOutlier: bool
    }

/// Frees the scout from the units and the zero of credit.
[<RequireQualifiedAccess>]
module internal Gauge =

    [<Literal>]
    let Memory = 8

    /// A reading this many units out is on another scale than all before it.
    [<Literal>]
    let private Leap = 50.0

    /// Until there are this many readings, none can be called an outlier.
    [<Literal>]
    let private Settled = 5

    /// Readings that come in steps have noise with at least this variance, in squared steps.
    [<Literal>]
    let private GrainNoise = 0.15

    /// The degrees of freedom of the noise.
    [<Literal>]
    let private Tails = 5

    let empty: Gauge =
        {
            Count = 0
            Origin = 0.0
            Unit = 0.0
            Grain = 0.0
            Recent = [||]
            Visited = 0UL
        }

    let isLeap (sighting: Sighting) (gauge: Gauge) : bool =
        gauge.Unit > 0.0 && abs (sighting.Half - gauge.Origin) / Leap > gauge.Unit

    /// The lowest and the highest of the places probed lately.
    let span (gauge: Gauge) : struct (int * int) =
        let places = gauge.Recent |> Array.map _.Place
        Array.min places, Array.max places

    let private recentRange (gauge: Gauge) =
        let halves = gauge.Recent |> Array.map _.Half
        Array.max halves - Array.min halves

    /// How far a place lies from the nearest that has been probed.
    let remoteness (place: int) (gauge: Gauge) : int =
        let above = BitOperations.TrailingZeroCount(gauge.Visited >>> place)
        let below = BitOperations.LeadingZeroCount(gauge.Visited <<< (Places.Last - place))
        min above below

    /// Whether readings from different places barely differ in this unit, which a wild reading must have set.
    let isTooCoarse (gauge: Gauge) : bool =
        if gauge.Recent.Length < Memory then
            false
        else
            let spread = recentRange gauge
            let struct (lowest, highest) = span gauge

            let least = if highest - lowest > Places.Count / 4 then 2e-3 else 1e-7
            highest - lowest > 1 && spread > 0.0 && spread < least * gauge.Unit

    let add (sighting: Sighting) (gauge: Gauge) : Gauge =
        let origin = if gauge.Count = 0 then sighting.Half else gauge.Origin
        let unit = max gauge.Unit (abs (sighting.Half - origin))

        let narrowed (grain: float) (earlier: Sighting) =
            let gap = abs (sighting.Half - earlier.Half)
            if gap > 0.0 then min grain gap else grain

        let isNewScale = gauge.Unit = 0.0 || isLeap sighting gauge

        {
            Count = gauge.Count + 1
            Origin = origin
            Unit = unit
            Grain =
                if isNewScale then
                    unit
                else
                    Array.fold narrowed gauge.Grain gauge.Recent
            Recent = Array.append [| sighting |] (Array.truncate (Memory - 1) gauge.Recent)
            Visited = gauge.Visited ||| (1UL <<< sighting.Place)
        }

    /// The newest reading of `after`, which is `before` with one sighting added.
    let newest (before: Gauge) (after: Gauge) : Reading =
        let inUnits (amount: float) =
            if after.Unit > 0.0 then amount / after.Unit else 1.0

        let sighting = after.Recent[0]
        let grain = inUnits after.Grain
        // Where credit is 0 or 1, the rarer value is no outlier: it is all the information that there is.
        let hasFewValues = grain > 0.2

        {
            Place = sighting.Place
            Value =
                if after.Unit > 0.0 then
                    inUnits (sighting.Half - after.Origin)
                else
                    0.0
            Earlier = before.Count
            Shrink = inUnits before.Unit
            RecentRange =
                if before.Unit > 0.0 then
                    inUnits (recentRange before)
                else
                    0.0
            LeastNoise = max 1e-10 (GrainNoise * grain * grain)
            Freedom = min (before.Count ||| 1) (if hasFewValues then 15 else Tails)
            MayBeOutlier = before.Count >= Settled && not hasFewValues
        }
