module internal GtFep.Claims.Statements.ShapleyDividends

open Fractions
open GtFep.Theory
open GtFep.Claims

let private everyOrder (players: int) =
    let insertEverywhere (player: int) (order: int list) =
        List.init (order.Length + 1) (fun place -> List.insertAt place player order)

    [ 0 .. players - 1 ]
    |> List.fold (fun orders player -> List.collect (insertEverywhere player) orders) [ [] ]

/// Walks all N! orders and counts, for each player, how often each v(C) is added to or taken from its contribution.
let private tally (players: int) =
    let counts = Array.init players (fun _ -> Array.zeroCreate<int>(1 <<< players))

    for order in everyOrder players do
        let mutable before = 0

        for player in order do
            let row, after = counts[player], before ||| (1 <<< player)
            row[after] <- row[after] + 1
            row[before] <- row[before] - 1
            before <- after

    counts

let private tallies =
    Array.init (Search.ProofPlayers + 1) (fun players -> lazy (tally players))

let private orders (players: int) = List.fold (*) 1 [ 1..players ]

let private agree (game: Game) =
    let table = game.ToTable()

    let byDividends, tuned =
        Plain.shapleyOfDividends float (Harsanyi.dividends game), Shapley.exact game

    [
        for player, counts in Array.indexed tallies[game.Players].Value do
            let total = Array.fold2 (fun sum count v -> sum + float count * v) 0.0 counts table
            let byOrders = "the average over orders", total / float (orders game.Players)
            Expect.equal ($"player {player + 1}'s Σ Δ(B)/|B|", byDividends[player]) byOrders
            Expect.equal ($"player {player + 1}'s Shapley value", tuned[player]) byOrders
    ]
    |> List.map (Expect.atScale (Games.magnitude game))

let private onBasis (players: int) (mask: int) =
    let unit = Exact.indicator players ((=) mask)
    let byDividends = Exact.shapley unit

    [
        for player, counts in Array.indexed tallies[players].Value do
            Expect.exactlyEqual
                ($"player {player + 1}'s Σ Δ(B)/|B|", byDividends[player])
                ("the average over orders", Fraction(counts[mask], orders players))

        yield! agree (Game.ofTable (Exact.toFloats unit))
    ]

let private search =
    Search.forAll (Games.upTo 7) agree |> Search.provedOnBasis onBasis

let claim: Claim =
    {
        Id = "shapley-dividends"
        Statement =
            "Σ Δ(B)/|B| over the coalitions B that hold a player equals its marginal contribution averaged over \
             all orders of arrival."
        Assumptions = "Any game."
        Source = "Results, from Harsanyi dividends to credit assignment"
        Recorded = Verdict.Holds
        Search = search
    }
