namespace GtFep.Theory

open System
open System.Numerics.Tensors

/// Attention as a Gibbs distribution. Vectors are rows, all of one length d.
[<RequireQualifiedAccess>]
module Attention =

    let private similarity (query: float[]) (key: float[]) =
        TensorPrimitives.Dot(ReadOnlySpan query, ReadOnlySpan key)
        / sqrt (float query.Length)

    let private requireRows (name: string) (rows: float[][]) =
        Require.notNull name rows
        Require.atLeast $"{name}.Length" 1 rows.Length
        Require.atLeast $"{name}[0].Length" 1 rows[0].Length
        Shape.require name rows.Length rows[0].Length rows

    /// The Gibbs distribution over single-member coalitions with energy −q·k/√d. At β = 1 these are the weights of
    /// scaled dot-product attention.
    [<CompiledName "Weights">]
    let weights (inverseTemperature: float) (query: float[]) (keys: float[][]) : float[] =
        Require.positive (nameof inverseTemperature) inverseTemperature
        Require.allFinite (nameof query) query
        requireRows (nameof keys) keys
        Require.length (nameof query) keys[0].Length query.Length

        let logWeights =
            keys |> Array.map (fun key -> inverseTemperature * similarity query key)

        Distribution.FromLogWeights(logWeights).ToProbabilities()

    /// For each query, the mean of the `values` rows under its weights.
    [<CompiledName "Attend">]
    let attend (inverseTemperature: float) (queries: float[][]) (keys: float[][]) (values: float[][]) : float[][] =
        requireRows (nameof values) values
        Require.length (nameof values) keys.Length values.Length
        let columns = Array.transpose values

        queries
        |> Array.map (fun query ->
            let shares = weights inverseTemperature query keys

            columns
            |> Array.map (fun column -> TensorPrimitives.Dot(ReadOnlySpan shares, ReadOnlySpan column)))

    /// S4's game of agents with a query and a key each. A pair has one dividend, so it is the mean of q_i·k_j/√d and
    /// q_j·k_i/√d. Similar agents attract here; S4 puts the similarity in the energy, where it would repel them.
    [<CompiledName "Game">]
    let game (queries: float[][]) (keys: float[][]) : PairwiseGame =
        requireRows (nameof keys) keys
        Shape.require (nameof queries) keys.Length keys[0].Length queries

        PairwiseGame.FromDividends(
            0.0,
            Array.zeroCreate keys.Length,
            fun i j -> 0.5 * (similarity queries[i] keys[j] + similarity queries[j] keys[i])
        )
