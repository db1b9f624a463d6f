module GtFep.Laws.EstimatorLaws

open System.Collections.Generic
open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

/// The estimate, and every coalition that it asked for.
let private watched (budget: int) (seed: uint64) (game: Game) =
    let asked = List<Coalition>()

    let spy =
        Game.ofFunction game.Players (fun coalition ->
            asked.Add coalition
            game.Value coalition)

    ShapleyEstimator.estimate budget (RandomStream seed) spy, List.ofSeq asked

let private keepsItsPromises (budget: int) (seed: uint64) (game: Game) =
    let estimate, asked = watched budget seed game

    asked.Length = estimate.Evaluations
    && asked.Length <= budget
    && asked.Length >= min budget (1 <<< min 30 game.Players) - 2
    && List.distinct asked = asked
    && estimate.StandardErrors
       |> Array.forall (fun error -> error >= 0.0 && error < infinity)
    && within
        (1e-9 * (1.0 + Array.sumBy abs estimate.Values))
        (game.GrandValue - game.Baseline)
        (Array.sum estimate.Values)

let private squaredError (truth: float[]) (values: float[]) =
    Array.map2 (fun a b -> (a - b) * (a - b)) truth values |> Array.average

let private coverage (truth: float[]) (estimate: ShapleyEstimate) =
    Array.init truth.Length (fun i ->
        if within (1.96 * estimate.StandardErrors[i]) truth[i] estimate.Values[i] then
            1.0
        else
            0.0)
    |> Array.average

let private repeated (runs: int) (budget: int) (game: Game) =
    Array.init runs (fun run -> ShapleyEstimator.estimate budget (RandomStream(uint64 (500 + run))) game)

/// All pairs interact, and nothing else does.
let private pairwise (players: int) (seed: uint64) =
    let dividends = gaussians seed (players * players)
    PairwiseGame.FromDividends(1.0, gaussians (seed + 1UL) players, fun i j -> dividends[i * players + j]).ToGame()

[<Law>]
let ``it keeps to the budget, asks nothing twice and is efficient`` () : Property =
    forAll (Cases.zip (Games.upTo 6) seeds) (fun (game, seed) -> keepsItsPromises (4 + int seed % 64) seed game)

[<Fact>]
let ``the same holds for pairs, a model and a sample with a pilot, up to a nearly full table`` () : unit =
    for players in [ 7; 8 ] do
        let rough = gaussians 4UL (1 <<< players)
        let wonOrLost = rough |> Array.map (fun value -> if value > 0.0 then 1.0 else 0.0)

        for game in [ pairwise players 3UL; Game.ofTable rough; Game.ofTable wonOrLost ] do
            for budget in [ 2 * players + 3; 127; (1 <<< players) - 2; (1 <<< players) - 1 ] do
                Assert.True(keepsItsPromises budget (uint64 budget) game, $"{players} players, budget {budget}")

[<Law>]
let ``a budget that covers the table gives exact values`` () : Property =
    forAll (Games.upTo 7) (fun game ->
        let estimate =
            ShapleyEstimator.estimate (1 <<< game.Players) (RandomStream 1UL) game

        estimate.IsExact
        && estimate.Values = Shapley.exact game
        && Array.forall ((=) 0.0) estimate.StandardErrors)

[<Fact>]
let ``a seed fixes the result, and a change of units by a power of two only scales it`` () : unit =
    let table = gaussians 8UL 512

    let estimate (seed: uint64) (unit: float) =
        (ShapleyEstimator.estimate 200 (RandomStream seed) (Game.ofTable (Array.map ((*) unit) table))).Values
        |> Array.map (fun value -> value / unit)

    Assert.Equal<float>(estimate 1UL 1.0, estimate 1UL (pown 2.0 -600))
    Assert.Equal<float>(estimate 1UL 1.0, estimate 1UL (pown 2.0 600))
    Assert.NotEqual<float>(estimate 1UL 1.0, estimate 2UL 1.0)

[<Fact>]
let ``on tosses of a coin, which are sampled, it is unbiased, and its intervals cover 90 to 98 percent`` () : unit =
    let coin (value: float) = if value > 0.0 then 1.0 else 0.0
    let game = Game.ofTable (Array.map coin (gaussians 9UL 1024))
    let truth, runs = Shapley.exact game, repeated 100 300 game
    Assert.InRange(runs |> Array.averageBy (coverage truth), 0.90, 0.98)

    for player in 0..9 do
        let spread = runs |> Array.averageBy (fun run -> run.StandardErrors[player])
        Assert.Equal(truth[player], runs |> Array.averageBy (fun run -> run.Values[player]), 4.0 * spread / sqrt 100.0)

[<Fact>]
let ``on a vote it beats permutation sampling, unpaired, with honest intervals`` () : unit =
    let weights = Array.init 30 (fun i -> int64 (1 + i * i / 40))
    let quota = Array.sum weights / 2L + 1L

    let game, truth =
        WeightedVote.game quota weights, WeightedVote.shapley quota weights

    let runs = repeated 20 300 game

    let plain =
        Array.init 20 (fun seed -> Shapley.sampled 11 (RandomStream(uint64 seed)) game)

    let error = runs |> Array.averageBy (fun run -> squaredError truth run.Values)
    Assert.InRange(error / (plain |> Array.averageBy (fun run -> squaredError truth run.Values)), 0.0, 0.3)
    Assert.InRange(runs |> Array.averageBy (coverage truth), 0.90, 0.98)

[<Fact>]
let ``a few rules about who is in and who is out are found`` () : unit =
    let game =
        Game.ofFunction 14 (fun c ->
            (if Coalition.Of(0, 1, 2).IsSubsetOf c then 3.0 else 0.0)
            + (if c.Contains 3 && not (c.Contains 4 || c.Contains 5) then
                   -2.0
               else
                   0.0)
            + (if c.Contains 6 || c.Contains 7 then 1.0 else 0.0))

    Assert.True(allWithin 1e-9 (Shapley.exact game) (ShapleyEstimator.estimate 500 (RandomStream 1UL) game).Values)

[<Fact>]
let ``it handles 1,000 players`` () : unit =
    let costs = gaussians 6UL 1000 |> Array.map abs
    let game, truth = Airport.game costs, Airport.shapley costs
    let estimate, asked = watched 3000 1UL game
    let plain = Shapley.sampled 3 (RandomStream 1UL) game
    Assert.Equal(3000, (List.distinct asked).Length)
    Assert.Equal(game.GrandValue, Array.sum estimate.Values, 1e-9)
    Assert.InRange(squaredError truth estimate.Values / squaredError truth plain.Values, 0.0, 0.3)
    Assert.InRange(coverage truth estimate, 0.90, 0.98)

[<Fact>]
let ``budgets out of range and broken evaluators are refused`` () : unit =
    let run (budget: int) (evaluate: Coalition[] -> float[]) =
        ShapleyEstimator.estimateInBatches budget (RandomStream 1UL) 40 evaluate

    refuses (fun () -> run 3 (Array.map (fun _ -> 0.0)))
    refuses (fun () -> run 1_000_001 (Array.map (fun _ -> 0.0)))
    refuses (fun () -> run 100 (Array.map (fun _ -> nan)))
    refuses (fun () -> run 100 (fun _ -> [| 0.0 |]))
