namespace GtFep.Theory

/// A fitted game whose Shapley values are known, so that only the residual game is left to sampling.
/// It is fitted once per fold, without that fold's rows, which keeps the residuals there honest.
type internal Surrogate =
    {
        /// For each fold's fit, value minus prediction in every row.
        Residuals: float[][]
        /// The Shapley values less their mean, averaged over the folds.
        Credit: float[]
        /// The Banzhaf values, averaged over the folds.
        Banzhaf: float[]
    }

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Surrogate =

    /// Folds never share anything that they write, so the result does not depend on the number of threads.
    let perFold (sample: CoalitionSample) (work: int -> 'T) : 'T[] =
        Array.Parallel.init sample.FoldCount work

    /// The game that is zero everywhere.
    let zero (sample: CoalitionSample) : Surrogate =
        {
            Residuals = Array.create sample.FoldCount sample.Values
            Credit = Array.zeroCreate sample.Players
            Banzhaf = Array.zeroCreate sample.Players
        }

    /// Each row's entry from the fold that never saw it.
    let heldOut (sample: CoalitionSample) (byFold: float[][]) : float[] =
        Array.init sample.Rows (fun row -> byFold[max 0 sample.Folds[row]][row])

    /// The inner product under which a residual's square is the variance that it causes.
    let inner (sample: CoalitionSample) (left: float[]) (right: float[]) : float =
        let mutable total = 0.0

        for row in 0 .. sample.Rows - 1 do
            total <- total + sample.Importance[row] * left[row] * right[row]

        total

    /// The variance that is left, per player, judged on held-out rows.
    let loss (sample: CoalitionSample) (surrogate: Surrogate) : float =
        let residuals = heldOut sample surrogate.Residuals
        inner sample residuals residuals

    /// The multiple of `step`, from 0 to 1, that comes nearest to `target`.
    let bestMultiple (sample: CoalitionSample) (step: float[]) (target: float[]) : float =
        let length = inner sample step step

        if length > 0.0 then
            max 0.0 (min 1.0 (inner sample step target / length))
        else
            0.0

    /// target − scale·step.
    let less (scale: float) (step: float[]) (target: float[]) : float[] =
        let result = Array.zeroCreate target.Length

        for i in 0 .. target.Length - 1 do
            result[i] <- target[i] - scale * step[i]

        result

    /// The mixture with the least loss.
    let blend (sample: CoalitionSample) (first: Surrogate) (second: Surrogate) : Surrogate =
        let start = heldOut sample first.Residuals

        let share =
            bestMultiple sample (less 1.0 (heldOut sample second.Residuals) start) start

        let mix = Array.map2 (fun a b -> a + share * (b - a))

        {
            Residuals = Array.map2 mix first.Residuals second.Residuals
            Credit = mix first.Credit second.Credit
            Banzhaf = mix first.Banzhaf second.Banzhaf
        }

    /// In a paired sample, drops what a coalition's residual shares with its complement's: it cancels in the estimate.
    let oddPart (sample: CoalitionSample) (surrogate: Surrogate) : Surrogate =
        let odd (residuals: float[]) =
            sample.Partners
            |> Array.mapi (fun row partner -> 0.5 * (residuals[row] - residuals[partner]))

        if Array.isEmpty sample.Partners then
            surrogate
        else
            { surrogate with
                Residuals = Array.map odd surrogate.Residuals
            }
