namespace GtFep.Theory

/// Shapley values estimated from random orders of arrival.
type SampledShapley =
    {
        /// One estimate per player; they sum to v(N) − v(∅).
        Values: float[]
        /// The standard error of each estimate; infinite after a single order.
        StandardErrors: float[]
        /// How many orders were drawn.
        Permutations: int
        /// How many times the game was evaluated.
        Evaluations: int64
    }

/// The Shapley value ξ_i: player i's marginal contribution, averaged over all orders of arrival.
[<RequireQualifiedAccess>]
module Shapley =

    /// Exact values, from all 2^N coalitions.
    [<CompiledName "Exact">]
    let exact (game: Game) : float[] = Plain.shapley float game.Table

    /// Unbiased estimates from `permutations` random orders, at N − 1 evaluations each, for any number of players.
    [<CompiledName "Sampled">]
    let sampled (permutations: int) (random: RandomStream) (game: Game) : SampledShapley =
        Require.atLeast (nameof permutations) 1 permutations
        let n = game.Players
        let baseline, grand = game.Baseline, game.GrandValue
        let means, squares = Array.zeroCreate<float> n, Array.zeroCreate<float> n

        for drawn in 1..permutations do
            let order = random.Permutation n
            let mutable arrived = Coalition.Empty
            let mutable before = baseline

            for place in 0 .. n - 1 do
                let player = order[place]
                arrived <- arrived.With player
                let after = if place = n - 1 then grand else game.Value arrived
                let surprise = after - before - means[player]
                means[player] <- means[player] + surprise / float drawn
                squares[player] <- squares[player] + surprise * (after - before - means[player])
                before <- after

        let standardError (sum: float) =
            if permutations = 1 then
                infinity
            else
                sqrt (sum / float (permutations - 1) / float permutations)

        {
            Values = means
            StandardErrors = Array.map standardError squares
            Permutations = permutations
            Evaluations = 2L + int64 permutations * int64 (max 0 (n - 1))
        }
