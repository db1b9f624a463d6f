namespace GtFep.Theory

open System

/// Chooses the place to probe next. Mostly it trusts the posterior, and now and then it tests it.
[<RequireQualifiedAccess>]
module internal Probing =

    [<Literal>]
    let private SampleSize = 64

    /// About how many places a probe may lie beyond the recent ones. Credit can fall without limit, so one leap into
    /// the unknown can cost more than a whole run.
    [<Literal>]
    let private Stride = 14

    /// A place at least this far from every probe is unexplored.
    [<Literal>]
    let private Gap = 9

    /// A look at an unexplored place may cost one standard deviation of the noise for each so many readings.
    [<Literal>]
    let private Patience = 24.0

    /// Probing has settled when the recent probes lie within this many places.
    [<Literal>]
    let private SettledSpan = 3

    /// Information-directed sampling: the least squared regret for what the reading would teach.
    let private mostInformative (random: RandomStream) (outlook: Outlook) =
        let best = Outlook.safest outlook
        // Teammates that probed in step could not tell their own effect from each other's.
        let tilt = exp (0.5 * random.NextGaussian())
        let mutable choice = best
        let mutable least = infinity

        for place in 0 .. Places.Last do
            let information =
                log (1.0 + max 1e-9 (0.4 * outlook.Disagreement[place] / outlook.Noise))

            let side =
                if place > best then tilt
                elif place < best then 1.0 / tilt
                else 1.0

            let cost = side * outlook.Regret[place] * outlook.Regret[place] / information

            if cost < least then
                choice <- place
                least <- cost

        choice

    let private withinStride (random: RandomStream) (gauge: Gauge) (place: int) =
        let stride = int (float Stride * (0.7 + 0.6 * random.NextDouble()))
        let struct (lowest, highest) = Gauge.span gauge
        Math.Clamp(place, lowest - stride, highest + stride)

    /// An unexplored place, once the run is long enough to afford it under every one of the curves.
    let private unexplored (gauge: Gauge) (curves: DrawnCurve[]) (outlook: Outlook) =
        let budget = float gauge.Count / Patience * sqrt outlook.Noise

        let isAffordable (place: int) =
            curves |> Array.forall (fun drawn -> drawn.Curve.Shortfall place < budget)

        let mutable choice = None
        let mutable farthest = Gap - 1

        for place in 0 .. Places.Last do
            let remoteness = Gauge.remoteness place gauge

            if remoteness > farthest && remoteness <= Stride && isAffordable place then
                choice <- Some place
                farthest <- remoteness

        choice

    let private isSettled (gauge: Gauge) =
        let struct (lowest, highest) = Gauge.span gauge
        gauge.Count >= Gauge.Memory && highest - lowest <= SettledSpan

    /// A cliff that is only supposed would stop the climb for good, so both neighbours of the best are tried once.
    let private untriedNeighbour (gauge: Gauge) (outlook: Outlook) =
        let best = Outlook.safest outlook

        [ best - 1; best + 1 ]
        |> List.tryFind (fun place -> place >= 0 && place <= Places.Last && Gauge.remoteness place gauge = 1)

    /// A wrong curve that fits the readings at one place would never be found out there.
    let private isCheckDue (random: RandomStream) (gauge: Gauge) =
        random.NextDouble() < Math.Clamp(3.0 / float gauge.Count, 0.015, 0.15)

    /// A place to one side of the best, as far out as should cost 0.3 to 1.8 standard deviations of the noise.
    let private aside (random: RandomStream) (outlook: Outlook) =
        let best = Outlook.safest outlook

        let limit =
            outlook.Regret[best] + 0.3 * 6.0 ** random.NextDouble() * sqrt outlook.Noise

        let step =
            if best = Places.Last || (best > 0 && random.NextInt 2 = 0) then
                -1
            else
                1

        let last = Math.Clamp(best + step * Stride, 0, Places.Last)
        let mutable place = best + step

        while place <> last && outlook.Regret[place + step] < limit do
            place <- place + step

        place

    let choose (random: RandomStream) (gauge: Gauge) (bank: HillBank) : int =
        if gauge.Count = 1 then
            // One reading says nothing, so the second is taken on the side with more room.
            withinStride
                random
                gauge
                (if gauge.Recent[0].Place < Places.Count / 2 then
                     Places.Last
                 else
                     0)
        else
            let curves = HillBank.sample SampleSize (random.NextDouble()) bank
            let outlook = Outlook.ofCurves curves

            match unexplored gauge curves outlook with
            | Some place -> place
            | None when isSettled gauge && isCheckDue random gauge -> aside random outlook
            | None ->
                match
                    (if isSettled gauge then
                         untriedNeighbour gauge outlook
                     else
                         None)
                with
                | Some place -> place
                | None -> mostInformative random outlook |> withinStride random gauge
