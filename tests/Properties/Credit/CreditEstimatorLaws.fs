module GtFep.Laws.CreditEstimatorLaws

open System
open Xunit
open GtFep.Theory
open GtFep.Laws.Law

let private within (budget: int) : CreditRequest =
    {
        Budget = budget
        Tolerance = 0.0
        Index = Nullable()
    }

let private estimate (request: CreditRequest) (seed: int) (game: Game) =
    CreditEstimator.estimate
        request
        (RandomStream(uint64 seed))
        game.Players
        (Array.map (game.Value >> Array.singleton))

/// Readings whose noise grows with the coalition.
let private noisy (repeats: int) (request: CreditRequest) (seed: int) (game: Game) =
    let noise = RandomStream(uint64 seed).Split "noise"

    let read (team: Coalition) =
        Array.init repeats (fun _ -> game.Value team + (0.1 + 0.05 * float team.Size) * noise.NextGaussian())

    CreditEstimator.estimate request (RandomStream(uint64 seed)) game.Players (Array.map read)

let private coverage (truth: float[]) (scores: UncertainScores) =
    Array.init truth.Length (fun i ->
        if abs (scores.Values[i] - truth[i]) <= scores.Margins[i] then
            1.0
        else
            0.0)
    |> Array.average

let private relativeError (truth: float[]) (scores: UncertainScores) =
    sqrt (
        Array.sum (Array.map2 (fun a b -> pown (a - b) 2) truth scores.Values)
        / Array.sumBy (fun a -> a * a) truth
    )

/// Four tanh units, so that groups of every size interact.
let private network (players: int) (seed: int) =
    let units = Array.chunkBySize players (gaussians (uint64 seed) (4 * players))

    let value (team: Coalition) =
        units
        |> Array.sumBy (fun weights -> tanh (0.4 * Array.sumBy (Array.get weights) team.Members))

    Game.ofFunction players value

let private pairwise (players: int) =
    let dividends = gaussians 5UL (players * players)
    PairwiseGame.FromDividends(1.0, gaussians 6UL players, fun i j -> dividends[i * players + j]).ToGame()

[<Theory; InlineData 4; InlineData 12; InlineData 70>]
let ``a game of pairs is exact from 2N + 2 evaluations on`` (players: int) : unit =
    let game = pairwise players
    let grand = Coalition.Grand players

    let truth =
        Array.init players (fun i ->
            0.5
            * (game.Value(Coalition.Of i) - game.Baseline + game.GrandValue
               - game.Value(grand.Without i)))

    for budget in [ 2 * players + 2; 2 * players + 5; 3 * players + 3 ] do
        let found = estimate (within budget) budget game
        Assert.InRange(found.Evaluations, 1, budget)
        Assert.True(allWithin 1e-9 truth found.Shapley.Values)
        Assert.True(allWithin 1e-9 truth found.Banzhaf.Values)

[<Fact>]
let ``one dividend of three is not mistaken for a game of pairs`` () : unit =
    let pairs = pairwise 10

    let game =
        Game.ofFunction 10 (fun team -> pairs.Value team + (if Coalition.Of(0, 1, 2).IsSubsetOf team then 6.0 else 0.0))

    // Taken for pairwise, each of the three would be off by 1.
    for seed in 1..6 do
        Assert.True(allWithin 0.2 (Shapley.exact game) (estimate (within 120) seed game).Shapley.Values)

[<Fact>]
let ``on small smooth games it is far closer than permutation sampling, with honest intervals`` () : unit =
    let runs =
        Array.init 24 (fun seed ->
            let game = (network 11 seed).Tabulate()
            let found = estimate (within 90) seed game
            let plain = Shapley.sampled 9 (RandomStream(uint64 seed)) game
            let truth = Shapley.exact game

            {|
                Ratio =
                    relativeError truth found.Shapley
                    / relativeError
                        truth
                        { found.Shapley with
                            Values = plain.Values
                        }
                Shapley = coverage truth found.Shapley
                Banzhaf = coverage (Banzhaf.exact game) found.Banzhaf
            |})

    Assert.InRange(runs |> Array.averageBy _.Ratio, 0.0, 0.5)
    Assert.InRange(runs |> Array.averageBy _.Shapley, 0.88, 0.995)
    Assert.InRange(runs |> Array.averageBy _.Banzhaf, 0.88, 0.995)

/// Chance would need about 300 draws to meet all 64 coalitions of the six.
[<Fact>]
let ``the model seeks out the coalitions of the few players that matter`` () : unit =
    for seed in 1..3 do
        let ofSix = gaussians (uint64 seed) 64
        let game = Game.ofFunction 14 (fun team -> ofSix[int (team.Mask &&& 63UL)])
        Assert.InRange(relativeError (Shapley.exact game) (estimate (within 150) seed game).Shapley, 0.0, 0.05)

[<Fact>]
let ``every index of order two is approached, and in the order of the exact one`` () : unit =
    let game = (network 8 3).Tabulate()

    for index in Enum.GetValues<InteractionIndex>() do
        let found =
            estimate
                { within 200 with
                    Index = Nullable index
                }
                1
                game

        let truth = Interactions.exact index 2 game
        Assert.Equal<Coalition>(truth |> Array.map _.Coalition, found.Groups)
        Assert.InRange(relativeError (truth |> Array.map _.Score) found.Interactions, 0.0, 0.01)

[<Fact>]
let ``past the model's limit, a sample of what it leaves makes all scores of a rough game converge`` () : unit =
    let game = Game.ofTable (gaussians 2UL 2048)

    let request =
        { within 2040 with
            Index = Nullable InteractionIndex.FaithfulShapley
        }

    let found = estimate request 1 game

    let truth =
        Interactions.exact InteractionIndex.FaithfulShapley 2 game |> Array.map _.Score

    Assert.InRange(relativeError (Shapley.exact game) found.Shapley, 0.0, 0.02)
    Assert.InRange(relativeError (Banzhaf.exact game) found.Banzhaf, 0.0, 0.15)
    Assert.InRange(relativeError truth found.Interactions, 0.0, 0.04)
    Assert.InRange(coverage truth found.Interactions, 0.8, 1.0)

[<Fact>]
let ``Banzhaf values of a large vote are covered`` () : unit =
    let weights = Array.init 24 (fun i -> int64 (1 + i * i / 30))
    let quota = Array.sum weights / 2L + 1L
    let truth = WeightedVote.banzhaf quota weights

    let runs =
        Array.init 12 (fun seed -> (estimate (within 400) seed (WeightedVote.game quota weights)).Banzhaf)

    Assert.InRange(runs |> Array.averageBy (coverage truth), 0.88, 0.995)
    Assert.InRange(runs |> Array.averageBy (relativeError truth), 0.0, 0.5)

[<Fact>]
let ``a few dividends among many players give their Banzhaf values`` () : unit =
    let dividend (members: int[]) (score: float) =
        {
            Coalition = Coalition.Of members
            Score = score
        }

    let dividends =
        [|
            dividend [| 0; 1; 2 |] 4.0
            dividend [| 2; 7; 9; 20 |] -8.0
            dividend [| 5; 6; 7 |] 2.0
        |]

    let found = estimate (within 500) 1 (DividendGame.game 24 dividends)
    Assert.True(allWithin 1e-3 (DividendGame.banzhaf 24 dividends) found.Banzhaf.Values)

[<Theory; InlineData(14, 3, 100); InlineData(50, 2, 60); InlineData(128, 2, 300)>]
let ``with repeats, intervals include the noise at every budget`` (budget: int) (repeats: int) (runs: int) : unit =
    let game = (network 7 1).Tabulate()
    let truth = Shapley.exact game

    let covered =
        Array.init runs (fun seed -> coverage truth (noisy repeats (within budget) seed game).Shapley)

    Assert.InRange(Array.average covered, 0.90, 0.98)

[<Fact>]
let ``a tolerance stops early, once every interval is within it`` () : unit =
    for players, tolerance in [ 14, 0.03; 24, 0.08 ] do
        let found =
            estimate
                { within 16_000 with
                    Tolerance = tolerance
                }
                1
                (network players 2)

        Assert.InRange(Array.max found.Shapley.Margins, 0.0, tolerance)
        Assert.InRange(found.Evaluations, 2 * players, 8000)

[<Fact>]
let ``a tolerance below the noise does not use up the budget`` () : unit =
    let found = noisy 2 { within 512 with Tolerance = 1e-4 } 1 (network 9 2)
    Assert.InRange(found.NoiseMargin, 0.01, 1.0)
    Assert.InRange(found.Evaluations, 24, 400)

let private errorsOf (arePaired: bool) (players: int) (readings: float[][]) =
    let all: RepeatedReadings =
        {
            Players = players
            Coalitions = Array.init readings.Length (uint64 >> Coalition.FromMask)
            Values = readings
            ArePaired = arePaired
        }

    Noise.propagate all (Game.ofTable >> Shapley.exact) (Array.zeroCreate players)

[<Fact>]
let ``errors of a table follow the closed form, and a shift that a whole seed shares cancels`` () : unit =
    // Each mean has variance 1, and each of the four has weight ±1/2.
    let readings = Array.init 4 (fun mask -> [| float mask - 1.0; float mask + 1.0 |])
    Assert.True(allWithin 1e-12 [| 1.0; 1.0 |] (errorsOf false 2 readings).StandardErrors)
    Assert.True(allWithin 1e-3 [| 2.776; 2.776 |] (errorsOf false 2 readings).Margins)
    Assert.True(allWithin 1e-12 [| 0.0; 0.0 |] (errorsOf true 2 readings).StandardErrors)

[<Fact>]
let ``errors of a large table, which are simulated, agree with the closed form`` () : unit =
    let request = within 8192
    let read = Array.map (fun (_: Coalition) -> [| -1.0; 1.0 |])

    let closed =
        (CreditEstimator.estimate request (RandomStream 1UL) 13 read).Shapley.StandardErrors

    let simulated =
        (errorsOf false 13 (Array.create 8192 [| -1.0; 1.0 |])).StandardErrors

    Assert.True(allWithin (0.2 * closed[0]) closed simulated)
