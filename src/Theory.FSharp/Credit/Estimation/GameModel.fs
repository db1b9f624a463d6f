namespace GtFep.Theory

/// What a prior and the values of some coalitions say of a whole game: a Gaussian process.
[<Sealed>]
type internal GameModel(prior: GamePrior, masks: uint64[], values: float[]) =
    let rows = masks.Length
    let spreads = Array.map prior.Spreads masks

    let factor =
        Cholesky(rows, fun i j -> prior.Covariance(masks[i], spreads[i], masks[j], spreads[j]))

    let whitened = factor.Whiten values
    let weights = factor.Solve values

    /// The covariances of a coalition with those seen, in an array of `length` entries.
    let covariances (length: int) (mask: uint64) (own: float[]) =
        let result = Array.zeroCreate length

        for row in 0 .. rows - 1 do
            result[row] <- prior.Covariance(mask, own, masks[row], spreads[row])

        result

    /// For each score, its whitened covariances with the values seen.
    let explained (scoring: Scoring) =
        masks
        |> Array.map (prior.CovariancesWith scoring)
        |> Array.transpose
        |> Array.Parallel.map factor.Whiten

    member _.Predict(mask: uint64) : float =
        Sums.dot rows weights (covariances rows mask (prior.Spreads mask))

    /// The posterior means and standard deviations.
    member _.Scores(scoring: Scoring) : Scores =
        let known = explained scoring
        let scale = Sums.dot rows whitened whitened / float rows

        let error (variance: float) (own: float[]) =
            sqrt (scale * max (Cholesky.Jitter * variance) (variance - Sums.dot rows own own))

        {
            Values = known |> Array.map (Sums.dot rows whitened)
            Errors = Array.map2 error (prior.Variances scoring) known
        }

    /// Chooses `count` of the candidates one by one, each time the one whose value would most reduce the summed
    /// variance of the scores. A share of the choices is left to `chance`, in case the prior is wrong.
    member _.Choose
        (count: int, candidates: uint64[], scorings: Scoring[], chance: float, random: RandomStream)
        : uint64[] =
        let known = Array.collect explained scorings
        let withScores = Array.map prior.CovariancesWith scorings
        let own = Array.map prior.Spreads candidates

        let between (i: int) (j: int) =
            prior.Covariance(candidates[i], own[i], candidates[j], own[j])

        let whiten (index: int) =
            let result = covariances (rows + count) candidates[index] own[index]
            factor.WhitenInPlace result
            result

        // For each candidate: its row of the factor, and its posterior covariances with the scores and with itself.
        let factorRows = Array.Parallel.init candidates.Length whiten

        let links =
            Array.Parallel.init candidates.Length (fun index ->
                let before =
                    withScores |> Array.collect (fun covariances -> covariances candidates[index])

                Array.map2 (fun link score -> link - Sums.dot rows score factorRows[index]) before known)

        let floors =
            Array.init candidates.Length (fun index -> Cholesky.Jitter * between index index)

        let variances =
            factorRows
            |> Array.mapi (fun index row -> between index index - Sums.dot rows row row)

        let variance (index: int) =
            max 0.0 variances[index] + floors[index]

        let gain (index: int) =
            Sums.dot known.Length links[index] links[index] / variance index

        let left = ResizeArray(seq { 0 .. candidates.Length - 1 })

        Array.init count (fun step ->
            let chosen =
                if random.NextDouble() < chance then
                    left[random.NextInt left.Count]
                else
                    Seq.maxBy gain left

            let spread = sqrt (variance chosen)
            left.Remove chosen |> ignore

            for index in left do
                let shared = Sums.dot (rows + step) factorRows[index] factorRows[chosen]
                let entry = (between index chosen - shared) / spread
                factorRows[index][rows + step] <- entry
                variances[index] <- variances[index] - entry * entry
                Sums.addMultiple known.Length (-entry / spread) links[chosen] links[index]

            candidates[chosen])
