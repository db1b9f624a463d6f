module GtFep.Laws.AttentionLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Fact>]
let ``attention averages the values by the softmax of the scaled scores`` () : unit =
    let query, keys =
        [| log 3.0; 0.0; 0.0; 0.0 |], [| [| 1.0; 0.0; 0.0; 0.0 |]; [| 0.0; 5.0; 0.0; 0.0 |] |]

    let output =
        Attention.attend 2.0 [| query |] keys [| [| 4.0; 0.0 |]; [| 0.0; 8.0 |] |]

    Assert.True(allWithin 1e-14 [| 3.0; 2.0 |] output[0])
    refuses (fun () -> Attention.weights 1.0 [| 1.0 |] keys)

[<Fact>]
let ``queries and keys couple a pair by the mean of its two scores`` () : unit =
    let game = Attention.game [| [| 1.0 |]; [| 2.0 |] |] [| [| 3.0 |]; [| 10.0 |] |]
    Assert.Equal<float[]>([| 0.0; 0.0; 0.0; 8.0 |], game.ToGame().ToTable())

[<Law>]
let ``pruning removes every head, always the cheapest`` () : Property =
    forAll (Games.whole 1 6) (fun game ->
        let steps = Pruning.order game

        let before =
            steps
            |> Array.scan (fun (left: Coalition) step -> left.Without step.Head) (Coalition.Grand game.Players)

        Array.last before = Coalition.Empty
        && steps
           |> Array.indexed
           |> Array.forall (fun (i, step) ->
               step.Loss = Pruning.loss step.Head before[i] game
               && step.Loss =
                   Array.min (before[i].Members |> Array.map (fun head -> Pruning.loss head before[i] game))
               && step.RemainingValue = game.Value before[i + 1]))
