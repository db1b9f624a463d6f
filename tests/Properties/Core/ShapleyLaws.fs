module GtFep.Laws.ShapleyLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Fact>]
let ``one pass matches the dividend formula at every size`` () : unit =
    for players in 0..18 do
        let table = gaussians (uint64 players) (1 <<< players)
        // The reference is the less exact: its dividends grow as 2^(N/2).
        Assert.True(
            allWithin 1e-9 (Plain.shapley float table) (Shapley.exact (Game.ofTable table)),
            $"{players} players"
        )

[<Fact>]
let ``a game with more rows than columns has its known values`` () : unit =
    // (Σw)² has dividends w_i² and 2·w_i·w_j, so ξ_i = w_i·Σw.
    let weights = gaussians 1UL 21

    let sums =
        weights
        |> Array.fold (fun sums w -> Array.append sums (Array.map ((+) w) sums)) [| 0.0 |]

    let game = Game.ofTable (sums |> Array.map (fun sum -> sum * sum))
    Assert.True(allWithin 1e-11 (weights |> Array.map ((*) (Array.sum weights))) (Shapley.exact game))

[<Law>]
let ``a null player gets exactly nothing`` () : Property =
    forAll (Cases.zip seeds (Cases.whole 0 8)) (fun (seed, place) ->
        let table, player = gaussians seed 512, int place
        Shapley.exact(Game.ofTable (Array.init 512 (fun mask -> table[mask &&& ~~~(1 <<< player)])))[player] = 0.0)

[<Law>]
let ``sampled values are efficient and count their evaluations`` () : Property =
    forAll (Cases.zip (Games.upTo 6) seeds) (fun (game, seed) ->
        let calls = ref 0L

        let counted =
            Game.ofFunction game.Players (fun coalition ->
                calls.Value <- calls.Value + 1L
                game.Value coalition)

        let estimate = Shapley.sampled 5 (RandomStream seed) counted

        within (roundingOf game) (game.GrandValue - game.Baseline) (Array.sum estimate.Values)
        && estimate.Evaluations = calls.Value)

[<Fact>]
let ``sampling errors have the mean and the size that the standard errors promise`` () : unit =
    let game = Game.ofTable (gaussians 5UL 64)
    let exact = Shapley.exact game

    let scores =
        Array.init 1000 (fun seed ->
            let estimate = Shapley.sampled 200 (RandomStream(uint64 seed)) game

            (estimate.Values[seed % 6] - exact[seed % 6])
            / estimate.StandardErrors[seed % 6])

    Assert.Equal(0.0, Array.average scores, 5.0 / sqrt 1000.0)
    Assert.Equal(1.0, scores |> Array.averageBy (fun z -> z * z), 5.0 * sqrt (2.0 / 1000.0))
