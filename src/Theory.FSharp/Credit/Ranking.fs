namespace GtFep.Theory

open System
open System.Collections.Generic
open System.Numerics
open System.Numerics.Tensors

/// The few coalitions that stand out in a table of 2^N numbers. Ties go to the smaller coalition.
[<RequireQualifiedAccess>]
module Ranking =

    [<Literal>]
    let private BlockLength = 256

    /// The entries of the `count` highest merits, best first; a merit of −∞ rules an entry out.
    /// No entry's merit may exceed its size.
    let inline private best (count: int) (above: float) (table: float[]) ([<InlineIfLambda>] merit: int -> float) =
        Require.atLeast (nameof count) 1 count
        let kept = PriorityQueue<CoalitionScore, struct (float * int * int)>()
        let mutable bar, barSize = above, 0

        for start in 0..BlockLength .. table.Length - 1 do
            let length = min BlockLength (table.Length - start)
            // Once the bar is high, hardly any block holds an entry that reaches it.
            let isBelowBar =
                abs (TensorPrimitives.MaxMagnitude(ReadOnlySpan(table, start, length))) < bar

            for mask in start .. (if isBelowBar then -1 else start + length - 1) do
                let value = merit mask

                if value > bar || (value = bar && BitOperations.PopCount(uint32 mask) < barSize) then
                    let coalition = Coalition.FromMask(uint64 mask)

                    kept.Enqueue(
                        {
                            Coalition = coalition
                            Score = table[mask]
                        },
                        struct (value, -coalition.Size, -mask)
                    )

                    if kept.Count > count then
                        let dropped = kept.Dequeue().Coalition
                        bar <- merit (int dropped.Mask)
                        barSize <- dropped.Size

        Array.init kept.Count (fun _ -> kept.Dequeue()) |> Array.rev

    /// The `count` entries of greatest magnitude, other than the empty coalition's.
    [<CompiledName "Largest">]
    let largest (count: int) (table: float[]) : CoalitionScore[] =
        best count -infinity table (fun mask -> if mask = 0 then -infinity else abs table[mask])

    let private strongest (sign: float) (count: int) (above: float) (dividends: float[]) =
        best count above dividends (fun mask ->
            let strength = sign * dividends[mask]

            if mask &&& (mask - 1) <> 0 then strength else -infinity)

    /// Up to `count` groups of two or more with the highest dividends, all above `noise`.
    [<CompiledName "Synergies">]
    let synergies (count: int) (noise: float) (dividends: float[]) : CoalitionScore[] =
        strongest 1.0 count noise dividends

    /// Up to `count` groups of two or more with the lowest dividends, all below −`noise`.
    [<CompiledName "Conflicts">]
    let conflicts (count: int) (noise: float) (dividends: float[]) : CoalitionScore[] =
        strongest -1.0 count noise dividends

    /// The `count` likeliest coalitions of the Gibbs distribution, with their probabilities.
    [<CompiledName "Likeliest">]
    let likeliest (count: int) (inverseTemperature: float) (game: Game) : CoalitionScore[] =
        Require.positive (nameof inverseTemperature) inverseTemperature
        let values = game.Table
        let top = TensorPrimitives.Max(ReadOnlySpan values)

        let weight (value: float) =
            exp (inverseTemperature * (value - top))

        let total = Array.sumBy weight values

        best count -infinity values (fun mask -> values[mask])
        |> Array.map (fun entry ->
            { entry with
                Score = weight entry.Score / total
            })
