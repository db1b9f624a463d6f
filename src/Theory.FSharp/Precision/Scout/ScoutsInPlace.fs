namespace GtFep.Theory

open System.Collections.Generic

/// Many scouts, each with its own credit. They do exactly what `Scout.Observe` would have them do, but change in place
/// and reuse their memory, which spares a large team most of its garbage. The scouts that it starts from stay as they
/// were. Not safe to share between threads.
[<Sealed>]
type ScoutsInPlace(scouts: IReadOnlyList<Scout>) =
    do Require.notNull (nameof scouts) scouts
    let states = scouts |> Seq.map _.State |> Array.ofSeq
    let spare = SpareTables()

    /// Until a scout has learnt something here, its tables belong to the one that it started from.
    let ownsTables = Array.create states.Length false

    /// The β that each is to use in the next epoch.
    member _.Propose() : float[] = Array.map Scouting.propose states

    /// The β that each would settle on now.
    member _.Estimates: float[] = Array.map Scouting.estimate states

    /// Gives each scout the credit that its proposed β earned.
    member _.Observe(credits: float[]) : unit =
        Require.notNull (nameof credits) credits
        Require.length (nameof credits) states.Length credits.Length

        for agent in 0 .. states.Length - 1 do
            let before = states[agent].Bank
            states[agent] <- Scouting.observeWith spare.Take credits[agent] states[agent]

            if not (obj.ReferenceEquals(states[agent].Bank, before)) then
                if ownsTables[agent] then
                    Array.iter spare.Give before.Tables

                ownsTables[agent] <- true
