namespace GtFep.Theory

/// Estimates from a random sample, which can be grown. Coalitions are drawn without replacement, size by size. A pilot
/// decides which sizes deserve the rest, and whether to draw each coalition with its complement.
///
/// The game that is sampled is what `explained` leaves of the real one. Coalitions that have been asked for already
/// count as known, and stand for no others.
[<Sealed>]
type internal SampleRounds(firstBudget: int, explained: Coalition -> float, random: RandomStream, game: Evaluations) =
    /// Below this a pilot would be too small to learn from.
    let leastForPilot = 120

    let n = game.Players
    let grand = Coalition.Grand n
    let baseline = game[Coalition.Empty] - explained Coalition.Empty
    let equalShare = (game[grand] - explained grand - baseline) / float n

    // What all players would earn alike is known already.
    let beyondEqualShares (coalitions: Coalition[]) =
        (game.Ask coalitions, Array.Parallel.map explained coalitions, coalitions)
        |||> Array.map3 (fun value known coalition -> value - known - baseline - equalShare * float coalition.Size)

    let sampler =
        let folds = if int64 firstBudget * int64 n <= 200_000L then 10 else 5
        let given = game.Coalitions |> Array.filter (fun known -> known.Size % n > 0)
        CoalitionSampler(n, folds, given, random, beyondEqualShares)

    let mutable shares = SizeShares.even n

    let runPilot (count: int) =
        sampler.Draw(count / 3, shares)
        sampler.Probe(min 200 (count / 20))
        let pilot, _ = SampleScores.rescale (sampler.Sample())

        let residuals =
            Surrogate.heldOut pilot (LinearSurrogate.extend pilot (Surrogate.zero pilot)).Residuals

        if
            sampler.CanPair
            && SizeShares.pairingHelps pilot (sampler.Complements()) residuals
        then
            sampler.PairUp()

        shares <- SizeShares.neyman pilot residuals

    /// Draws until the game has about `budget` evaluations, and no more.
    member _.Grow(budget: int) : unit =
        if sampler.Drawn = 0 && budget - game.Count >= leastForPilot then
            runPilot (budget - game.Count)

        sampler.Draw(budget - game.Count, shares)

    member _.Scores(scorings: Scoring[]) : Scores[] =
        let sample, scale = SampleScores.rescale (sampler.Sample())
        let smooth = LinearSurrogate.extend sample (Surrogate.zero sample)
        let sparse = LinearSurrogate.extend sample (RuleSurrogate.fit sample)
        let surrogate = Surrogate.blend sample smooth sparse
        let least = SampleScores.unseenVariance sample smooth

        let scoresOf (scoring: Scoring) =
            let scores =
                match scoring.Kind with
                | ScoringKind.Shapley -> SampleScores.shapley sample least surrogate
                | ScoringKind.Banzhaf -> SampleScores.banzhaf sample least surrogate
                | ScoringKind.Interaction -> SampleScores.plain sample scoring

            let alike = if scoring.Order = 1 then equalShare else 0.0

            {
                Values = scores.Values |> Array.map (fun value -> alike + scale * value)
                Errors = scores.Errors |> Array.map ((*) scale)
            }

        Array.map scoresOf scorings
