module internal GtFep.Claims.Statements.ValueBound

open GtFep.Theory
open GtFep.Claims

let private search =
    Search.forAll (Cases.zip (Games.upTo 6) Cases.inverseTemperature) (fun (game, beta) ->
        let values = game.ToTable()
        let best = Array.max values

        let shortfall =
            (Gibbs.distribution beta game).Expectation(values |> Array.map (fun v -> best - v))

        [
            Expect.withinBound ("max v − E[v]", shortfall) ("N ln 2/β", CoalitionPolicy.entropyBound beta game.Players)
        ])

let claim: Claim =
    {
        Id = "value-bound"
        Statement = "Under the Gibbs distribution, E[v] ≥ max v − N ln 2/β."
        Assumptions = "Any game and any β > 0."
        Source = "Repairs Theorem 2, with what the argument of S2 gives"
        Recorded = Verdict.Holds
        Search = search
    }
