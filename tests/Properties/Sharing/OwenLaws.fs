module GtFep.Laws.OwenLaws

open System
open System.Collections.Generic
open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private randomGroups (seed: uint64) (players: int) =
    let random = RandomStream seed
    let count = 1 + random.NextInt players

    Array.init players id
    |> Array.groupBy (fun _ -> random.NextInt count)
    |> Array.map (fun (_, members) -> Coalition.Of members)

let private forGroupedGames (law: Coalition[] -> Game -> bool) =
    forAll (Cases.zip (Games.upTo 5) seeds) (fun (game, seed) -> law (randomGroups seed game.Players) game)

let private orders (items: int list) =
    let insertEverywhere (shorter: int list list) (item: int) =
        [
            for order in shorter do
                for place in 0 .. order.Length -> List.insertAt place item order
        ]

    List.fold insertEverywhere [ [] ] items

/// The definition: the mean marginal contribution over the orders that keep each group together.
let private byOrders (groups: Coalition[]) (game: Game) =
    let keepsTogether (order: int list) =
        groups
        |> Array.forall (fun group ->
            List.findIndexBack group.Contains order - List.findIndex group.Contains order < group.Size)

    let allowed = orders [ 0 .. game.Players - 1 ] |> List.filter keepsTogether

    Array.init game.Players (fun player ->
        allowed
        |> List.averageBy (fun order ->
            let before = Coalition.Of(List.takeWhile ((<>) player) order)
            game.Value(before.With player) - game.Value before))

let private sumsToGroups (tolerance: float) (groups: Coalition[]) (owen: OwenValues) =
    groups
    |> Array.map (fun group -> group.Members |> Array.sumBy (Array.get owen.Values))
    |> allWithin tolerance owen.GroupValues

/// An estimate, and the batches that it asked for.
let private estimate (budget: int) (seed: uint64) (groups: Coalition[]) (game: Game) =
    let batches = List<Coalition[]>()

    let evaluate (coalitions: Coalition[]) =
        batches.Add coalitions
        Array.map game.Value coalitions

    let owen =
        OwenEstimator.estimateInBatches budget (RandomStream seed) groups game.Players (Func<_, _> evaluate)

    owen, batches.ToArray()

let private blocks (size: int) (players: int) =
    Array.init players id
    |> Array.chunkBySize size
    |> Array.map (fun members -> Coalition.Of members)

let private sparseDividends (seed: uint64) (players: int) (largest: int) =
    let random = RandomStream seed

    Array.init (3 * players) (fun _ ->
        let members =
            Array.init (1 + random.NextInt largest) (fun _ -> random.NextInt players)

        {
            Coalition = Coalition.Of members
            Score = random.NextGaussian()
        })

[<Law>]
let ``Owen values average over the orders that keep groups together`` () : Property =
    forGroupedGames (fun groups game ->
        let owen = Owen.exact groups game

        allWithin (roundingOf game) (byOrders groups game) owen.Values
        && sumsToGroups (roundingOf game) groups owen)

[<Law>]
let ``one group, or a group for each player, gives Shapley values`` () : Property =
    forAll (Games.upTo 6) (fun game ->
        [ blocks 1 game.Players; blocks game.Players game.Players ]
        |> List.forall (fun groups -> allWithin (roundingOf game) (Shapley.exact game) (Owen.exact groups game).Values))

[<Law>]
let ``the closed forms for dividends and airports match the table`` () : Property =
    forAll seeds (fun seed ->
        let groups, dividends = randomGroups seed 6, sparseDividends seed 6 5
        let costs = gaussians seed 6 |> Array.map (fun x -> round (abs (3.0 * x)))

        allWithin
            1e-12
            (Owen.exact groups (DividendGame.game 6 dividends)).Values
            (Owen.ofDividends groups 6 dividends).Values
        && allWithin 1e-12 (Owen.exact groups (Airport.game costs)).Values (Owen.ofAirport groups costs).Values)

[<Law>]
let ``a budget of the coalitions needed is exact, and spends just those`` () : Property =
    forGroupedGames (fun groups game ->
        let needed = int (Owen.coalitionsNeeded groups)
        let owen, batches = estimate needed 1UL groups game
        let asked = Array.concat batches
        owen.IsExact && asked.Length = needed && (Array.distinct asked).Length = needed)

[<Fact>]
let ``an estimate keeps its budget, repeats nothing, and sums to the groups' values`` () : unit =
    for seed in 1UL .. 12UL do
        let players = if seed % 4UL = 0UL then 70 else 14
        let groups = randomGroups seed players
        let game = DividendGame.game players (sparseDividends seed players 4)
        let budget = OwenEstimator.minBudget groups + 40 * int (seed % 3UL)
        let owen, batches = estimate budget seed groups game
        let asked = Array.concat batches
        Assert.InRange(asked.Length, 2, budget)
        Assert.Equal(asked.Length, (Array.distinct asked).Length)
        Assert.InRange(batches.Length, 1, 8)
        Assert.True(sumsToGroups 1e-11 groups owen)
        Assert.Equal(game.GrandValue - game.Baseline, Array.sum owen.Values, 1e-11)

[<Fact>]
let ``mirrored walks are exact on a pairwise game`` () : unit =
    let groups, dividends = blocks 10 30, sparseDividends 3UL 30 2
    let owen, _ = estimate 400 1UL groups (DividendGame.game 30 dividends)
    Assert.False owen.IsExact
    Assert.True(allWithin 1e-12 (Owen.ofDividends groups 30 dividends).Values owen.Values)

[<Theory; InlineData 100; InlineData 500>]
let ``95% intervals cover 90 to 98% of Owen values`` (budget: int) : unit =
    let groups = blocks 6 24

    let hits (seed: uint64) =
        let dividends = sparseDividends seed 24 8
        let owen, _ = estimate budget seed groups (DividendGame.game 24 dividends)

        ((Owen.ofDividends groups 24 dividends).Values, owen.Values, owen.StandardErrors)
        |||> Array.map3 (fun truth value error -> if within (1.96 * error) truth value then 1.0 else 0.0)

    Assert.InRange([| 1UL .. 60UL |] |> Array.collect hits |> Array.average, 0.90, 0.98)

[<Fact>]
let ``groups must hold each player once, and the budget must suffice`` () : unit =
    let game = Game.ofTable (gaussians 1UL 8)
    refuses (fun () -> Owen.exact [| Coalition.Of(0, 1) |] game)
    refuses (fun () -> Owen.exact [| Coalition.Of(0, 1); Coalition.Of(1, 2) |] game)
    refuses (fun () -> Owen.exact [| Coalition.Grand 3; Coalition.Empty |] game)
    refuses (fun () -> Owen.exact (blocks 40 40) (Game.ofFunction 40 (fun _ -> 0.0)))
    refuses (fun () -> estimate 5 1UL (blocks 3 3) game)
