module internal GtFep.Claims.Statements.NashBoundCommon

open GtFep.Theory
open GtFep.Claims

let private search =
    Search.forAll (Cases.zip (StrategicGames.common 4) Cases.inverseTemperature) (fun (game, beta) ->
        let play = CoalitionPolicy.play (StrategicGames.defaults game) game
        let regrets = Regret.ofPlayers (CoalitionPolicy.policy beta play game) game
        [ Expect.withinBound ("ε", Array.max regrets) ("ln 2/β", log 2.0 / beta) ])

let claim: Claim =
    {
        Id = "nash-bound-common"
        Statement = "Where all players get the same payoff, π* is ε-Nash with the tighter ε = ln 2/β."
        Assumptions = "The common payoff is never negative. Outsiders play their default strategies."
        Source = "Repairs Theorem 2"
        Recorded = Verdict.Holds
        Search = search
    }
