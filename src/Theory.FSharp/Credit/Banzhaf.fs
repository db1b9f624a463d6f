namespace GtFep.Theory

/// The Banzhaf value: a player's marginal contribution, averaged over all coalitions of the others.
/// It is not normalised, so the values need not sum to v(N) − v(∅).
[<RequireQualifiedAccess>]
module Banzhaf =

    /// Exact values, in about 2^(N+1) operations.
    [<CompiledName "Exact">]
    let exact (game: Game) : float[] =
        let values = Array.zeroCreate game.Players
        let mutable table = game.Table
        let averaged = Array.zeroCreate<float>(table.Length / 2)

        // The last player splits the table in halves; averaging them leaves the game of the others.
        for player in game.Players - 1 .. -1 .. 0 do
            let half = 1 <<< player
            let mutable gain = 0.0

            for mask in 0 .. half - 1 do
                let absent, present = table[mask], table[mask + half]
                gain <- gain + (present - absent)
                averaged[mask] <- 0.5 * absent + 0.5 * present

            values[player] <- gain / float half
            table <- averaged

        values
