module GtFep.Laws.StructuredGameLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private forAllSizes (law: RandomStream -> int -> bool) =
    forAll (Cases.zip seeds (Cases.whole 1 10)) (fun (seed, players) -> law (RandomStream seed) (int players))

let private agreeWithTable (game: Game) (shapley: float[]) (banzhaf: float[]) =
    allWithin (roundingOf game) (Shapley.exact game) shapley
    && allWithin (roundingOf game) (Banzhaf.exact game) banzhaf

[<Law>]
let ``a vote's closed forms match its table, with dummies, dictators and common factors`` () : Property =
    forAllSizes (fun random players ->
        let factor = int64 (1 + random.NextInt 3)

        let weights =
            Array.init players (fun i -> factor * int64 (random.NextInt 9 + (if i = 0 then 1 else 0)))

        let quota = 1L + int64 (random.NextInt(int (Array.sum weights)))

        agreeWithTable
            (WeightedVote.game quota weights)
            (WeightedVote.shapley quota weights)
            (WeightedVote.banzhaf quota weights))

[<Law>]
let ``an airport's closed forms match its table, with ties and zero costs`` () : Property =
    forAllSizes (fun random players ->
        let costs = Array.init players (fun _ -> 0.5 * float (random.NextInt 6))
        agreeWithTable (Airport.game costs) (Airport.shapley costs) (Airport.banzhaf costs))

[<Law>]
let ``a dividend game's closed forms and table match its values`` () : Property =
    forAllSizes (fun random players ->
        let dividends =
            Array.init 12 (fun _ ->
                {
                    Coalition = Coalition.FromMask(uint64 (random.NextInt(1 <<< players)))
                    Score = random.NextGaussian()
                })

        let game = DividendGame.game players dividends

        agreeWithTable game (DividendGame.shapley players dividends) (DividendGame.banzhaf players dividends)
        && allWithin (roundingOf game) (game.ToTable()) ((DividendGame.tabulate players dividends).ToTable()))

[<Fact>]
let ``the Security Council has its textbook index`` () : unit =
    let index =
        WeightedVote.shapley 39L (Array.append (Array.create 5 7L) (Array.create 10 1L))

    Assert.Equal(421.0 / 2145.0, index[0], 1e-14)
    Assert.Equal(4.0 / 2145.0, index[14], 1e-14)

[<Fact>]
let ``a large holder among 999 small ones decides in as many places as it has votes`` () : unit =
    let weights = Array.append [| 100L |] (Array.create 999 1L)
    let index = WeightedVote.shapley 700L weights
    Assert.Equal(0.1, index[0], 1e-12)
    Assert.Equal(0.9 / 999.0, index[999], 1e-14)
    Assert.Equal(1.0, (WeightedVote.game 700L weights).Value(Coalition.Grand 601))
    Assert.Equal(0.0, (WeightedVote.game 700L weights).Value(Coalition.Grand 600))

[<Fact>]
let ``impossible structures are refused`` () : unit =
    refuses (fun () -> WeightedVote.game 0L [| 1L |])
    refuses (fun () -> WeightedVote.game 3L [| 1L; 1L |])
    refuses (fun () -> WeightedVote.game 1L [| 3L; -1L |])
    refuses (fun () -> WeightedVote.shapley 1_000_000_000L [| 999_999_999L; 999_999_998L |])
    refuses (fun () -> Airport.shapley [| -1.0 |])

    refuses (fun () ->
        DividendGame.shapley
            2
            [|
                {
                    Coalition = Coalition.Of 2
                    Score = 1.0
                }
            |])
