namespace GtFep.Theory

/// Scores and their standard errors from a sample. Surrogates with known scores serve as cross-fitted control variates,
/// so a poor fit costs accuracy but does not mislead.
[<RequireQualifiedAccess>]
module internal SampleScores =

    /// Values in units of the largest, so that their squares neither overflow nor vanish.
    let rescale (sample: CoalitionSample) : CoalitionSample * float =
        let scale =
            sample.Values |> Array.fold (fun most value -> max most (abs value)) 1e-300

        { sample with
            Values = sample.Values |> Array.map (fun value -> value / scale)
        },
        scale

    /// As a size fills up, the residuals of all folds take over from the held-out ones, and its sum becomes exact.
    let private residuals (sample: CoalitionSample) (surrogate: Surrogate) =
        Surrogate.heldOut sample surrogate.Residuals
        |> Array.mapi (fun row heldOut ->
            let overall =
                surrogate.Residuals |> Array.averageBy (fun residuals -> residuals[row])

            heldOut + sample.Covered[row] * (overall - heldOut))

    /// Each row's squared term in an estimate with these weights. The rows of a pair move as one.
    let private squaredTerms (sample: CoalitionSample) (weights: float[]) (surrogate: Surrogate) =
        let copies = if Array.isEmpty sample.Partners then 1.0 else 2.0

        Surrogate.heldOut sample surrogate.Residuals
        |> Array.mapi (fun row r -> copies * (1.0 - sample.Covered[row]) * pown (weights[row] * r) 2)

    /// How many rows stand for coalitions that were not evaluated.
    let private drawn (sample: CoalitionSample) =
        sample.Covered
        |> Array.sumBy (fun covered -> if covered < 1.0 then 1.0 else 0.0)

    /// The held-out rows also chose knots and stopping points, which flatters them while they are few.
    let private flattery (sample: CoalitionSample) =
        1.0 + 40.0 / (60.0 + float sample.Rows) + 18.0 / (drawn sample + 1.0)

    /// Widens a standard error that rests on few rows, so that 1.96 of it give Student's interval.
    let private caution (rows: float) =
        Statistics.criticalT 0.025 (System.Math.Clamp(rows, 1.0, 1e4))
        / Statistics.NormalQuantile

    /// Rules can match every value seen and still miss one too rare to be drawn. So the variance is never taken to
    /// be below that of one more surprise like those that make up the smooth surrogate's error, whether it falls
    /// where they did or in a row of average importance.
    let unseenVariance (sample: CoalitionSample) (smooth: Surrogate) : float =
        let squares =
            Surrogate.heldOut sample smooth.Residuals |> Array.map (fun r -> r * r)

        let total =
            max 1e-300 (Surrogate.inner sample squares (Array.create sample.Rows 1.0))

        let typical (values: float[]) =
            Surrogate.inner sample squares values / total

        max (typical (Array.map2 (*) sample.Importance squares)) (typical squares * Array.average sample.Importance)

    let private variances (sample: CoalitionSample) (least: float) (surrogate: Surrogate) =
        let squares = squaredTerms sample sample.Weights surrogate

        let p (row: int) =
            float sample.Sizes[row] / float sample.Players

        let asAbsent =
            squares |> Array.mapi (fun row square -> square * p row * p row) |> Array.sum

        let own =
            Membership.sumByPlayer sample (fun row -> squares[row] * (1.0 - 2.0 * p row))
            |> Array.map ((+) asAbsent)

        // A player's own figure may rest on a few rows, so it is drawn towards that of all players.
        let pooled = Array.average own

        own
        |> Array.map (fun variance -> flattery sample * max least (0.7 * variance + 0.3 * pooled))

    /// The surrogate's Shapley values plus the sample's estimate for the residual game.
    let shapley (sample: CoalitionSample) (least: float) (surrogate: Surrogate) : Scores =
        let left = residuals sample surrogate

        {
            Values =
                Membership.sumByPlayer sample (fun row -> sample.Weights[row] * left[row])
                |> Membership.centre
                |> Array.map2 (+) surrogate.Credit
            Errors =
                variances sample least surrogate
                |> Array.map (sqrt >> (*) (caution (drawn sample - 2.0)))
        }

    /// The same for Banzhaf values. Every row counts alike for all players, so they share one standard error.
    let banzhaf (sample: CoalitionSample) (least: float) (surrogate: Surrogate) : Scores =
        let weights =
            Array.map2 (fun size share -> 2.0 * sample.SizeShares[size] * share) sample.Sizes sample.Shares

        let terms = Array.map2 (*) weights (residuals sample surrogate)
        let asAbsent = Array.sum terms

        let importance =
            Array.map2 (fun weight covered -> weight * weight * (1.0 - covered)) weights sample.Covered

        let total = Array.sum importance
        let floor = least * total / max 1e-300 (Array.sum sample.Importance)

        let variance =
            flattery sample * max floor (Array.sum (squaredTerms sample weights surrogate))

        // Nearly all coalitions have about half the players, and in a large game few rows do.
        let rows =
            1.0
            / max 1e-4 (importance |> Array.sumBy (fun part -> pown (part / max 1e-300 total) 2))

        {
            Values =
                Membership.sumByPlayer sample (Array.get terms)
                |> Array.map2 (fun fitted inside -> fitted + 2.0 * inside - asAbsent) surrogate.Banzhaf
            Errors = Array.create sample.Players (caution rows * sqrt variance)
        }

    /// Any scoring of a game of up to 64 players, from the sample alone.
    let plain (sample: CoalitionSample) (scoring: Scoring) : Scores =
        let weights = Scoring.weights scoring
        let counts = Array.init (sample.Players + 1) (Counting.choose sample.Players)

        let ofGroup (group: int[]) =
            let mutable total = 0.0
            let mutable variance = 0.0

            let term (row: int) =
                let size = sample.Sizes[row]
                let weight = weights[Scoring.count (Membership.contains sample row) group][size]
                sample.Shares[row] * counts[size] * weight * sample.Values[row]

            for row in 0 .. sample.Rows - 1 do
                let own = term row

                let partner =
                    if Array.isEmpty sample.Partners then
                        0.0
                    else
                        term sample.Partners[row]

                total <- total + own
                variance <- variance + (1.0 - sample.Covered[row]) * own * (own + partner)

            total, sqrt (max 0.0 variance)

        let values, errors = scoring.Groups |> Array.Parallel.map ofGroup |> Array.unzip
        { Values = values; Errors = errors }
