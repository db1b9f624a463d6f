namespace GtFep.Theory

/// What a pilot says of how to spend the rest of a budget.
[<RequireQualifiedAccess>]
module internal SizeShares =

    /// The best shares of the budget for a game that varies alike at all sizes.
    let even (n: int) : float[] =
        Array.init (n + 1) (fun s ->
            if s = 0 || s = n then
                0.0
            else
                1.0 / sqrt (float s * float (n - s)))

    /// Neyman's shares, from the pilot's residuals near each size. The floor guards against what the pilot missed.
    let neyman (pilot: CoalitionSample) (residuals: float[]) : float[] =
        let rows =
            Array.init pilot.Rows id |> Array.filter (fun row -> pilot.Folds[row] >= 0)

        let sums =
            rows |> Array.scan (fun sum row -> sum + residuals[row] * residuals[row]) 0.0

        let before = Array.zeroCreate<int>(pilot.Players + 2)

        for row in rows do
            before[pilot.Sizes[row] + 1] <- before[pilot.Sizes[row] + 1] + 1

        let starts = Array.scan (+) 0 before[1..]
        let reach = max 8 (int (sqrt (float rows.Length)))

        let spread (from: int) (until: int) =
            sqrt (max 0.0 (sums[until] - sums[from]) / float (max 1 (until - from)))

        let overall = spread 0 rows.Length

        even pilot.Players
        |> Array.mapi (fun s share ->
            let near =
                spread (max 0 (starts[s] - reach)) (min rows.Length (starts[s + 1] + reach))

            if overall > 0.0 then
                share * (near / overall + 0.2)
            else
                share)

    /// Pairing cancels what a coalition's residual shares with its complement's, and doubles the rest.
    let pairingHelps (pilot: CoalitionSample) (complements: int[]) (residuals: float[]) : bool =
        let own =
            residuals |> Array.mapi (fun row r -> if complements[row] < 0 then 0.0 else r)

        let opposite =
            complements |> Array.map (fun row -> if row < 0 then 0.0 else residuals[row])

        Surrogate.inner pilot own opposite > 0.4 * Surrogate.inner pilot own own
