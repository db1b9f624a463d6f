namespace GtFep.Theory

/// The posterior over credit curves: a filter's table for each pair of a shape and a motion.
type internal HillBank =
    {
        Tables: FilterTable[]
        /// The sum of each table's beliefs. Beliefs are not normalised.
        Masses: float[]
        /// The belief in each place of the peak, leaving out the flat curve.
        Peaks: float[]
        /// How many readings have come since the last one that was far from what was expected.
        SinceShock: int
    }

/// One hypothesis of the bank as a plain curve for the next epoch: level − height · drop(place − peak).
[<Struct>]
type internal Candidate =
    {
        Hill: Hill
        Peak: int
        Level: float
        Slope: float
        Height: float
        HeightVariance: float
        Noise: float
    }

[<RequireQualifiedAccess>]
module internal HillBank =

    /// The chance in each epoch that the curve is replaced by another.
    let private Hazard = Knob.get "h" 0.005

    /// The variance of a hill's height before any reading, in units of the noise's.
    let private HeightVariance = Knob.get "k" 30.0

    /// A curve that only rises or only falls has its peak at a bound, which therefore counts as this many places.
    let private BoundWeight = Knob.get "bw" 4.0
    let private Flattening = 0.01
    let private Switch = Knob.get "sw" 0.003
    let private Surprise = Knob.get "su" 7.0
    let private Seen = Knob.get "seen" 0.3
    let private Shock = Knob.get "sh" 40.0
    let private ShockGap = int (Knob.get "sg" 2.0)
    let private Calm = Knob.get "calm" 1.0
    let private NewLevel = Knob.get "nl" 0.1
    let private NewHeight = Knob.get "nh" 0.3
    let private Stay = Knob.get "stay" 0.3
    let private Negligible = Knob.get "prune" 2e-5

    /// Dormant tables are tried again in turn, each once in this many epochs, and all at once after a surprise.
    let private WakingPeriod = int (Knob.get "wp" 16.0)

    let size: int = Hills.all.Length * Motions.all.Length

    let private shapeOf (table: int) = table / Motions.all.Length
    let private motionOf (table: int) = Motions.all[table % Motions.all.Length]
    let private firstHill = (Hills.Flat + 1) * Motions.all.Length

    let private priors =
        let weightOf (table: int) =
            let hill = Hills.all[shapeOf table]
            let motion = motionOf table
            if hill.IsCommon || motion.IsCommon then hill.Prior * motion.Prior else 0.0

        let weights = Array.init size weightOf
        let total = Array.sum weights
        weights |> Array.map (fun weight -> weight / total)

    let private peakPrior =
        let weightOf (place: int) =
            if place = 0 || place = Places.Last then BoundWeight else 1.0

        let weights = Array.init Places.Count weightOf
        let total = Array.sum weights
        weights |> Array.map (fun weight -> weight / total)

    let ofTables (sinceShock: int) (tables: FilterTable[]) : HillBank =
        let peaks = Array.zeroCreate Places.Count
        let ofFlat = Array.zeroCreate Places.Count

        let massOf (index: int) (table: FilterTable) =
            HillFilter.addBeliefs (if index < firstHill then ofFlat else peaks) table

        {
            Tables = tables
            Masses = Array.mapi massOf tables
            Peaks = peaks
            SinceShock = sinceShock
        }

    let empty: HillBank = ofTables 0 (Array.create size FilterTable.empty)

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

        {
            Hill = Hills.all[shapeOf index]
            Peak = peak
            Level = table.At(Row.Level, peak) + lift * table.At(Row.LevelHeight, peak) + slope
            Slope = slope
            Height = height
            HeightVariance = variance
            Noise = table.At(Row.Noise, peak)
        }

    /// Hills drawn at even steps through the posterior, from an offset between 0 and 1.
    let sample (count: int) (offset: float) (bank: HillBank) : Candidate[] =
        let step = Array.sum bank.Peaks / float count
        let drawn = ResizeArray count
        let mutable ahead = offset * step

        for index in firstHill .. size - 1 do
            if ahead >= bank.Masses[index] then
                ahead <- ahead - bank.Masses[index]
            else
                for peak in bank.Tables[index].Window.First .. bank.Tables[index].Window.Limit - 1 do
                    ahead <- ahead - bank.Tables[index].At(Row.Belief, peak)

                    while ahead < 0.0 && drawn.Count < count do
                        drawn.Add(candidate index peak bank)
                        ahead <- ahead + step

        drawn.ToArray()

    let private heaviest (bank: HillBank) =
        let mutable index = firstHill

        for other in firstHill .. size - 1 do
            if bank.Masses[other] > bank.Masses[index] then
                index <- other

        index

    let private likeliest (index: int) (bank: HillBank) =
        let table = bank.Tables[index]
        let mutable peak = table.Window.First

        for other in table.Window.First .. table.Window.Limit - 1 do
            if table.At(Row.Belief, other) > table.At(Row.Belief, peak) then
                peak <- other

        candidate index peak bank

    let private advanceTable
        (newborn: Newborn)
        (hazard: float)
        (keep: float)
        (reading: Reading)
        (index: int)
        (window: Window)
        (table: FilterTable)
        =
        let motion = motionOf index
        let share = if index < firstHill && reading.Earlier > 0 then Flattening else 1.0
        let birth = share * hazard * priors[index]
        HillFilter.advance Hills.all[shapeOf index] motion newborn birth keep reading window table

    let private first (reading: Reading) =
        let ignorant (index: int) =
            {
                Peaks = peakPrior
                Level = 0.0
                Slope = 0.0
                Height = 0.0
                Noise = reading.LeastNoise
                LevelVariance = 1e8
                HeightVariance = (motionOf index).Height
            }

        Array.init size (fun index -> if priors[index] > 0.0 then advanceTable (ignorant index) 1.0 0.0 reading index FilterTable.everywhere FilterTable.empty else FilterTable.empty)

    /// After a jump, the curve is expected to be about as high as it was. Its peak may be anywhere, or where it was.
    let private heirOf (reading: Reading) (leader: Candidate) (bank: HillBank) =
        let stay = Stay / Array.sum bank.Peaks
        let signal = leader.Height * leader.Height / leader.Noise
        let noise = max reading.LeastNoise (leader.Noise * reading.Shrink * reading.Shrink)
        let seen = Seen * reading.RecentRange * reading.RecentRange / noise

        {
            Peaks = Array.map2 (fun prior belief -> (1.0 - Stay) * prior + stay * belief) peakPrior bank.Peaks
            Level = leader.Level - leader.Slope
            Slope = leader.Slope
            Height = leader.Height
            Noise = leader.Noise
            LevelVariance = 1.0 + NewLevel * signal + seen
            HeightVariance = 4.0 + NewHeight * signal + seen
        }

    let private surpriseOf (reading: Reading) (leader: Candidate) =
        let drop = leader.Hill.DropByPlace[Places.Last + reading.Place - leader.Peak]
        let error = reading.Value - reading.Shrink * (leader.Level - leader.Height * drop)
        error * error / max reading.LeastNoise (leader.Noise * reading.Shrink * reading.Shrink)

    let private later (reading: Reading) (bank: HillBank) =
        let leading = heaviest bank
        let leader = likeliest leading bank
        let heir = heirOf reading leader bank
        let keep = 1.0 / Array.sum bank.Masses
        let surprise = surpriseOf reading leader
        let isShock = surprise > Shock
        // Shocks that follow each other are no outliers: the noise or the hill is larger than was thought.
        let reading = { reading with MayBeOutlier = reading.MayBeOutlier && not (isShock && bank.SinceShock < ShockGap) }
        let wakesAll = surprise > Surprise || Array.sum bank.Peaks * keep < Hazard

        let next (index: int) =
            let motion = motionOf index
            let switch = Switch * (if motion.Drift > 0.0 then 1.0 else Calm)
            let takesOver = shapeOf index = shapeOf leading && bank.Masses[index] < switch * bank.Masses[leading]
            let table = bank.Tables[if takesOver then leading else index]
            let kept = if takesOver then switch * keep else keep

            let window =
                if priors[index] > 0.0 && (wakesAll || (index + reading.Earlier) % WakingPeriod = 0) then
                    FilterTable.everywhere
                else
                    FilterTable.plausible (Negligible / kept) (if motion.Drift > 0.0 then 1 else 0) table

            if window.First = window.Limit then
                FilterTable.empty
            else
                advanceTable heir Hazard kept reading index window table

        ofTables (if isShock then 0 else bank.SinceShock + 1) (Array.init size next)

    let observe (reading: Reading) (bank: HillBank) : HillBank =
        if reading.Earlier = 0 then ofTables ShockGap (first reading) else later reading bank
