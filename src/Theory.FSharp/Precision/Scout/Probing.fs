namespace GtFep.Theory

open System
open System.Numerics
open System.Runtime.CompilerServices

/// What a sample of curves says of each place.
type internal Outlook =
    {
        /// The mean shortfall of credit from that at the peak.
        Regret: float[]
        /// The variance, from curve to curve, of the credit to be expected.
        Disagreement: float[]
        /// The mean variance of the noise.
        Noise: float
    }

/// Chooses the next place by information-directed sampling: the least regret for what the reading would teach.
[<RequireQualifiedAccess>]
module internal Probing =

    let private SampleSize = int (Knob.get "n" 64.0)

    /// How many places a probe may lie beyond the recent ones. Credit can fall without limit, so one leap into the
    /// unknown can cost more than a whole run.
    let private Stride = int (Knob.get "r" 14.0)
    let private Greed = Knob.get "g" 2.0
    let private Jitter = Knob.get "j" 0.5
    let private Sat = Knob.get "sat" 0.4
    let private Settled = int (Knob.get "sett" 3.0)
    let private Floor = Knob.get "fl" 0.0

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let outlook (curves: Candidate[]) : Outlook =
        let regret = Array.zeroCreate<float> Places.Count
        let disagreement = Array.zeroCreate<float> Places.Count
        let share = 1.0 / float curves.Length
        let centre = curves[0].Level

        for place in 0 .. Vector<float>.Count .. Places.Last do
            let mutable shortfalls = Vector<float>.Zero
            let mutable credits = Vector<float>.Zero
            let mutable squares = Vector<float>.Zero

            for curve in curves do
                let shortfall = Vector<float>(curve.Hill.DropByPlace, Places.Last + place - curve.Peak) * curve.Height
                let credit = Vector<float>(curve.Level - centre) - shortfall
                shortfalls <- shortfalls + shortfall
                credits <- credits + credit
                squares <- squares + credit * credit

            (shortfalls * share).CopyTo(regret, place)
            (squares * share - credits * credits * (share * share)).CopyTo(disagreement, place)

        {
            Regret = regret
            Disagreement = disagreement
            Noise = curves |> Array.averageBy _.Noise
        }

    let safest (outlook: Outlook) : int =
        Array.IndexOf(outlook.Regret, Array.min outlook.Regret)

    let private Patience = Knob.get "pat" 12.0
    let private Gap = int (Knob.get "gap" 9.0)
    let private Checks = Knob.get "ch" 4.0
    let private CheckCost = Knob.get "cc" 0.5
    let private CheckMost = Knob.get "cm" 0.15
    let private CheckLeast = Knob.get "cl" 0.02

    let private mostInformative (random: RandomStream) (gauge: Gauge) (view: Outlook) =
        let best = safest view
        // Teammates that probed in step could not tell their own effect from each other's.
        let tilt = exp (Jitter * random.NextGaussian())
        let stride = int (float Stride * (0.7 + 0.6 * random.NextDouble()))
        let mutable choice = best
        let mutable least = infinity

        for place in 0 .. Places.Last do
            let information = log (1.0 + max 1e-9 (Sat * view.Disagreement[place] / view.Noise))
            let side = if place > best then tilt elif place < best then 1.0 / tilt else 1.0
            let cost = side * view.Regret[place] * view.Regret[place] / information

            if cost < least then
                choice <- place
                least <- cost

        let struct (lowest, highest) = Gauge.span gauge
        Math.Clamp(choice, lowest - stride, highest + stride)

    /// A place in a stretch that has never been probed, once the run is long enough to afford it under every curve.
    let private unexplored (gauge: Gauge) (curves: Candidate[]) (view: Outlook) =
        let budget = float gauge.Count / Patience * sqrt view.Noise

        let isAffordable (place: int) =
            curves
            |> Array.forall (fun curve -> curve.Height * curve.Hill.DropByPlace[Places.Last + place - curve.Peak] < budget)

        let mutable choice = None
        let mutable farthest = Gap - 1

        for place in 0 .. Places.Last do
            let remoteness = Gauge.remoteness place gauge

            if remoteness > farthest && remoteness <= Stride && isAffordable place then
                choice <- Some place
                farthest <- remoteness

        choice

    /// A place to one side of the best, as far out as costs a share of the noise.
    let private aside (random: RandomStream) (view: Outlook) =
        let best = safest view
        let limit = view.Regret[best] + CheckCost * sqrt view.Noise
        let step = if best = Places.Last || (best > 0 && random.NextInt 2 = 0) then -1 else 1
        let mutable place = best + step

        while place > 0 && place < Places.Last && abs (place - best) < Stride && view.Regret[place + step] < limit do
            place <- place + step

        place

    let choose (random: RandomStream) (gauge: Gauge) (bank: HillBank) : int =
        let curves = HillBank.sample SampleSize (random.NextDouble()) bank
        let view = outlook curves
        let struct (lowest, highest) = Gauge.span gauge
        let isSettled = gauge.Count >= Gauge.Memory && highest - lowest <= Settled
        let chanceOfCheck = Math.Clamp(Checks / float gauge.Count, CheckLeast, CheckMost)

        match unexplored gauge curves view with
        | Some place -> place
        | None when isSettled && random.NextDouble() < chanceOfCheck -> aside random view
        | None -> mostInformative random gauge view
