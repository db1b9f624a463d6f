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

        let valueOf (part: Coalition) =
            let mutable chosen = Coalition.Empty

            for place in 0 .. members.Length - 1 do
                if part.Contains place then
                    chosen <- chosen.With members[place]

            game.Value chosen

        Array.last (dividends (Game.ofFunction members.Length valueOf))

    /// The game that has these dividends.
    [<CompiledName "ToGame">]
    let toGame (dividends: float[]) : Game = Game.ofTable (Lattice.zeta dividends)
