namespace GtFep.Theory

open System.Collections.Generic
open System.Runtime.CompilerServices
open System.Runtime.Intrinsics

/// Sums that come out the same at every vector width. The caller sees to the bounds.
[<RequireQualifiedAccess>]
module internal Sums =

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let dot (count: int) (left: float[]) (right: float[]) : float =
        let mutable even = Vector512<float>.Zero
        let mutable odd = Vector512<float>.Zero
        let mutable index = 0

        while index + 16 <= count do
            even <- even + Lanes.load left index * Lanes.load right index
            odd <- odd + Lanes.load left (index + 8) * Lanes.load right (index + 8)
            index <- index + 16

        let eight = even + odd
        let four = eight.GetLower() + eight.GetUpper()
        let two = four.GetLower() + four.GetUpper()
        let mutable total = two[0] + two[1]

        for rest in index .. count - 1 do
            total <- total + left[rest] * right[rest]

        total

    /// target ← target + scale · source, over the first `count` entries.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let addMultiple (count: int) (scale: float) (source: float[]) (target: float[]) : unit =
        let mutable index = 0

        while index + 8 <= count do
            Lanes.store target index (Lanes.load target index + Lanes.load source index * scale)
            index <- index + 8

        for rest in index .. count - 1 do
            target[rest] <- target[rest] + scale * source[rest]

/// The factor L of a covariance matrix L·Lᵀ. Unlike a library's, it takes a matrix that rounding has made singular.
[<Sealed>]
type internal Cholesky(size: int, covariance: int -> int -> float) =
    let rows = List<float[]> size

    let whiten (count: int) (vector: float[]) =
        for index in 0 .. count - 1 do
            let row = rows[index]
            vector[index] <- (vector[index] - Sums.dot index row vector) / row[index]

    do
        for index in 0 .. size - 1 do
            let row = Array.init (index + 1) (covariance index)
            whiten index row
            let left = max 0.0 (row[index] - Sums.dot index row row)
            row[index] <- sqrt (left + Cholesky.Jitter * row[index])
            rows.Add row

    /// The share of each variance that no other row explains.
    static member Jitter: float = 1e-11

    member _.HalfLogDeterminant: float =
        Seq.sumBy (fun (row: float[]) -> log (Array.last row)) rows

    /// Replaces the first entries of a vector x with those of L⁻¹·x.
    member _.WhitenInPlace(vector: float[]) : unit = whiten size vector

    member _.Whiten(vector: float[]) : float[] =
        let result = Array.copy vector
        whiten size result
        result

    /// (L·Lᵀ)⁻¹·x.
    member this.Solve(vector: float[]) : float[] =
        let result = this.Whiten vector

        for index in size - 1 .. -1 .. 0 do
            result[index] <- result[index] / rows[index][index]
            Sums.addMultiple index -result[index] rows[index] result

        result

    /// The lower triangle of (L·Lᵀ)⁻¹.
    member _.Inverse() : float[][] =
        let triangle () =
            Array.init size (fun index -> Array.zeroCreate<float>(index + 1))

        let ofFactor = triangle ()
        let inverse = triangle ()

        for index in 0 .. size - 1 do
            let own = ofFactor[index]
            let row = rows[index]
            own[index] <- 1.0 / row[index]

            for earlier in 0 .. index - 1 do
                Sums.addMultiple (earlier + 1) (-row[earlier] * own[index]) ofFactor[earlier] own

            for earlier in 0..index do
                Sums.addMultiple (earlier + 1) own[earlier] own inverse[earlier]

        inverse
