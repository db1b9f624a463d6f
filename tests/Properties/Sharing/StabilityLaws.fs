module GtFep.Laws.StabilityLaws

open Fractions
open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private gains = Stability.exact Stakes.Gains

let private membersOf (mask: int) = Coalition.FromMask(uint64 mask).Members

/// The transfers that sum to 0, with whole entries from −3 to 3. No minor of zeros and ones up to 4 × 4 is above 3,
/// so for up to five players these include every edge of a cone that coalitions cut out.
let private transfers =
    let widen (vectors: int[] list) (_: int) =
        [
            for vector in vectors do
                for entry in -3 .. 3 -> Array.append vector [| entry |]
        ]

    List.scan widen [ [||] ] [ 1..5 ]
    |> List.map (List.filter (fun vector -> Array.sum vector = 0))

/// Each coalition but ∅ and N with its exact excess, for a game of whole numbers.
let private excesses (game: Game) (shares: Fraction[]) =
    let table = game.ToTable()

    [
        for mask in 1 .. table.Length - 2 do
            let paid =
                membersOf mask
                |> Array.fold (fun sum player -> sum + shares[player]) Fraction.Zero

            membersOf mask, Fraction(int64 (table[mask] - table[0])) - paid
    ]

/// Kohlberg's criterion: the coalitions at or above each excess are balanced. By Farkas's lemma, that is so just if
/// no transfer helps one of them and harms none, nor any player who is held at the value of standing alone.
let private meetsKohlberg (game: Game) (rational: bool) (shares: Fraction[]) =
    let all = excesses game shares

    let singles =
        all |> List.filter (fun (members, _) -> rational && members.Length = 1)

    let held = singles |> List.filter (fun (_, excess) -> excess.IsZero) |> List.map fst

    let isBalancedFrom (level: Fraction) =
        let worst = all |> List.filter (fun (_, excess) -> excess >= level) |> List.map fst

        transfers[game.Players]
        |> List.forall (fun transfer ->
            let change (members: int[]) =
                members |> Array.sumBy (Array.get transfer)

            let harms = List.exists (fun members -> change members < 0)

            harms held
            || harms worst
            || worst |> List.forall (fun members -> change members = 0))

    Array.reduce (+) shares = Fraction(int64 (game.GrandValue - game.Baseline))
    && singles |> List.forall (fun (_, excess) -> excess <= Fraction.Zero)
    && all |> List.map snd |> List.distinct |> List.forall isBalancedFrom

/// Equal awards up to each cap that sum to the amount.
let private equalAwards (amount: float) (caps: float[]) =
    let rising = Array.sort caps

    let level =
        Array.init caps.Length (fun k -> (amount - Array.sum rising[.. k - 1]) / float (caps.Length - k))
        |> Array.max

    caps |> Array.map (min level)

let private talmud (estate: float) (claims: float[]) =
    let halves = claims |> Array.map (fun claim -> claim / 2.0)

    if estate <= Array.sum halves then
        equalAwards estate halves
    else
        Array.map2 (-) claims (equalAwards (Array.sum claims - estate) halves)

/// Littlechild's formula: again and again, the cheapest open players pay the least of (cost − paid) / (count + 1).
let private airportNucleolus (rising: float[]) =
    let extend (paid: float[]) =
        let rate (last: int) =
            (rising[last] - Array.sum paid) / float (last - paid.Length + 2)

        let last = [ paid.Length .. rising.Length - 2 ] |> List.minBy rate
        Array.append paid (Array.create (last - paid.Length + 1) (rate last))

    let mutable paid = [||]

    while paid.Length < rising.Length - 1 do
        paid <- extend paid

    Array.append paid [| Array.last rising - Array.sum paid |]

let private wholeNumbers (seed: uint64) (most: int) =
    let random = RandomStream seed
    Array.init (1 + random.NextInt 8) (fun _ -> float (random.NextInt most))

[<Law>]
let ``the nucleolus meets Kohlberg's criterion`` () : Property =
    forAll (Cases.zip (Games.whole 1 5) (Cases.whole 0 20)) (fun (drawn, bonus) ->
        let table = drawn.ToTable()
        table[table.Length - 1] <- drawn.GrandValue + float bonus
        let game = Game.ofTable table

        let alone =
            Array.init game.Players (fun i -> table[1 <<< i] - table[0]) |> Array.sum

        let found = gains game

        found.IsPrenucleolus = (alone > game.GrandValue - game.Baseline)
        && meetsKohlberg game (not found.IsPrenucleolus) found.ExactNucleolus)

[<Fact>]
let ``Kohlberg's criterion rejects other shares in the least core`` () : unit =
    let game = Game.ofTable [| 0.0; 0.0; 0.0; 4.0; 0.0; 0.0; 0.0; 6.0 |]

    let shares (halves: int list) =
        [| for count in halves -> Fraction(count, 2) |]

    Assert.True(meetsKohlberg game true (shares [ 5; 5; 2 ]))
    Assert.False(meetsKohlberg game true (shares [ 4; 6; 2 ]))

[<Law>]
let ``a bankruptcy game's nucleolus is the Talmud rule`` () : Property =
    forAll (Cases.zip seeds (Cases.whole 0 20)) (fun (seed, twentieths) ->
        let claims = wholeNumbers seed 30
        let estate = round (Array.sum claims * float twentieths / 20.0)

        let unclaimed (team: Coalition) =
            estate - Array.sum claims + (team.Members |> Array.sumBy (Array.get claims))

        let found = gains (Game.ofFunction claims.Length (unclaimed >> max 0.0))

        found.ShapleyInCore
        && not found.CoreIsEmpty
        && allWithin 1e-12 (talmud estate claims) found.Nucleolus)

[<Law>]
let ``an airport's costs are shared by Littlechild's formula`` () : Property =
    forAll seeds (fun seed ->
        let costs = Array.sort (wholeNumbers seed 12)
        let found = Stability.exact Stakes.Costs (Airport.game costs)
        found.ShapleyInCore && allWithin 1e-12 (airportNucleolus costs) found.Nucleolus)

[<Law>]
let ``epsilon is the largest excess of the prenucleolus`` () : Property =
    forAll (Games.whole 2 5) (fun game ->
        let found = gains game
        let largest = excesses game found.ExactNucleolus |> List.map snd |> List.max
        let isFree = found.IsPrenucleolus || not found.CoreIsEmpty

        found.CoreIsEmpty = (largest > Fraction.Zero)
        && found.Epsilon <= largest.ToDouble() + 1e-12
        && (not isFree || within 1e-12 (largest.ToDouble()) found.Epsilon))

[<Law>]
let ``the leaver has the largest excess under the Shapley value`` () : Property =
    forAll (Games.whole 1 6) (fun game ->
        let found, shapley = gains game, Shapley.exact game

        let excess (team: Coalition) =
            game.Value team
            - game.Baseline
            - (team.Members |> Array.sumBy (Array.get shapley))

        let largest =
            Array.init (1 <<< game.Players) (uint64 >> Coalition.FromMask >> excess)
            |> Array.max

        within 1e-12 largest found.LeaverGain
        && within 1e-12 largest (excess found.Leaver)
        && found.ShapleyInCore = (largest < 1e-12))

[<Law>]
let ``a power of ten, however large or small, only moves the decimal point`` () : Property =
    forAll (Cases.zip (Games.whole 1 4) (Cases.whole -300 300)) (fun (game, power) ->
        let scaled =
            game.ToTable() |> Array.map (fun value -> float $"{int value}e{int power}")

        let factor = Fraction.Pow(Fraction 10, int power)
        (gains (Game.ofTable scaled)).ExactNucleolus = Array.map ((*) factor) (gains game).ExactNucleolus)

[<Fact>]
let ``decimals that add up are ties`` () : unit =
    let single (player: int) (score: float) =
        {
            Coalition = Coalition.Of player
            Score = score
        }

    for found in
        [
            gains (Game.ofTable [| 0.0; 0.1; 0.2; 0.3 |])
            Stability.ofDividends Stakes.Gains 2 [| single 0 0.1; single 1 0.2 |]
        ] do
        Assert.Equal(0.0, found.Epsilon)
        Assert.True(found.ShapleyInCore && not found.IsPrenucleolus)
        Assert.Equal<float[]>([| 0.1; 0.2 |], found.Nucleolus)

[<Fact>]
let ``a small stake is not lost beside a huge one`` () : unit =
    let found =
        gains (Game.ofTable [| 0.0; 0.0; 0.0; 1e-200; 1e100; 1e100; 1e100; 1e100 |])

    Assert.True found.CoreIsEmpty
    Assert.Equal(5e-201, found.Epsilon)

[<Fact>]
let ``too many players are refused before any evaluation`` () : unit =
    refuses (fun () -> gains (Game.ofFunction (Stability.MaxPlayers + 1) (fun _ -> invalidOp "evaluated")))
