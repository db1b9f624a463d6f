namespace GtFep.Theory

open System

/// All that a scout knows.
type internal ScoutState =
    {
        Range: PrecisionRange
        Seed: uint64
        Gauge: Gauge
        Bank: HillBank
        /// The place to probe next.
        Next: int
        /// Whether the last reading was so far out that it was put aside, to see whether it repeats.
        IsChecking: bool
    }

[<RequireQualifiedAccess>]
module internal Scouting =

    let start (range: PrecisionRange) (seed: uint64) : ScoutState =
        {
            Range = range
            Seed = seed
            Gauge = Gauge.empty
            Bank = HillBank.empty
            Next = Places.nearest range range.Initial
            IsChecking = false
        }

    let private learn (blank: Window -> FilterTable) (sighting: Sighting) (state: ScoutState) =
        let gauge = Gauge.add sighting state.Gauge
        let bank = BankUpdate.observe blank (Gauge.newest state.Gauge gauge) state.Bank

        { state with
            Gauge = gauge
            Bank = bank
            Next = Probing.choose (RandomStream(state.Seed).Split gauge.Count) gauge bank
            IsChecking = false
        }

    /// `blank` supplies the memory of the new tables.
    let observeWith (blank: Window -> FilterTable) (credit: float) (state: ScoutState) : ScoutState =
        let sighting: Sighting =
            {
                Place = state.Next
                Half = 0.5 * credit
            }

        if not (Double.IsFinite credit) then
            state
        elif Gauge.isLeap sighting state.Gauge && not state.IsChecking then
            { state with IsChecking = true }
        elif Gauge.isTooCoarse state.Gauge then
            learn blank sighting (start state.Range state.Seed)
        else
            learn blank sighting state

    let observe (credit: float) (state: ScoutState) : ScoutState =
        observeWith FilterTable.blank credit state

    let propose (state: ScoutState) : float =
        if state.Gauge.Count = 0 then
            state.Range.Initial
        else
            Places.betaAt state.Range (float state.Next)

    /// Until two readings differ, there is nothing to prefer.
    let private isInformed (state: ScoutState) = state.Gauge.Unit > 0.0

    let estimate (state: ScoutState) : float =
        if isInformed state then
            Places.betaAt state.Range (Beliefs.bestPlace state.Bank)
        else
            state.Range.Initial

    let belief (state: ScoutState) : PeakBelief =
        if isInformed state then
            Beliefs.ofBank state.Range state.Bank
        else
            Beliefs.ignorant state.Range state.Range.Initial

    let curve (state: ScoutState) : CurvePoint[] =
        if state.Gauge.Count = 0 then
            [||]
        else
            Beliefs.curve state.Range state.Gauge state.Bank
