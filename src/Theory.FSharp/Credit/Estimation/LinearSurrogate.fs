namespace GtFep.Theory

/// The smooth surrogate: a function of size, plus a few terms h(|S|)·Σ over i ∈ S of a_i, with Σ a_i = 0.
/// Such a term's Shapley values are a_i times the mean of h over sizes 1 to N − 1.
[<RequireQualifiedAccess>]
module internal LinearSurrogate =

    /// Conjugate gradients for one fold's weighted least squares in a, with h fixed.
    type private Descent =
        {
            Scores: float[]
            Predictions: float[]
            Direction: float[]
            Steepness: float
        }

    /// Repeats `step` while each lowers the loss by the fraction `gain`, and returns the best state met.
    [<TailCall>]
    let rec private improve (turns: int) (gain: float) (step: 'T -> 'T * float) (state: 'T, loss: float) : 'T * float =
        if turns = 0 then
            state, loss
        else
            let next, nextLoss = step state

            if nextLoss < (1.0 - gain) * loss then
                improve (turns - 1) gain step (next, nextLoss)
            elif nextLoss < loss then
                next, nextLoss
            else
                state, loss

    let private descend (sample: CoalitionSample) (fold: int) (profile: float[]) (target: float[]) (state: Descent) =
        let weight (row: int) =
            if sample.Folds[row] = fold then
                0.0
            else
                sample.Importance[row]

        let gradient =
            Membership.sumByPlayer sample (fun row ->
                weight row * profile[sample.Sizes[row]] * (target[row] - state.Predictions[row]))
            |> Membership.centre

        let steepness = gradient |> Array.sumBy (fun x -> x * x)

        let direction =
            gradient |> Surrogate.less (-steepness / state.Steepness) state.Direction

        let change = Membership.sumByRow sample direction
        let mutable curvature = 0.0

        for row in 0 .. sample.Rows - 1 do
            change[row] <- change[row] * profile[sample.Sizes[row]]
            curvature <- curvature + weight row * change[row] * change[row]

        if curvature > 1e-200 then
            {
                Scores = state.Scores |> Surrogate.less (-steepness / curvature) direction
                Predictions = state.Predictions |> Surrogate.less (-steepness / curvature) change
                Direction = direction
                Steepness = steepness
            }
        else
            state

    /// The scores a of each fold. Stopping when the held-out rows no longer gain takes the place of a ridge penalty.
    let private fitScores (sample: CoalitionSample) (profiles: float[][]) (targets: float[][]) =
        let target = Surrogate.heldOut sample targets

        let step (states: Descent[]) =
            let next =
                Surrogate.perFold sample (fun k -> descend sample k profiles[k] targets[k] states[k])

            let predicted = Surrogate.heldOut sample (next |> Array.map _.Predictions)

            let left =
                target
                |> Surrogate.less (Surrogate.bestMultiple sample predicted target) predicted

            next, Surrogate.inner sample left left

        let start =
            {
                Scores = Array.zeroCreate sample.Players
                Predictions = Array.zeroCreate sample.Rows
                Direction = Array.zeroCreate sample.Players
                Steepness = 1.0
            }

        improve 25 0.01 step (Array.create sample.FoldCount start, infinity)
        |> fst
        |> Array.map _.Scores

    /// A first guess at h: the residuals' spread at each size, over that of a sum of random scores.
    let private spreadProfiles (sample: CoalitionSample) (surrogate: Surrogate) =
        let n = sample.Players

        SizeCurve.mean sample (surrogate.Residuals |> Array.map (Array.map abs))
        |> Array.map (Array.mapi (fun s spread -> max 0.0 spread / sqrt (max 1.0 (float s * float (n - s)))))

    /// Adds one term, fitting a, h and the function of size in turn.
    let private addTerm (sample: CoalitionSample) (before: Surrogate) =
        let step (profiles: float[][], targets: float[][], _) =
            let scores = fitScores sample profiles targets
            let sums = Surrogate.perFold sample (fun k -> Membership.sumByRow sample scores[k])
            let fitted = SizeCurve.regress sample sums targets

            let terms =
                Array.map2 (fun h -> Array.map2 (*) (SizeCurve.byRow sample h)) fitted sums

            let scale =
                Surrogate.bestMultiple sample (Surrogate.heldOut sample terms) (Surrogate.heldOut sample targets)

            let added (ofProfile: float[] -> float) (credit: float[]) =
                Array.fold2
                    (fun sum h a -> Surrogate.less (-scale * ofProfile h / float sample.FoldCount) a sum)
                    credit
                    fitted
                    scores

            let after =
                SizeCurve.remove
                    sample
                    {
                        Residuals = Array.map2 (Surrogate.less scale) terms before.Residuals
                        Credit = added (fun h -> Array.sum h / float (sample.Players - 1)) before.Credit
                        Banzhaf = added (BanzhafShares.ofLinearTerm sample.SizeShares) before.Banzhaf
                    }

            (fitted, Array.map2 (Surrogate.less -scale) terms after.Residuals, after), Surrogate.loss sample after

        let start = spreadProfiles sample before, before.Residuals, before

        let (_, _, best), loss =
            improve 6 0.03 step (start, 0.995 * Surrogate.loss sample before)

        best, loss

    /// Fits what `start` leaves unexplained, and returns the sum of both.
    let extend (sample: CoalitionSample) (start: Surrogate) : Surrogate =
        let centred = start |> Surrogate.oddPart sample |> SizeCurve.remove sample
        improve 4 0.02 (addTerm sample) (centred, Surrogate.loss sample centred) |> fst
