namespace GtFep.Theory

/// Bayes' rule for the bank, with the births and deaths of hypotheses that keep it small and let it follow changes.
[<RequireQualifiedAccess>]
module internal BankUpdate =

    /// The chance in each epoch that the curve is replaced by another.
    [<Literal>]
    let private Hazard = 0.0035

    /// The share of those changes that leave the peak where it was.
    [<Literal>]
    let private Stay = 0.3

    /// A curve seldom turns flat. Readings from the top of a hill could not refute it if it did so often.
    [<Literal>]
    let private Flattening = 0.01

    /// The chance in each epoch that the leading curve takes up another motion.
    [<Literal>]
    let private Switch = 0.003

    /// Hypotheses that are less probable than this are dropped.
    [<Literal>]
    let private Negligible = 2e-5

    /// Each table is refilled with newborn hypotheses once in this many epochs.
    [<Literal>]
    let private WakingPeriod = 16

    /// All tables are refilled after a squared error of this many variances of the noise.
    [<Literal>]
    let private Surprise = 7.0

    let private first (blank: Window -> FilterTable) (reading: Reading) =
        let start (index: int) (prior: float) =
            let motion = HillBank.motionOf index
            let hill = Hills.all[HillBank.shapeOf index]

            let ignorant =
                {
                    Peaks = HillBank.peakPrior
                    Level = 0.0
                    Slope = 0.0
                    Height = 0.0
                    Noise = reading.LeastNoise
                    LevelVariance = 1e8
                    HeightVariance = motion.Height
                }

            if prior > 0.0 then
                let next = blank FilterTable.everywhere
                HillFilter.advance hill motion ignorant prior 0.0 reading next FilterTable.empty
            else
                FilterTable.empty

        Array.mapi start HillBank.priors

    let private noiseOf (reading: Reading) (leader: Candidate) =
        max reading.LeastNoise (leader.Noise * reading.Shrink * reading.Shrink)

    /// What the curve may be after a change. In turn, it is about as high as the leading one, or it starts afresh:
    /// a height that one wild reading has set must not be handed down for ever.
    let private heirOf (reading: Reading) (leader: Candidate) (bank: HillBank) =
        let stay = Stay / Array.sum bank.Peaks
        let isAlike = (reading.Earlier + reading.Earlier / WakingPeriod) % 2 = 1

        let signal =
            if isAlike then
                leader.Height * leader.Height / leader.Noise
            else
                30.0

        let seen = reading.RecentRange * reading.RecentRange / noiseOf reading leader

        {
            Peaks = Array.map2 (fun prior belief -> (1.0 - Stay) * prior + stay * belief) HillBank.peakPrior bank.Peaks
            Level = leader.Level - leader.Slope
            Slope = leader.Slope
            Height = if isAlike then leader.Height else 0.0
            Noise = leader.Noise
            LevelVariance = 1.0 + 0.1 * signal + 0.3 * seen
            HeightVariance = 4.0 + 0.3 * signal + 0.3 * seen
        }

    let private isSurprising (reading: Reading) (leader: Candidate) =
        let error =
            reading.Value - reading.Shrink * (leader.Level - leader.Shortfall reading.Place)

        error * error > Surprise * noiseOf reading leader

    let private later (blank: Window -> FilterTable) (reading: Reading) (bank: HillBank) =
        let leading = HillBank.heaviest bank
        let leader = HillBank.likeliest leading bank
        let heir = heirOf reading leader bank
        let total = Array.sum bank.Masses
        let wakesAll = isSurprising reading leader || Array.sum bank.Peaks < Hazard * total

        let next (index: int) (prior: float) =
            let motion = HillBank.motionOf index
            let shape = HillBank.shapeOf index

            let takesOver =
                shape = HillBank.shapeOf leading
                && bank.Masses[index] < Switch * bank.Masses[leading]

            let table = bank.Tables[if takesOver then leading else index]
            let keep = (if takesOver then Switch else 1.0) / total
            let birth = Hazard * prior * (if shape = Hills.Flat then Flattening else 1.0)

            let window =
                if prior > 0.0 && (wakesAll || (index + reading.Earlier) % WakingPeriod = 0) then
                    FilterTable.everywhere
                else
                    FilterTable.plausible (Negligible / keep) (if motion.Drift > 0.0 then 1 else 0) table

            if window.First = window.Limit then
                FilterTable.empty
            else
                HillFilter.advance Hills.all[shape] motion heir birth keep reading (blank window) table

        Array.mapi next HillBank.priors

    /// `blank` supplies the memory of the new tables.
    let observe (blank: Window -> FilterTable) (reading: Reading) (bank: HillBank) : HillBank =
        HillBank.ofTables (
            if reading.Earlier = 0 then
                first blank reading
            else
                later blank reading bank
        )
