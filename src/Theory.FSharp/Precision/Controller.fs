namespace GtFep.Theory

open System

/// A rule for choosing one agent's precision β from its own credit. A controller is immutable: use what `Propose`
/// returns for an epoch, then carry on with the controller that `Observe` returns.
type IController =
    /// The β to use in the next epoch, any probing included. Always within the controller's range.
    abstract Propose: unit -> float

    /// The controller after seeing the credit that the proposed β earned. A NaN or infinite reading teaches nothing.
    abstract Observe: credit: float -> IController

    /// The β that it would settle on if it had to stop probing now.
    abstract Estimate: float

/// Where a controller starts, and the bounds that it keeps β within.
[<Sealed>]
type PrecisionRange(initial: float, lowest: float, highest: float) =
    do
        Require.positive (nameof lowest) lowest
        Require.positive (nameof highest) highest

        if not (lowest <= initial && initial <= highest) then
            invalidArg (nameof initial) $"The initial β must be from %g{lowest} to %g{highest}, but is %g{initial}."

    /// From 2, within 0.05 to 100.
    static member Default: PrecisionRange = PrecisionRange(2.0, 0.05, 100.0)

    /// The paper's: from 2, within 0.2 to 5.
    static member Paper: PrecisionRange = PrecisionRange(2.0, 0.2, 5.0)

    /// The first β.
    member _.Initial: float = initial

    /// The least β allowed.
    member _.Lowest: float = lowest

    /// The greatest β allowed.
    member _.Highest: float = highest

    /// The nearest β that is allowed.
    member _.Clamp(beta: float) : float = Math.Clamp(beta, lowest, highest)
