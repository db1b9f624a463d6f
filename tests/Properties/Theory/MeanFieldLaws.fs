module GtFep.Laws.MeanFieldLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Law>]
let ``truncation keeps the dividends up to pairs and drops the rest`` () : Property =
    forAll (Games.upTo 6) (fun game ->
        let kept =
            Harsanyi.dividends game
            |> Array.mapi (fun mask d -> if Coalition.FromMask(uint64 mask).Size <= 2 then d else 0.0)

        allWithin (roundingOf game) kept (Harsanyi.dividends (Pairwise.truncate(game).ToGame())))

let private logWeights (beta: float) (game: PairwiseGame) (q: float[]) =
    Array.init q.Length (fun i ->
        beta
        * (game.SingleDividend i
           + Array.sum (q |> Array.mapi (fun j p -> game.PairDividend(i, j) * p))))

let private logistic (beta: float) (game: PairwiseGame) (q: float[]) =
    logWeights beta game q |> Array.map (fun x -> 1.0 / (1.0 + exp -x))

let private spinGlass (players: int) (strength: float) =
    let random = RandomStream 1UL
    let singles = Array.init players (fun _ -> random.NextGaussian())
    PairwiseGame.FromDividends(0.0, singles, fun _ _ -> strength * random.NextGaussian() / sqrt (float players))

[<Law>]
let ``the solver reaches a fixed point of any small game`` () : Property =
    forAll (Cases.zip (PairwiseGames.upTo 8) Cases.inverseTemperature) (fun (game, beta) ->
        let solution = MeanField.solve beta game

        solution.Converged
        && allWithin 1e-8 (logistic beta game solution.Marginals) solution.Marginals)

[<Theory>]
[<InlineData(1000, 1.0)>]
[<InlineData(1000, 30.0)>]
[<InlineData(200, 4.0)>]
let ``it converges on large frustrated games`` (players: int, strength: float) : unit =
    let game = spinGlass players strength
    let solution = MeanField.solve 1.0 game
    Assert.True(solution.Converged && solution.Residual <= MeanField.Tolerance)
    Assert.True(allWithin 1e-9 (logistic 1.0 game solution.Marginals) solution.Marginals)

/// Ten players with equal couplings, for whom q = ½ is a fixed point that turns unstable at strength 4.
let private symmetric (strength: float) =
    PairwiseGame.FromDividends(0.0, Array.create 10 (-strength / 2.0), fun _ _ -> strength / 9.0)

[<Fact>]
let ``it converges at the critical point, where sweeps alone crawl`` () : unit =
    let solution = MeanField.solveFrom (Array.create 10 1.0) 1.0 (symmetric 4.0)
    Assert.True(solution.Converged && solution.Iterations < 200)

[<Theory>]
[<InlineData(9.0)>]
[<InlineData(-90.0)>]
let ``it leaves the symmetric saddle`` (strength: float) : unit =
    let game = symmetric strength
    let solution = MeanField.solve 1.0 game

    Assert.True(
        solution.Converged
        && solution.FreeEnergy < MeanField.freeEnergy 1.0 (Array.create 10 0.5) game - 0.1
    )

[<Law>]
let ``the softmax solver reaches its fixed point`` () : Property =
    forAll
        (Cases.zip3 (Cases.whole 1 12) (Cases.logUniform 0.1 10.0) (Cases.logUniform 1e-3 30.0))
        (fun (players, strength, beta) ->
            let game = spinGlass (int players) strength
            let solution = SoftmaxField.solve beta game

            let softmax =
                Distribution.FromLogWeights(logWeights beta game solution.Marginals).ToProbabilities()

            solution.Converged && allWithin 1e-9 softmax solution.Marginals)

[<Law>]
let ``the softmax solver reports its true residual and never ends above its start`` () : Property =
    forAll (Cases.zip (PairwiseGames.whole 1 4) (Cases.logUniform 1e-3 1e3)) (fun (game, beta) ->
        let solution, n = SoftmaxField.solve beta game, float game.Players

        let softmax =
            Distribution.FromLogWeights(logWeights beta game solution.Marginals).ToProbabilities()

        let residual =
            Array.map2 (fun p q -> abs (p - q)) softmax solution.Marginals |> Array.max

        let value =
            (JoinOrLeave.independentPolicy (Array.create game.Players (1.0 / n))).Expectation(game.ToGame().ToTable())

        within 1e-11 residual solution.Residual
        && solution.FreeEnergy <= -value - log n / beta + 1e-9)
