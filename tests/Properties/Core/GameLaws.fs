module GtFep.Laws.GameLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Law>]
let ``a table and a function describe the same game`` () : Property =
    forAll (Games.upTo 6) (fun game ->
        let table, computed = game.ToTable(), Game.ofFunction game.Players game.Value

        computed.Tabulate().ToTable() = table
        && computed.Baseline = table[0]
        && computed.GrandValue = Array.last table)

[<Fact>]
let ``a game shares no array with its caller`` () : unit =
    let values = [| 1.0; 2.0 |]
    let game = Game.ofTable values
    values[0] <- 9.0
    game.ToTable().[1] <- 9.0
    Assert.Equal<float[]>([| 1.0; 2.0 |], game.ToTable())

[<Fact>]
let ``bad values and oversized games are refused`` () : unit =
    refuses (fun () -> Game.ofTable [| 0.0; 1.0; 2.0 |])
    refuses (fun () -> Game.ofTable [| 0.0; nan |])
    refuses (fun () -> (Game.ofFunction 2 (fun _ -> infinity)).GrandValue)
    refuses (fun () -> (Game.ofTable [| 0.0; 1.0 |]).Value(Coalition.Of(0, 1)))
    refuses (fun () -> Shapley.exact (Game.ofFunction 40 (fun _ -> 0.0)))
