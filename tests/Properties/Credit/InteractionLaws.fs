module GtFep.Laws.InteractionLaws

open System.Numerics
open Xunit
open FsCheck
open MathNet.Numerics
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private size (mask: int) = BitOperations.PopCount(uint32 mask)
let private masks (game: Game) = [| 0 .. (1 <<< game.Players) - 1 |]

let private value (game: Game) (mask: int) =
    game.Value(Coalition.FromMask(uint64 mask))

/// The joint effect of `group` on top of the disjoint coalition `others`.
let private derivative (game: Game) (group: int) (others: int) =
    masks game
    |> Array.filter (fun part -> part &&& ~~~group = 0)
    |> Array.sumBy (fun part -> pown -1.0 (size group - size part) * value game (others ||| part))

let private averageDerivative (weightOfSize: int -> float) (game: Game) (group: int) =
    masks game
    |> Array.filter (fun others -> others &&& group = 0)
    |> Array.sumBy (fun others -> weightOfSize (size others) * derivative game group others)

let private forAllOrders (law: Game -> int -> bool) =
    forAll (Cases.zip (Games.upTo 6) seeds) (fun (game, seed) -> law game (1 + int seed % max 1 game.Players))

let private matches (game: Game) (expected: int -> float) (scores: CoalitionScore[]) =
    scores
    |> Array.forall (fun s -> within (10.0 * roundingOf game) (expected (int s.Coalition.Mask)) s.Score)

let private efficientIndices =
    [
        InteractionIndex.KShapley
        InteractionIndex.ShapleyTaylor
        InteractionIndex.FaithfulShapley
    ]

[<Law>]
let ``Banzhaf is the plain mean of marginal contributions`` () : Property =
    forAll (Games.upTo 7) (fun game ->
        let mean (player: int) =
            averageDerivative (fun _ -> pown 0.5 (game.Players - 1)) game (1 <<< player)

        allWithin (roundingOf game) (Array.init game.Players mean) (Banzhaf.exact game))

[<Law>]
let ``SII is Grabisch and Roubens's mean of derivatives`` () : Property =
    forAllOrders (fun game order ->
        let expected (group: int) =
            let rest = game.Players - size group
            averageDerivative (fun t -> 1.0 / (float (rest + 1) * SpecialFunctions.Binomial(rest, t))) game group

        let scores = Interactions.exact InteractionIndex.ShapleyInteraction order game

        float scores.Length = Interactions.groupCount order game.Players
        && matches game expected scores)

[<Law>]
let ``STII is the derivative at the empty coalition, and its mean at the top order`` () : Property =
    forAllOrders (fun game order ->
        let n = game.Players

        Interactions.exact InteractionIndex.ShapleyTaylor order game
        |> matches game (fun group ->
            if size group < order then
                derivative game group 0
            else
                averageDerivative (fun t -> float order / float n / SpecialFunctions.Binomial(n - 1, t)) game group))

[<Law>]
let ``k-SII agrees with SII at its top order`` () : Property =
    forAllOrders (fun game order ->
        let top (index: InteractionIndex) =
            Interactions.exact index order game
            |> Array.filter (fun s -> s.Coalition.Size = order)
            |> Array.map _.Score

        allWithin (roundingOf game) (top InteractionIndex.ShapleyInteraction) (top InteractionIndex.KShapley))

[<Law>]
let ``FSII solves the normal equations of its constrained fit`` () : Property =
    forAllOrders (fun game order ->
        let n = game.Players
        let scores = Interactions.exact InteractionIndex.FaithfulShapley order game
        let fit = DividendGame.game n scores

        // At the optimum the gradient is the same for every group: the multiplier of the constraint at N.
        let gradient (group: CoalitionScore) =
            masks game
            |> Array.filter (fun mask -> size mask < n && int group.Coalition.Mask &&& ~~~mask = 0)
            |> Array.sumBy (fun mask ->
                let s = size mask

                (value game mask - game.Baseline - value fit mask)
                / (SpecialFunctions.Binomial(n, s) * float (s * (n - s))))

        scores
        |> Array.forall (fun group -> within (10.0 * roundingOf game) (gradient scores[0]) (gradient group)))

[<Law>]
let ``the efficient indices, shared out equally, give the Shapley values`` () : Property =
    forAllOrders (fun game order ->
        efficientIndices
        |> List.forall (fun index ->
            DividendGame.shapley game.Players (Interactions.exact index order game)
            |> allWithin (10.0 * roundingOf game) (Shapley.exact game)))

[<Law>]
let ``a list of dividends gives the indices of its table, in the same order`` () : Property =
    forAllOrders (fun game order ->
        let listed =
            Harsanyi.dividends game
            |> Array.mapi (fun mask d ->
                {
                    Coalition = Coalition.FromMask(uint64 mask)
                    Score = d
                })

        InteractionIndex.ShapleyInteraction :: efficientIndices
        |> List.forall (fun index ->
            (Interactions.exact index order game, Interactions.ofDividends index order game.Players listed)
            ||> Array.forall2 (fun a b ->
                a.Coalition = b.Coalition && within (10.0 * roundingOf game) a.Score b.Score)))

[<Fact>]
let ``orders out of range and lists past the limit are refused before any evaluation`` () : unit =
    let untouched (players: int) =
        Game.ofFunction players (fun _ -> failwith "evaluated")

    refuses (fun () -> Interactions.exact InteractionIndex.KShapley 0 (untouched 3))
    refuses (fun () -> Interactions.exact InteractionIndex.KShapley 4 (untouched 3))
    refuses (fun () -> Interactions.exact InteractionIndex.KShapley 13 (untouched 26))
    refuses (fun () -> Interactions.exact (enum 9) 1 (untouched 3))
