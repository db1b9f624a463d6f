module internal GtFep.Claims.Statements.MeanFieldBound

open GtFep.Theory
open GtFep.Claims

/// F_MF is convex in each q_i, so it is stationary exactly where no move of one q_i lowers it.
let private stationary (beta: float) (game: PairwiseGame) (solution: MeanFieldSolution) =
    [
        for player, q in Array.indexed solution.Marginals do
            for pull in [ 1e-3; 0.5 ] do
                for moved in [ q * (1.0 - pull); q + pull * (1.0 - q) ] do
                    let nearby =
                        MeanField.freeEnergy beta (Array.updateAt player moved solution.Marginals) game

                    Expect.atMost ("F_MF at the fixed point", solution.FreeEnergy) ("F_MF nearby", nearby)
    ]

let private lowest (beta: float) (game: Game) =
    "−ln Z/β", -(Gibbs.logPartition beta game) / beta

let private search =
    Search.forAll (Cases.zip (PairwiseGames.upTo 6) Cases.inverseTemperature) (fun (pairwise, beta) ->
        let game, solution = pairwise.ToGame().Tabulate(), MeanField.solve beta pairwise
        let policy = JoinOrLeave.independentPolicy solution.Marginals
        let epsilon = Array.max (Regret.ofPlayers policy (JoinOrLeave.game game))
        let singles = Array.init game.Players pairwise.SingleDividend
        let uncoupled = PairwiseGame.FromDividends(game.Baseline, singles, fun _ _ -> 0.0)

        Expect.equal ("the residual", solution.Residual) ("0", 0.0)
        :: List.map
            (Expect.atScale (Games.magnitude game))
            [
                Expect.equal
                    ("F_MF", solution.FreeEnergy)
                    ("F of the product distribution", Gibbs.freeEnergy beta policy game)
                Expect.atMost (lowest beta game) ("F_MF", solution.FreeEnergy)
                Expect.equal
                    ("F_MF without couplings", (MeanField.solve beta uncoupled).FreeEnergy)
                    (lowest beta (uncoupled.ToGame()))
                Expect.withinBound ("ε", epsilon) ("W(1/e)/β", JoinOrLeave.regretBound beta)
                yield! stationary beta pairwise solution
            ])

let claim: Claim =
    {
        Id = "mean-field"
        Statement =
            "The logistic fixed point is stationary for F_MF. F_MF ≥ −ln Z/β, with equality where there are no \
             couplings. The fixed point is ε-Nash in the join-or-leave game with ε = W(1/e)/β."
        Assumptions = "A pairwise game. β multiplies the energy, and pair sums run over unordered pairs."
        Source = "S4, steps 1 to 3"
        Recorded = Verdict.Holds
        Search = search
    }
