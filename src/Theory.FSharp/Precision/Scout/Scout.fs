namespace GtFep.Theory

/// The default controller. It weighs some thousands of credit curves against the readings, each a hill of some shape
/// that may climb, drift or jump, and probes where it learns most for the least regret. It needs neither the units of
/// credit nor the length of the run, and the cost of a step does not grow. It probes 64 values, evenly spaced in ln β.
[<Sealed>]
type Scout internal (state: ScoutState) =

    member internal _.State: ScoutState = state

    /// The β to use in the next epoch, any probing included. The first is the range's initial β.
    member _.Propose() : float = Scouting.propose state

    /// The scout after seeing the credit that the proposed β earned. A NaN or infinite reading teaches nothing.
    member _.Observe(credit: float) : Scout = Scout(Scouting.observe credit state)

    /// The β that it would settle on if it had to stop probing now.
    member _.Estimate: float = Scouting.estimate state

    /// The estimate with its interval, and whether the readings show no preference or point to a bound.
    member _.Belief: PeakBelief = Scouting.belief state

    /// The credit that it expects at each β that it can probe, from the lowest up. Empty before the first reading.
    member _.LearnedCurve() : CurvePoint[] = Scouting.curve state

    /// Its whole state, range and seed included, to keep with a training checkpoint. At most about 400 kB.
    member _.Save() : byte[] = Checkpoint.write state

    /// The scout that was saved, which goes on exactly as that one would have. Damaged bytes are refused.
    static member Restore(checkpoint: byte[]) : Scout = Scout(Checkpoint.read checkpoint)

    interface IController with
        member this.Propose() : float = this.Propose()
        member this.Observe(credit: float) : IController = this.Observe credit
        member this.Estimate: float = this.Estimate
