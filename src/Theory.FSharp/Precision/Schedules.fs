namespace GtFep.Theory

/// A β for each epoch, whatever the credit.
[<Sealed>]
type internal Schedule(betaAt: int -> float, epoch: int) =
    let beta = betaAt epoch

    interface IController with
        member _.Propose() : float = beta
        member _.Observe(_: float) : IController = Schedule(betaAt, epoch + 1)
        member _.Estimate: float = beta
