namespace GtFep.Theory

open System.Numerics
open MathNet.Numerics
open MathNet.Numerics.Integration

/// A weighted vote: a coalition is worth 1 if its weights, whole numbers of at least 0, reach the quota, and else 0.
/// The quota lies between 1 and the total weight.
[<RequireQualifiedAccess>]
module WeightedVote =

    let private check (quota: int64) (weights: int64[]) =
        Require.notNull (nameof weights) weights
        weights |> Array.iter (float >> Require.nonNegative "weight")

        if Array.sumBy float weights > 4e18 then
            invalidArg (nameof weights) "The total weight must be at most 4e18."

        if quota < 1L || quota > Array.sum weights then
            invalidArg (nameof quota) $"quota must be from 1 to the total weight {Array.sum weights}, but is {quota}."

    /// The same vote in the smallest whole numbers that a common factor allows.
    let private reduce (quota: int64) (weights: int64[]) =
        check quota weights
        let capped = weights |> Array.map (min quota)
        // Math.NET's form for arrays gives 0 if the first entry is 0.
        let factor =
            capped
            |> Array.fold (fun (common: int64) weight -> Euclid.GreatestCommonDivisor(common, weight)) 0L

        (quota + factor - 1L) / factor, capped |> Array.map (fun weight -> weight / factor)

    /// Whether `shapley` and `banzhaf` accept the vote. With W the total weight once common factors are removed,
    /// they need W ≤ 2·10⁷ and N²·W ≤ 6·10¹⁰.
    [<CompiledName "IsTractable">]
    let isTractable (quota: int64) (weights: int64[]) : bool =
        let total = float (Array.sum (snd (reduce quota weights)))
        total <= 2e7 && pown (float weights.Length) 2 * total <= 6e10

    /// For each player, the chance of deciding the vote when every other joins with probability p ≤ 1/2.
    let private swingChances (p: float) (quota: int) (weights: int[]) =
        let totals = Array.zeroCreate<float> quota
        let others = Array.zeroCreate<float> quota
        totals[0] <- 1.0

        for weight in weights do
            for total in quota - 1 .. -1 .. 0 do
                let chance =
                    (1.0 - p) * totals[total]
                    + (if total >= weight then p * totals[total - weight] else 0.0)
                // Denormal numbers are slow, and far below the rounding error of the result.
                totals[total] <- if chance < 1e-200 then 0.0 else chance

        // Taking one player out again damps rounding errors by p/(1 − p), hence the bound on p.
        let swing (weight: int) =
            let scale = 1.0 / (1.0 - p)

            for total in 0 .. quota - 1 do
                let chance =
                    scale
                    * (totals[total] - (if total >= weight then p * others[total - weight] else 0.0))

                others[total] <- if abs chance < 1e-200 then 0.0 else chance

            max 0.0 (Array.sum others[max 0 (quota - weight) ..])

        let swings =
            weights
            |> Array.distinct
            |> Array.map (fun w -> w, (if w = 0 then 0.0 else swing w))
            |> dict

        weights |> Array.map (fun weight -> swings[weight])

    /// Swing chances at any p. Above 1/2 they are those of the dual vote, in which the absent players block.
    let private swingsAt (quota: int64) (weights: int64[]) : float -> float[] =
        if not (isTractable quota weights) then
            invalidArg (nameof weights) "The weights are too many or too fine for exact values. Use a sampling method."

        let least, reduced = reduce quota weights
        let small = Array.map int reduced

        fun p ->
            if p <= 0.5 then
                swingChances p (int least) small
            else
                swingChances (1.0 - p) (Array.sum small - int least + 1) small

    /// The game itself.
    [<CompiledName "Game">]
    let game (quota: int64) (weights: int64[]) : Game =
        check quota weights
        let kept = Array.copy weights

        Game.ofFunction kept.Length (fun coalition ->
            let mutable total = 0L

            if kept.Length > 64 then
                total <- coalition.Members |> Array.sumBy (Array.get kept)
            else
                // No allocation, for tables of many millions of coalitions.
                let mutable rest = coalition.Mask

                while rest <> 0UL do
                    total <- total + kept[BitOperations.TrailingZeroCount rest]
                    rest <- rest &&& (rest - 1UL)

            if total >= quota then 1.0 else 0.0)

    /// The Shapley–Shubik index: the swing chance integrated over p (Owen 1972). That is a polynomial of degree
    /// N − 1, which Gauss–Legendre quadrature integrates exactly. Costs about N²·W operations.
    [<CompiledName "Shapley">]
    let shapley (quota: int64) (weights: int64[]) : float[] =
        let swings = swingsAt quota weights
        // Math.NET tabulates the rules of these orders to full precision.
        let order =
            int (BitOperations.RoundUpToPowerOf2(uint32 (max 2 ((weights.Length + 1) / 2))))

        let rule = GaussLegendreRule(0.0, 1.0, order)

        Array.zip rule.Abscissas rule.Weights
        |> Array.Parallel.map (fun (p, weight) -> swings p |> Array.map ((*) weight))
        |> Array.reduce (Array.map2 (+))

    /// The Banzhaf value, not normalised: the swing chance at p = 1/2.
    [<CompiledName "Banzhaf">]
    let banzhaf (quota: int64) (weights: int64[]) : float[] = swingsAt quota weights 0.5
