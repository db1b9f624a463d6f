module internal GtFep.Claims.Statements.ZeroTemperature

open GtFep.Theory
open GtFep.Claims

let private search =
    Search.forAll (Cases.zip (Games.upTo 6) Cases.inverseTemperature) (fun (game, beta) ->
        let values, gibbs = game.ToTable(), Gibbs.distribution beta game
        let best = Array.max values

        let winners, rest =
            Array.init values.Length id |> Array.partition (fun mask -> values[mask] = best)

        let shares = winners |> Array.map gibbs.Probability

        [
            Expect.equal ("the largest mass of a maximiser", Array.max shares) ("the smallest", Array.min shares)

            if rest.Length > 0 then
                let gap = best - Array.max (rest |> Array.map (Array.get values))
                // In logarithms, since both sides underflow long before β = 1e6.
                let logMass = LogSpace.sumExp (rest |> Array.map gibbs.LogProbability)
                let logBound = log (float rest.Length / float winners.Length) - beta * gap
                Expect.atMost ("the log mass of the rest", logMass) ("its bound", logBound)
        ])

let claim: Claim =
    {
        Id = "zero-temperature"
        Statement =
            "As β grows, the Gibbs distribution concentrates on the maximisers of v and shares its mass equally \
             among them: the rest hold at most (2^N − k)/k · exp(−β·gap)."
        Assumptions = "k coalitions attain max v, and the next best value is lower by gap."
        Source = "Theorem 2, converse"
        Recorded = Verdict.Holds
        Search = search
    }
