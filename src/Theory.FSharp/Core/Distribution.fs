namespace GtFep.Theory

open System
open System.Collections.Generic

/// Sums of numbers that are held as their natural logarithms.
[<RequireQualifiedAccess>]
module LogSpace =

    /// ln Σ exp(x), without overflow; −∞ where there are no terms.
    [<CompiledName "SumExp">]
    let sumExp (terms: float[]) : float =
        let top = Array.fold max -infinity terms

        if Double.IsInfinity top then
            top
        else
            top + log (terms |> Array.sumBy (fun x -> exp (x - top)))

/// A probability distribution over outcomes 0, 1, ..., held in log space. Over coalitions, the outcome is the mask.
[<Sealed>]
type Distribution private (logs: float[]) =

    /// Probabilities in proportion to exp(log weight); −∞ is probability zero.
    static member FromLogWeights(logWeights: IReadOnlyList<float>) : Distribution =
        Require.notNull (nameof logWeights) logWeights
        let logs = Array.ofSeq logWeights
        let top = Array.fold max -infinity logs

        if not (Double.IsFinite top) then
            invalidArg (nameof logWeights) $"The largest log weight must be finite, but is %g{top}."

        // Shifting first keeps the normaliser small, so that it is not rounded away beside weights like 1e12.
        let shifted = logs |> Array.map (fun x -> x - top)
        let total = LogSpace.sumExp shifted
        Distribution(shifted |> Array.map (fun x -> x - total))

    /// Probabilities in proportion to non-negative weights, not all zero.
    static member FromWeights(weights: IReadOnlyList<float>) : Distribution =
        Require.notNull (nameof weights) weights
        weights |> Seq.iter (Require.nonNegative "weight")
        Distribution.FromLogWeights(weights |> Seq.map log |> Array.ofSeq)

    /// The number of outcomes.
    member _.Count: int = logs.Length

    /// ln P(outcome).
    member _.LogProbability(outcome: int) : float = logs[outcome]

    /// P(outcome).
    member _.Probability(outcome: int) : float = exp logs[outcome]

    /// A fresh array of all probabilities.
    member _.ToProbabilities() : float[] = Array.map exp logs

    /// The mean of one value per outcome. Impossible outcomes count for nothing, whatever their value.
    member _.Expectation(values: IReadOnlyList<float>) : float =
        Require.length (nameof values) logs.Length values.Count
        let mutable total = 0.0

        for outcome in 0 .. logs.Length - 1 do
            let p = exp logs[outcome]

            if p > 0.0 then
                total <- total + p * values[outcome]

        total

    /// H = −Σ P ln P, in nats.
    member this.Entropy: float = 0.0 - this.Expectation logs

    /// KL(this ‖ other), in nats; infinite where `other` rules out an outcome that this allows.
    member this.DivergenceFrom(other: Distribution) : float =
        Require.length (nameof other) logs.Length other.Count
        let ratios = logs |> Array.mapi (fun outcome x -> x - other.LogProbability outcome)

        // An outcome can be possible although its probability rounds to 0.
        if Array.exists Double.IsPositiveInfinity ratios then
            infinity
        else
            this.Expectation ratios

    /// `count` independent outcomes, by inverting the cumulative distribution.
    member _.Sample(count: int, random: RandomStream) : int[] =
        Require.atLeast (nameof count) 0 count
        Require.notNull (nameof random) random
        let cumulative = Array.map exp logs

        for outcome in 1 .. logs.Length - 1 do
            cumulative[outcome] <- cumulative[outcome] + cumulative[outcome - 1]

        Array.init count (fun _ ->
            let point = random.NextDouble() * Array.last cumulative
            let mutable low = 0
            let mutable high = logs.Length - 1

            while low < high do
                let middle = (low + high) / 2

                if cumulative[middle] > point then
                    high <- middle
                else
                    low <- middle + 1

            low)
