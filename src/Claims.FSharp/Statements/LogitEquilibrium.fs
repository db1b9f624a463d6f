module internal GtFep.Claims.Statements.LogitEquilibrium

open GtFep.Theory
open GtFep.Claims

/// How much mass moves when the player takes one turn.
let private drift (beta: float) (game: Game) (gibbs: Distribution) (player: int) =
    Seq.init gibbs.Count (uint64 >> Coalition.FromMask)
    |> Seq.filter (fun coalition -> coalition.Contains player)
    |> Seq.sumBy (fun inside ->
        let before = gibbs.Probability(int inside.Mask)
        let either = before + gibbs.Probability(int (inside.Without player).Mask)
        abs (either * LogitDynamics.joinProbability player inside beta game - before))

let private search =
    Search.forAll (Cases.zip (Games.upTo 5) Cases.inverseTemperature) (fun (game, beta) ->
        let gibbs = Gibbs.distribution beta game
        let epsilon = Array.max (Regret.swap gibbs (JoinOrLeave.game game))

        [
            Expect.withinBound ("ε", epsilon) ("W(1/e)/β", JoinOrLeave.regretBound beta)

            for player in 0 .. game.Players - 1 do
                Expect.equal ($"the mass moved by player {player + 1}'s turn", drift beta game gibbs player) ("0", 0.0)
        ])

let claim: Claim =
    {
        Id = "logit-equilibrium"
        Statement =
            "In the join-or-leave game, the Gibbs distribution is the stationary law of logit dynamics, and an \
             ε-correlated equilibrium with ε = W(1/e)/β ≈ 0.2785/β for every N."
        Assumptions = "A member is paid its marginal contribution, and an outsider nothing."
        Source = "Repairs Theorem 2"
        Recorded = Verdict.Holds
        Search = search
    }
