namespace GtFep.Theory

open System
open System.Buffers

/// The posterior over credit curves: a filter's table for each pair of a shape and a motion.
type internal HillBank =
    {
        Tables: FilterTable[]
        /// The sum of each table's beliefs. Beliefs are not normalised.
        Masses: float[]
        /// The belief in each place of the peak, leaving out the flat curve.
        Peaks: float[]
    }

/// One hypothesis of the bank as a plain curve for the next epoch: level − shortfall(place).
[<Struct>]
type internal Candidate =
    {
        Hill: Hill
        Peak: int
        Level: float
        Slope: float
        Height: float
        Noise: float
        /// The drop at the best place, which is above zero where a slope runs on past the bound.
        LeastDrop: float
    }

    /// How far credit at a place lies below that at the peak.
    member this.Shortfall(place: int) : float =
        this.Height
        * (this.Hill.DropByPlace[Places.Last + place - this.Peak] - this.LeastDrop)

/// A curve of a sample, and how many times it was drawn.
[<Struct>]
type internal DrawnCurve = { Curve: Candidate; Times: int }

[<RequireQualifiedAccess>]
module internal HillBank =

    /// A curve that only rises or only falls has its peak at a bound, which therefore counts as this many places.
    [<Literal>]
    let private BoundWeight = 8.0

    let size: int = Hills.all.Length * Motions.all.Length

    let shapeOf (table: int) : int = table / Motions.all.Length
    let motionOf (table: int) : Motion = Motions.all[table % Motions.all.Length]
    let private firstHill = (Hills.Flat + 1) * Motions.all.Length

    /// The probability of each table before any reading.
    let priors: float[] =
        let weightOf (table: int) =
            let hill = Hills.all[shapeOf table]
            let motion = motionOf table

            if hill.IsCommon || motion.IsCommon then
                hill.Prior * motion.Prior
            else
                0.0

        let weights = Array.init size weightOf
        let total = Array.sum weights
        weights |> Array.map (fun weight -> weight / total)

    let peakPrior: float[] =
        let weightOf (place: int) =
            if place = 0 || place = Places.Last then
                BoundWeight
            else
                1.0

        let weights = Array.init Places.Count weightOf
        let total = Array.sum weights
        weights |> Array.map (fun weight -> weight / total)

    let ofTables (tables: FilterTable[]) : HillBank =
        let peaks = Array.zeroCreate Places.Count
        let unplaced = Array.zeroCreate Places.Count

        let massOf (index: int) (table: FilterTable) =
            if Hills.all[shapeOf index].OnlyRises then
                let mass = HillFilter.addBeliefs unplaced table
                peaks[Places.Last] <- peaks[Places.Last] + mass
                mass
            else
                HillFilter.addBeliefs (if index < firstHill then unplaced else peaks) table

        {
            Tables = tables
            Masses = Array.mapi massOf tables
            Peaks = peaks
        }

    let empty: HillBank = ofTables (Array.create size FilterTable.empty)

    /// The probability that β makes no difference.
    let chanceOfFlat (bank: HillBank) : float =
        Array.sum bank.Masses[.. firstHill - 1] / Array.sum bank.Masses

    /// The height is its mean given that it is positive, and the level moves with it.
    let private candidate (index: int) (peak: int) (bank: HillBank) =
        let table = bank.Tables[index]
        let free = table.At(Row.Height, peak)
        let variance = table.At(Row.HeightHeight, peak) * table.At(Row.Noise, peak)
        let height = 0.5 * (free + sqrt (free * free + 2.55 * variance))
        let lift = (height - free) / table.At(Row.HeightHeight, peak)
        let slope = table.At(Row.Slope, peak) + lift * table.At(Row.SlopeHeight, peak)
        let hill = Hills.all[shapeOf index]
        let best = if hill.OnlyRises then Places.Last else peak
        let leastDrop = hill.DropByPlace[Places.Last + best - peak]
        let top = table.At(Row.Level, peak) + lift * table.At(Row.LevelHeight, peak)

        {
            Hill = hill
            Peak = peak
            Level = top + slope - height * leastDrop
            Slope = slope
            Height = height
            Noise = table.At(Row.Noise, peak)
            LeastDrop = leastDrop
        }

    /// Hills drawn at even steps through the posterior, from an offset between 0 and 1.
    let sample (count: int) (offset: float) (bank: HillBank) : DrawnCurve[] =
        let step = Array.sum bank.Peaks / float count
        // How many differ is known only at the end, so they are gathered in borrowed memory.
        let drawn = ArrayPool<DrawnCurve>.Shared.Rent count
        let mutable different = 0
        let mutable left = count
        let mutable ahead = offset * step

        for index in firstHill .. size - 1 do
            if ahead >= bank.Masses[index] then
                ahead <- ahead - bank.Masses[index]
            else
                let table = bank.Tables[index]
                let beliefs = table.Along Row.Belief

                for place in 0 .. beliefs.Length - 1 do
                    ahead <- ahead - beliefs[place]
                    let mutable times = 0

                    while ahead < 0.0 && times < left do
                        times <- times + 1
                        ahead <- ahead + step

                    if times > 0 then
                        let curve = candidate index (table.Window.First + place) bank
                        drawn[different] <- { Curve = curve; Times = times }
                        different <- different + 1
                        left <- left - times

        let curves = drawn.AsSpan(0, different).ToArray()
        ArrayPool.Shared.Return drawn
        curves

    /// The table of hills with the most belief.
    let heaviest (bank: HillBank) : int =
        let mutable index = firstHill

        for other in firstHill .. size - 1 do
            if bank.Masses[other] > bank.Masses[index] then
                index <- other

        index

    let likeliest (index: int) (bank: HillBank) : Candidate =
        let table = bank.Tables[index]
        let mutable peak = table.Window.First

        for other in table.Window.First .. table.Window.Limit - 1 do
            if table.At(Row.Belief, other) > table.At(Row.Belief, peak) then
                peak <- other

        candidate index peak bank
