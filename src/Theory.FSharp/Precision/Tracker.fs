namespace GtFep.Theory

open System

[<Sealed>]
type internal Tracker(range: PrecisionRange, random: RandomStream, centre: float, epoch: int, first: float, size: float)
    =
    let side =
        if random.Split(epoch / 2).NextInt 2 = epoch % 2 then
            1.0
        else
            -1.0

    static member Start(range: PrecisionRange, random: RandomStream) : IController =
        Tracker(range, random, range.Initial, 0, 0.0, 0.0)

    interface IController with
        member _.Propose() : float = range.Clamp(centre * exp (0.2 * side))
        member _.Estimate: float = centre

        member this.Observe(credit: float) : IController =
            let gain = side * (credit - first)

            if not (Double.IsFinite gain) then
                this
            elif epoch % 2 = 0 then
                Tracker(range, random, centre, epoch + 1, credit, size)
            else
                let next = 0.8 * size + 0.2 * abs gain
                let step = if next > 0.0 then 0.1 * gain / next else 0.0
                Tracker(range, random, range.Clamp(centre * exp step), epoch + 1, 0.0, next)
