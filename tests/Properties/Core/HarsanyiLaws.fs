module GtFep.Laws.HarsanyiLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Law>]
let ``dividends rebuild their game`` () : Property =
    forAll (Games.upTo 6) (fun game ->
        allWithin (roundingOf game) (game.ToTable()) (Harsanyi.toGame(Harsanyi.dividends game).ToTable()))

[<Law>]
let ``one dividend is its entry in the table of all`` () : Property =
    forAll (Games.upTo 5) (fun game ->
        let all = Harsanyi.dividends game

        allWithin
            (roundingOf game)
            all
            (Array.init all.Length (fun mask -> Harsanyi.dividend (Coalition.FromMask(uint64 mask)) game)))

[<Fact>]
let ``a dividend can be had from a game of any size`` () : unit =
    let squares = Game.ofFunction 500 (fun coalition -> float coalition.Size ** 2.0)
    Assert.Equal(2.0, Harsanyi.dividend (Coalition.Of(3, 499)) squares)
    Assert.Equal(0.0, Harsanyi.dividend (Coalition.Of(3, 70, 499)) squares)
