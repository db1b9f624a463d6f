namespace GtFep.Theory

open System.Numerics
open System.Runtime.CompilerServices

/// What a hypothesis believes when it is new: at the start, or after a jump.
type internal Newborn =
    {
        /// The probability of each place of the peak.
        Peaks: float[]
        Level: float
        Slope: float
        Height: float
        Noise: float
        LevelVariance: float
        HeightVariance: float
    }

/// For one shape and one motion, a Kalman filter at each place of the peak, all run side by side:
/// credit = level − height · drop(place − peak) + noise, where the level has a slope and the noise is Student's t.
[<RequireQualifiedAccess>]
module internal HillFilter =

    /// The variance of the relative change of a hill's height in one epoch.
    [<Literal>]
    let private HeightWander = 3e-4

    /// The noise's variance is a mean over about this many readings.
    [<Literal>]
    let private NoiseMemory = 40.0

    // These vectors have the processor's own width. Split into narrower ones, the filter's many values would spill.
    let inline private all (value: float) = Vector<float> value
    let inline private load (table: float[]) (index: int) = Vector.LoadUnsafe &table[index]

    let inline private store (table: float[]) (index: int) (value: Vector<float>) =
        Vector.StoreUnsafe(value, &table[index])

    let inline private either (mask: Vector<int64>) (yes: Vector<float>) (no: Vector<float>) =
        Vector.ConditionalSelect(mask, yes, no)

    /// Φ(z) as the logistic function of 1.7·z, with exp(x) ≈ (x/8 + √(1 + x²/64))⁸, which cannot overflow.
    /// That tail is too heavy: a valley that fits the readings would outweigh it. So it is cut off at z = −3.5.
    let inline private chanceOfPositive (z: Vector<float>) =
        let eighth = Vector.MinNative(Vector.MaxNative(z * -0.2125, all -1e3), all 1e3)
        let root = eighth + Vector.SquareRoot(all 1.0 + eighth * eighth)
        let square = root * root
        let fourth = square * square

        let taper =
            Vector.MinNative(Vector.MaxNative((z + all 3.5) * 0.5, all 1e-60), all 1.0)

        taper / (all 1.0 + fourth * fourth)

    /// Stands in for the columns that a table does not have.
    let private absent: float[] = Array.zeroCreate Places.Count

    /// Each hypothesis becomes the weighted mean of itself and the neighbours whose peak may have moved to it.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let private drift (chance: float) (old: FilterTable) (next: FilterTable) =
        let source = old.Cells
        let oldStride = old.Stride
        let newStride = next.Stride
        let mutable peak = max old.Window.First next.Window.First

        while peak < min old.Window.Limit next.Window.Limit do
            let weights = old.Column peak
            let column = next.Column peak
            let below = load source (weights - 1) * chance
            let above = load source (weights + 1) * chance
            let here = load source weights * (1.0 - 2.0 * chance) + all 1e-200
            let total = below + here + above
            let share = all 1.0 / total
            let fromBelow = below * share
            let fromAbove = above * share
            let fromHere = here * share
            store next.Cells column total
            let beliefs = weights + Row.Belief * oldStride
            let moved = (load source (beliefs - 1) + load source (beliefs + 1)) * chance
            store next.Cells (column + Row.Belief * newStride) (moved + load source beliefs * (1.0 - 2.0 * chance))

            for row in Row.Level .. Row.Count - 1 do
                let at = weights + row * oldStride

                let ofNeighbours =
                    fromBelow * load source (at - 1) + fromAbove * load source (at + 1)

                store next.Cells (column + row * newStride) (ofNeighbours + fromHere * load source at)

            peak <- peak + Vector<float>.Count

    /// Fills `next` with the table after one more epoch. Old weights are multiplied by `keep`. A hypothesis that has
    /// become less likely than `birth` times the newborn's chance of its peak gives way to the newborn, which is how
    /// jumps are followed.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let advance
        (hill: Hill)
        (motion: Motion)
        (newborn: Newborn)
        (birth: float)
        (keep: float)
        (reading: Reading)
        (next: FilterTable)
        (old: FilterTable)
        : FilterTable =
        let window = next.Window

        if motion.Drift > 0.0 then
            drift motion.Drift old next

        let moved = if motion.Drift > 0.0 then next else old
        let target = next.Cells
        let width = next.Stride
        let bend = Motions.bendAfter reading.Earlier motion
        // A table may come from another motion, so a slope may have to be dropped, or begun.
        let sloped = if motion.Slope > 0.0 then 1.0 else 0.0
        let newSlopeVariance = motion.Slope / (1.0 + 0.1 * float reading.Earlier)
        let freedom = float reading.Freedom
        // The first readings are taken far from the peak, where the shapes fit worst, so they must fade quickly.
        let noiseRate = max (1.0 / NoiseMemory) (2.0 / (float reading.Earlier + 2.0))
        let shrink = reading.Shrink
        let one = all 1.0
        let zero = all 0.0
        let mutable peak = window.First

        while peak < window.Limit do
            let exists = peak >= old.Window.First && peak < old.Window.Limit
            let source = if exists then moved.Cells else absent
            let stride = if exists then moved.Stride else 0
            let at = if exists then moved.Column peak else 0
            let column = next.Column peak
            let born = load newborn.Peaks peak * birth

            let isNew =
                Vector.GreaterThanOrEqual(born, load source (at + Row.Belief * stride) * keep)

            let weight = either isNew born (load source (at + Row.Weight * stride) * keep)

            // Predict. In the names of covariances, l is the level, s the slope and h the height.
            let slope =
                either isNew (all newborn.Slope) (load source (at + Row.Slope * stride))
                * (shrink * sloped)

            let level =
                either isNew (all newborn.Level) (load source (at + Row.Level * stride))
                * shrink
                + slope

            let height =
                either isNew (all newborn.Height) (load source (at + Row.Height * stride))
                * shrink

            let oldNoise =
                either isNew (all newborn.Noise) (load source (at + Row.Noise * stride))

            let noise = Vector.MaxNative(oldNoise * (shrink * shrink), all reading.LeastNoise)
            let precision = one / noise
            let signal = height * height * precision

            let keptSS = load source (at + Row.SlopeSlope * stride)
            let needsSlope = Vector.BitwiseOr(isNew, Vector.Equals(keptSS, zero))
            let oldSS = either needsSlope (all newSlopeVariance) keptSS * sloped

            let oldLS = either isNew zero (load source (at + Row.LevelSlope * stride)) * sloped

            let oldLL =
                either isNew (all newborn.LevelVariance) (load source (at + Row.LevelLevel * stride))

            let oldHH =
                either isNew (all newborn.HeightVariance) (load source (at + Row.HeightHeight * stride))

            let sh = either isNew zero (load source (at + Row.SlopeHeight * stride)) * sloped
            let lh = either isNew zero (load source (at + Row.LevelHeight * stride)) + sh
            let ls = oldLS + oldSS
            let ll = oldLL + oldLS + ls + all motion.Wander
            let ss = oldSS + all bend
            let hh = oldHH + signal * HeightWander

            // Compare with the reading.
            let drop = load hill.DropByPeak (Places.Last - reading.Place + peak)

            let scatter =
                one
                + load hill.MisfitByPeak (Places.Last - reading.Place + peak) * (signal + hh)

            let withLevel = ll - drop * lh
            let withSlope = ls - drop * sh
            let withHeight = lh - drop * hh
            let doubt = Vector.MaxNative(withLevel - drop * withHeight, zero)
            let error = all reading.Value - level + drop * height
            let sharpness = precision / (doubt + scatter)
            let surprise = error * error * sharpness
            let tail = all freedom / (all freedom + surprise)
            let mutable likelihood = Vector.SquareRoot sharpness

            for _ in 0 .. reading.Freedom / 2 do
                likelihood <- likelihood * tail

            // Correct.
            let trust =
                if reading.MayBeOutlier then
                    tail * (1.0 + 1.0 / freedom)
                else
                    one

            let capped = Vector.MinNative(trust, one)
            let gain = capped / (doubt * capped + scatter)
            let newHeight = height + withHeight * gain * error
            let newNoise = noise + noise * (trust * surprise - one) * noiseRate
            let newHH = Vector.MaxNative(hh - withHeight * withHeight * gain, all 1e-12)
            let newWeight = weight * likelihood
            let positive = chanceOfPositive (newHeight / Vector.SquareRoot(newHH * newNoise))
            store target (column + Row.Weight * width) newWeight
            store target (column + Row.Belief * width) (newWeight * positive)
            store target (column + Row.Level * width) (level + withLevel * gain * error)
            store target (column + Row.Slope * width) (slope + withSlope * gain * error)
            store target (column + Row.Height * width) newHeight
            store target (column + Row.Noise * width) newNoise
            store target (column + Row.LevelLevel * width) (ll - withLevel * withLevel * gain)
            store target (column + Row.LevelSlope * width) (ls - withLevel * withSlope * gain)
            store target (column + Row.LevelHeight * width) (lh - withLevel * withHeight * gain)
            store target (column + Row.SlopeSlope * width) (ss - withSlope * withSlope * gain)
            store target (column + Row.SlopeHeight * width) (sh - withSlope * withHeight * gain)
            store target (column + Row.HeightHeight * width) newHH
            peak <- peak + Vector<float>.Count

        FilterTable.repeatEnds next
        next

    /// Adds the table's beliefs to `byPeak`, and returns their sum.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let addBeliefs (byPeak: float[]) (table: FilterTable) : float =
        let mutable total = all 0.0
        let mutable peak = table.Window.First

        while peak < table.Window.Limit do
            let belief = load table.Cells (Row.Belief * table.Stride + table.Column peak)
            store byPeak peak (load byPeak peak + belief)
            total <- total + belief
            peak <- peak + Vector<float>.Count

        Vector.Sum total
