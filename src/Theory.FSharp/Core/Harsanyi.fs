namespace GtFep.Theory

/// Harsanyi dividends of v (Axiom 2): the unique Δ with v(C) = Σ over B ⊆ C of Δ(B). Δ(∅) is the baseline v(∅).
[<RequireQualifiedAccess>]
module Harsanyi =

    /// All 2^N dividends in binary order.
    [<CompiledName "Dividends">]
    let dividends (game: Game) : float[] = Lattice.mobius game.Table

    /// The dividend of one coalition, from its 2^|B| subsets; the game may have any number of players.
    [<CompiledName "Dividend">]
    let dividend (coalition: Coalition) (game: Game) : float =
        let members = coalition.Members

        let restricted =
            Game.ofFunction members.Length (fun part ->
                game.Value(Coalition.Of(part.Members |> Array.map (Array.get members))))

        Array.last (dividends restricted)

    /// The game that has these dividends.
    [<CompiledName "ToGame">]
    let toGame (dividends: float[]) : Game = Game.ofTable (Lattice.zeta dividends)
