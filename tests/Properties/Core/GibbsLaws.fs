module GtFep.Laws.GibbsLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private cases = Cases.zip (Games.upTo 8) Cases.inverseTemperature

let private plainMarginals (beta: float) (game: Game) =
    let p = (Gibbs.distribution beta game).ToProbabilities()
    Array.init game.Players (fun i -> p |> Array.mapi (fun mask x -> float ((mask >>> i) &&& 1) * x) |> Array.sum)

let private matchesPlain (game: Game, beta: float) =
    let summary, expected =
        Gibbs.summary beta game, LogSpace.sumExp (game.ToTable() |> Array.map ((*) beta))

    within (1e-12 * (1.0 + abs expected)) expected summary.LogPartition
    && allWithin 1e-12 (plainMarginals beta game) summary.Marginals

[<Law>]
let ``one pass matches the sums over the distribution`` () : Property = forAll cases matchesPlain

[<Fact>]
let ``it does so at every size`` () : unit =
    for players in 0..16 do
        Assert.True(matchesPlain (Game.ofTable (gaussians (uint64 players) (1 <<< players)), 2.0), $"{players} players")

[<Law>]
let ``shifting all values leaves the distribution alone`` () : Property =
    forAll (Cases.zip (Games.whole 1 5) Cases.inverseTemperature) (fun (game, beta) ->
        let shifted = Game.ofTable (game.ToTable() |> Array.map ((+) 1e6))
        (Gibbs.distribution beta game).ToProbabilities() = (Gibbs.distribution beta shifted).ToProbabilities())

[<Fact>]
let ``ties stay exact at a precision and values of a million`` () : unit =
    let game = Game.ofTable [| -1e6; 1e6; 0.0; 1e6 |]
    let gibbs = Gibbs.distribution 1e6 game
    Assert.True(allWithin 1e-15 [| 0.0; 0.5; 0.0; 0.5 |] (gibbs.ToProbabilities()))
    Assert.Equal<float[]>([| 1.0; 0.5 |], Gibbs.marginals 1e6 game)
    Assert.Equal(1e12 + log 2.0, Gibbs.logPartition 1e6 game)
    Assert.Equal(-1e6 - log 2.0 / 1e6, Gibbs.freeEnergy 1e6 gibbs game, 1e-9)

[<Fact>]
let ``exact samples have the marginals`` () : unit =
    let game, count = Game.ofTable (gaussians 1UL 32), 40_000
    let draws = Gibbs.sample count (RandomStream 2UL) 2.0 game

    let shares =
        Array.init 5 (fun i ->
            draws
            |> Array.averageBy (fun coalition -> if coalition.Contains i then 1.0 else 0.0))

    Assert.True(allWithin (2.5 / sqrt (float count)) (Gibbs.marginals 2.0 game) shares)

[<Fact>]
let ``the inverse temperature must be finite and positive`` () : unit =
    for beta in [ 0.0; -1.0; nan; infinity ] do
        refuses (fun () -> Gibbs.summary beta (Game.ofTable [| 0.0; 1.0 |]))
        refuses (fun () -> Gibbs.distribution beta (Game.ofTable [| 0.0; 1.0 |]))
