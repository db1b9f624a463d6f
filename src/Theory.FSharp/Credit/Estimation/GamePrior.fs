namespace GtFep.Theory

open System

/// One part of a prior over games. The values of two coalitions have a covariance that is a product over players:
/// a player in just one of them costs a factor exp(−reach), and each membership scales a value by exp(±tilt).
type internal Layer =
    {
        Variance: float
        Reaches: float[]
        Tilts: float[]
    }

/// A Gaussian prior over games of up to 64 players: a constant, any function of size, and layers from smooth to rough.
/// Coalitions are bit masks.
[<Sealed>]
type internal GamePrior(players: int, sizeVariance: float, layers: Layer[]) =
    let bytes = (players + 7) / 8

    // For each layer, and each byte of the difference of two coalitions, the product of those players' factors.
    let decays =
        layers
        |> Array.map (fun layer ->
            let table = Array.create (256 * bytes) 1.0

            for player in 0 .. players - 1 do
                let start = 256 * (player / 8)
                let bit = 1 <<< player % 8
                let factor = exp -layer.Reaches[player]

                for lower in start .. start + bit - 1 do
                    table[lower + bit] <- table[lower] * factor

            table)

    let sign (mask: uint64) (player: int) =
        if mask >>> player &&& 1UL = 1UL then 1.0 else -1.0

    /// Adds weight · Π factors · Π over the group of (slope / factor): the group's derivative of a product.
    let addDerivatives (groups: int[][]) (weight: float) (factors: float[]) (slopes: float[]) (totals: float[]) =
        let product = Array.fold (*) weight factors
        let ratios = Array.map2 (/) slopes factors

        for index in 0 .. groups.Length - 1 do
            let mutable term = product

            for player in groups[index] do
                term <- term * ratios[player]

            totals[index] <- totals[index] + term

    member _.SizeVariance: float = sizeVariance
    member _.Layers: Layer[] = layers

    /// The standard deviation of a coalition's value in each layer.
    member _.Spreads(mask: uint64) : float[] =
        layers
        |> Array.map (fun layer ->
            let mutable exponent = 0.0

            for player in 0 .. players - 1 do
                exponent <- exponent + sign mask player * layer.Tilts[player]

            sqrt layer.Variance * exp exponent)

    /// The correlation in one layer of two coalitions that differ in these players.
    member _.Correlation(layer: int, difference: uint64) : float =
        let table = decays[layer]
        let mutable product = 1.0

        for place in 0 .. bytes - 1 do
            product <- product * table[256 * place + int (difference >>> 8 * place &&& 255UL)]

        product

    member this.Covariance(left: uint64, leftSpreads: float[], right: uint64, rightSpreads: float[]) : float =
        let isSameSize = UInt64.PopCount left = UInt64.PopCount right
        let mutable total = if isSameSize then 1.0 + sizeVariance else 1.0

        for layer in 0 .. layers.Length - 1 do
            total <-
                total
                + leftSpreads[layer]
                  * rightSpreads[layer]
                  * this.Correlation(layer, left ^^^ right)

        total

    /// A function that gives the covariance of every score with one coalition's value.
    member this.CovariancesWith(scoring: Scoring) : uint64 -> float[] =
        let bySize = Scoring.totalsBySize id scoring
        let nodes = scoring.Nodes.Value

        fun mask ->
            let totals =
                Array.create scoring.Groups.Length (sizeVariance * bySize[int (UInt64.PopCount mask)])

            for layer, spread in Array.zip layers (this.Spreads mask) do
                let factor (side: float) (player: int) =
                    let reach =
                        if sign mask player = side then
                            0.0
                        else
                            layer.Reaches[player]

                    exp (side * layer.Tilts[player] - reach)

                let absent = Array.init players (factor -1.0)
                let present = Array.init players (factor 1.0)
                let slopes = Array.map2 (-) present absent

                for node in nodes do
                    let factors = Array.map2 (fun low slope -> low + node.At * slope) absent slopes

                    addDerivatives scoring.Groups (node.Weight * spread * sqrt layer.Variance) factors slopes totals

            totals

    /// The variance of every score.
    member _.Variances(scoring: Scoring) : float[] =
        let ofSizes =
            Scoring.totalsBySize id scoring |> Array.sumBy (fun total -> total * total)

        let totals = Array.create scoring.Groups.Length (sizeVariance * ofSizes)

        for layer in layers do
            let inBoth = layer.Tilts |> Array.map (fun tilt -> exp (2.0 * tilt))
            let inOne = layer.Reaches |> Array.map (fun reach -> exp -reach)
            let slopes = Array.map2 (fun both one -> both + 1.0 / both - 2.0 * one) inBoth inOne

            for first in scoring.Nodes.Value do
                for second in scoring.Nodes.Value do
                    let s, t = first.At, second.At

                    let factor (both: float) (one: float) =
                        s * t * both + (1.0 - s) * (1.0 - t) / both + (s + t - 2.0 * s * t) * one

                    let weight = first.Weight * second.Weight * layer.Variance
                    addDerivatives scoring.Groups weight (Array.map2 factor inBoth inOne) slopes totals

        totals
