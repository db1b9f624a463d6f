module GtFep.Laws.RankingLaws

open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

/// Rounded, so that there are many ties.
let private forAllTables (law: float[] -> int -> bool) =
    forAll (Cases.zip seeds (Cases.whole 1 70)) (fun (seed, count) ->
        law (gaussians seed 64 |> Array.map round) (int count))

let private bySorting (count: int) (keep: CoalitionScore -> bool) (merit: float -> float) (table: float[]) =
    table
    |> Array.mapi (fun mask x ->
        {
            Coalition = Coalition.FromMask(uint64 mask)
            Score = x
        })
    |> Array.filter keep
    |> Array.sortBy (fun entry -> -(merit entry.Score), entry.Coalition.Size, entry.Coalition.Mask)
    |> Array.truncate count

[<Law>]
let ``the largest entries are the head of a full sort`` () : Property =
    forAllTables (fun table count ->
        Ranking.largest count table = bySorting count (fun e -> e.Coalition.Size > 0) abs table)

[<Law>]
let ``synergies and conflicts are groups beyond the noise, strongest first`` () : Property =
    forAllTables (fun table count ->
        Ranking.synergies count 0.5 table = bySorting count (fun e -> e.Coalition.Size > 1 && e.Score > 0.5) id table
        && Ranking.conflicts count 1.5 table =
            bySorting count (fun e -> e.Coalition.Size > 1 && e.Score < -1.5) (~-) table)

[<Law>]
let ``the likeliest coalitions have their Gibbs probabilities`` () : Property =
    forAllTables (fun table count ->
        let game = Game.ofTable table

        let expected =
            bySorting count (fun _ -> true) id ((Gibbs.distribution 0.7 game).ToProbabilities())

        (expected, Ranking.likeliest count 0.7 game)
        ||> Array.forall2 (fun a b -> a.Coalition = b.Coalition && within 1e-14 a.Score b.Score))
