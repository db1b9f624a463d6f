namespace GtFep.Theory

open System

/// What the tracker remembers between pairs of probes. Distances are in ln β.
type internal TrackerState =
    {
        /// The β that the probes surround.
        Centre: float
        /// How far the centre moves for a difference of typical size.
        Stride: float
        /// The running mean of the standardised differences: far from zero on a slope, near zero on the peak.
        Trend: float
        /// The latest absolute differences, newest first.
        Sizes: float list
        /// The last pair's mean credit.
        Level: float
        /// The latest absolute changes of that level, newest first.
        Shifts: float list
        Pairs: int
    }

/// The tracker reads credit just above and just below its centre, in random order so that a drift of credit cancels,
/// and moves towards the better side. Differences count only relative to their own median size, so the units and the
/// zero of credit do not matter. The stride grows while the differences agree or when the level jumps, and shrinks
/// when they alternate. The constants were fitted on the tracking benchmark, noisy symmetric hills and a team of ten.
module internal Tracking =

    [<Literal>]
    let private ShortestStride = 0.03

    [<Literal>]
    let private LongestStride = 0.4

    [<Literal>]
    let private StrideAfterJump = 0.17

    /// How many pairs are remembered.
    [<Literal>]
    let private Memory = 31

    /// The median absolute value of a standard normal.
    [<Literal>]
    let private MedianOfNormal = 0.6745

    let start (range: PrecisionRange) : TrackerState =
        {
            Centre = range.Initial
            Stride = 0.25
            Trend = 0.0
            Sizes = []
            Level = nan
            Shifts = []
            Pairs = 0
        }

    let probe (state: TrackerState) : float = 0.15 + 0.65 * state.Stride

    let advance (range: PrecisionRange) (above: float) (below: float) (state: TrackerState) : TrackerState =
        // Halving first cannot overflow.
        let half, level = 0.5 * above - 0.5 * below, 0.5 * above + 0.5 * below
        let sizes = List.truncate Memory (abs half :: state.Sizes)
        // Without noise the median sinks to nothing on the peak; the last difference then keeps a knock from ringing.
        let last = if state.Pairs = 0 then 0.0 else state.Sizes.Head

        let typical =
            max (List.item (sizes.Length / 2) (List.sort sizes) / MedianOfNormal) (0.3 * last)

        let score =
            if typical > 0.0 then
                Math.Clamp(half / typical, -3.0, 3.0)
            else
                float (sign half)

        let trend = state.Trend + 0.12 * (score - state.Trend)
        let shift = if state.Pairs = 0 then 0.0 else abs (level - state.Level)
        // Teammates' probes move the level too; were that to count as a jump, a team would keep itself unsettled.
        let jumped = shift > 5.0 * typical && shift > 3.0 * List.fold max 0.0 state.Shifts

        let before =
            if jumped then
                max state.Stride StrideAfterJump
            else
                state.Stride

        let stride =
            if score * trend < 0.0 then
                max ShortestStride (before / 1.6)
            elif abs trend > 0.4 then
                min LongestStride (before * 1.25)
            else
                before

        let wanted = state.Centre * exp (Math.Clamp(stride * score, -0.5, 0.5))
        let centre = range.Clamp wanted

        {
            Centre = centre
            // Pressed against a bound there is nowhere to hurry to, and a short stride keeps the probes close.
            Stride =
                if centre <> wanted && abs trend > 0.4 then
                    ShortestStride
                else
                    stride
            Trend = trend
            Sizes = sizes
            Level = level
            Shifts = List.truncate Memory (shift :: state.Shifts)
            Pairs = state.Pairs + 1
        }

/// `first` is the reading of the pair's first probe, once it is in.
[<Sealed>]
type internal Tracker(range: PrecisionRange, random: RandomStream, state: TrackerState, first: float option) =
    let aboveNow = (random.Split(state.Pairs).NextInt 2 = 0) = first.IsNone

    interface IController with
        member _.Propose() : float =
            range.Clamp(state.Centre * exp ((if aboveNow then 1.0 else -1.0) * Tracking.probe state))

        member _.Estimate: float = state.Centre

        member this.Observe(credit: float) : IController =
            match first with
            | _ when not (Double.IsFinite credit) -> this
            | None -> Tracker(range, random, state, Some credit)
            | Some earlier ->
                let above, below = if aboveNow then credit, earlier else earlier, credit
                Tracker(range, random, Tracking.advance range above below state, None)
