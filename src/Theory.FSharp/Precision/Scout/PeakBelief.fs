namespace GtFep.Theory

open System

/// What the readings say of the best β.
type PeakFinding =
    /// They do not show that β makes a difference.
    | NoPreference = 0
    /// Credit peaks inside the range.
    | Inside = 1
    /// The lowest β allowed is the best, or cannot be told from it. A lower one may be better.
    | AtLowest = 2
    /// The highest β allowed is the best, or cannot be told from it. A higher one may be better.
    | AtHighest = 3

/// Where the best β within the range lies now.
type PeakBelief =
    {
        /// The β with the least expected regret.
        Best: float
        /// The lower end of an interval that is meant to hold the best β 19 times in 20.
        Low: float
        /// Its upper end.
        High: float
        Finding: PeakFinding
    }

/// One point of a learned credit curve, in the units of the readings and at their present level.
type CurvePoint =
    {
        Precision: float
        /// The credit to be expected.
        Credit: float
        /// The standard deviation of that among the curves that fit the readings. It leaves out the noise.
        Spread: float
    }

/// Reads the scout's posterior.
[<RequireQualifiedAccess>]
module internal Beliefs =

    [<Literal>]
    let private SampleSize = 256

    /// The posterior probability left out at each end of the interval.
    [<Literal>]
    let private Tail = 0.025

    /// The places added at each end, as a real curve has none of the shapes exactly.
    [<Literal>]
    let private Allowance = 1.0

    /// A preference is declared once the flat curve is less likely than this.
    [<Literal>]
    let private FlatLimit = 0.02

    let private curves (bank: HillBank) = HillBank.sample SampleSize 0.5 bank

    let private quantile (share: float) (bank: HillBank) =
        let below = Array.scan (+) 0.0 bank.Peaks
        let wanted = share * Array.last below
        float (max 0 (Array.FindIndex(below, fun mass -> mass >= wanted) - 1))

    /// The place of least expected regret, refined by a parabola through its neighbours.
    let bestPlace (bank: HillBank) : float =
        let outlook = Outlook.ofCurves (curves bank)
        let place = Outlook.safest outlook

        if place = 0 || place = Places.Last then
            float place
        else
            let below = outlook.Regret[place - 1] - outlook.Regret[place]
            let above = outlook.Regret[place + 1] - outlook.Regret[place]
            float place + 0.5 * (below - above) / (below + above)

    let ignorant (range: PrecisionRange) (best: float) : PeakBelief =
        {
            Best = best
            Low = range.Lowest
            High = range.Highest
            Finding = PeakFinding.NoPreference
        }

    let ofBank (range: PrecisionRange) (bank: HillBank) : PeakBelief =
        let best = bestPlace bank
        let low = min best (quantile Tail bank) - Allowance
        let high = max best (quantile (1.0 - Tail) bank) + Allowance

        if
            HillBank.chanceOfFlat bank > FlatLimit
            || (low <= 0.0 && high >= float Places.Last)
        then
            ignorant range (Places.betaAt range best)
        else
            {
                Best = Places.betaAt range best
                Low = Places.betaAt range low
                High = Places.betaAt range high
                Finding =
                    if high >= float Places.Last then PeakFinding.AtHighest
                    elif low <= 0.0 then PeakFinding.AtLowest
                    else PeakFinding.Inside
            }

    let curve (range: PrecisionRange) (gauge: Gauge) (bank: HillBank) : CurvePoint[] =
        let sample = curves bank
        let outlook = Outlook.ofCurves sample
        let level = sample |> Outlook.mean _.Level

        Array.init Places.Count (fun place ->
            {
                Precision = Places.betaAt range (float place)
                Credit = 2.0 * (gauge.Origin + gauge.Unit * (level - outlook.Regret[place]))
                Spread = 2.0 * gauge.Unit * sqrt (max 0.0 outlook.Disagreement[place])
            })
