module GtFep.Laws.CoalitionLaws

open System
open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private player = Cases.whole 0 200 |> Cases.convert int float
let private players = Cases.array 0 12 player

[<Law>]
let ``a coalition is the set of its players`` () : Property =
    forAll (Cases.zip players player) (fun (list, probe) ->
        let coalition, model = Coalition.Of list, Set.ofArray list

        coalition.Members = Set.toArray model
        && coalition.Size = model.Count
        && coalition.Span = Array.fold max -1 list + 1
        && coalition.Contains probe = model.Contains probe)

[<Law>]
let ``adding and removing players gives the coalition built afresh`` () : Property =
    forAll (Cases.zip players player) (fun (list, extra) ->
        let added, fresh =
            (Coalition.Of list).With extra, Coalition.Of(Array.append list [| extra |])

        let removed, without =
            added.Without extra, Coalition.Of(Array.filter ((<>) extra) list)

        added = fresh
        && removed = without
        && added <> removed
        && removed.GetHashCode() = without.GetHashCode())

[<Law>]
let ``subsets are those of sets`` () : Property =
    forAll (Cases.zip players players) (fun (a, b) ->
        let union = Coalition.Of(Array.append a b)

        (Coalition.Of a).IsSubsetOf union
        && union.IsSubsetOf(Coalition.Of a) = Set.isSubset (set b) (set a))

[<Fact>]
let ``a mask holds the first 64 players and no more`` () : unit =
    Assert.Equal(0x8000000000000005UL, Coalition.Of(0, 2, 63).Mask)

    Assert.Throws<InvalidOperationException>(fun () -> Coalition.Empty.With(64).Mask |> ignore)
    |> ignore

    refuses (fun () -> Coalition.Of(0, -1))
