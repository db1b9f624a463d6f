namespace GtFep.Theory

open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.Intrinsics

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

    /// With w(s) = s!(N − s − 1)!/N!, entry 8(s + 1) + lane is w(s + |lane|): the weights of eight neighbouring
    /// coalitions that share s members beyond the first three players.
    let private laneWeights (n: int) =
        let bySize = Array.zeroCreate<float>(n + 2)
        bySize[1] <- 1.0 / float n

        for size in 1 .. n - 1 do
            bySize[size + 1] <- bySize[size] * float size / float (n - size)

        let weights = Array.zeroCreate<float>(8 * (n - 1))

        for i in 0 .. weights.Length - 1 do
            weights[i] <- bySize[(i >>> 3) + BitOperations.PopCount(uint32 (i &&& 7))]

        weights

    /// ξ_i = Σ over C ∋ i of w(|C| − 1) v(C), less Σ over C ∌ i of w(|C|) v(C).
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let private inOnePass (n: int) (table: float[]) =
        let weights = laneWeights n
        let gains, losses = MemberSums n, MemberSums n
        let gainColumns, lossColumns = gains.Columns, losses.Columns
        // The baseline cancels, and would only cost digits.
        let baseline = Vector512.Create table[0]

        for row in 0 .. gains.Rows.Length - 1 do
            let start = row * gainColumns.Length
            let mutable rowGain = Vector512<float>.Zero
            let mutable rowLoss = Vector512<float>.Zero
            let mutable column = 0

            while column < gainColumns.Length do
                let value = Lanes.load table (start + column) - baseline
                let place = 8 * BitOperations.PopCount(uint32 (start + column))
                let gain = value * Lanes.load weights place
                let loss = value * Lanes.load weights (place + 8)
                Lanes.store gainColumns column (Lanes.load gainColumns column + gain)
                Lanes.store lossColumns column (Lanes.load lossColumns column + loss)
                rowGain <- rowGain + gain
                rowLoss <- rowLoss + loss
                column <- column + 8

            gains.Rows[row] <- Vector512.Sum rowGain
            losses.Rows[row] <- Vector512.Sum rowLoss

        let struct (_, gained) = gains.Finish()
        let struct (lost, _) = losses.Finish()
        Array.map2 (-) gained lost

    /// Exact values, in one pass over all 2^N coalitions. A null player gets exactly 0.
    [<CompiledName "Exact">]
    let exact (game: Game) : float[] =
        if game.Players < MemberSums.MinPlayers then
            Plain.shapley float game.Table
        else
            inOnePass game.Players game.Table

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
