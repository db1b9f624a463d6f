namespace GtFep.Theory

open System.Numerics

/// The Hart–Mas-Colell potential. A player's Shapley value is the potential less that of the game without it.
[<RequireQualifiedAccess>]
module Potential =

    /// Σ over non-empty B of Δ(B)/|B|. Costs N·2^N.
    [<CompiledName "HartMasColell">]
    let hartMasColell (game: Game) : float =
        let dividends = Harsanyi.dividends game
        let mutable total = 0.0

        for mask in 1 .. dividends.Length - 1 do
            total <- total + dividends[mask] / float (BitOperations.PopCount(uint32 mask))

        total
