module GtFep.Laws.CreditRuleLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Law>]
let ``Harsanyi credit with all orders is the Shapley value`` () : Property =
    forAll (Games.upTo 5) (fun game ->
        allWithin (roundingOf game) (Shapley.exact game) (CreditRules.truncatedHarsanyi game.Players game))

[<Law>]
let ``uniform credit is efficient`` () : Property =
    forAll (Games.upTo 5) (fun game ->
        within (roundingOf game) (game.GrandValue - game.Baseline) (Array.sum (CreditRules.uniform game)))

[<Fact>]
let ``the rules give the glove game's known shares`` () : unit =
    let gloves = Game.ofTable [| 0.0; 0.0; 0.0; 0.0; 0.0; 1.0; 1.0; 1.0 |]
    Assert.Equal<float[]>([| 0.0; 0.0; 1.0 |], CreditRules.differenceRewards gloves)
    Assert.Equal<float[]>([| 0.5; 0.5; 1.0 |], CreditRules.truncatedHarsanyi 2 gloves)
