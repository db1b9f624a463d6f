module internal GtFep.Claims.Statements.NegativeDividendPrunable

open Fractions
open GtFep.Theory
open GtFep.Claims

let private exactly (game: Game) (pair: int[]) =
    let values = game.ToTable() |> Array.map Exact.ofFloat
    let grand = values.Length - 1

    if (Plain.mobius values).[int (Coalition.Of pair).Mask].IsNegative then
        pair
        |> Array.map (fun head -> values[grand] - values[grand ^^^ (1 <<< head)])
        |> Array.min,
        Fraction.Zero
    else
        Fraction.Zero, Fraction.Zero

let private search =
    Search.forAll (Games.whole 2 3) (fun game ->
        [
            for i in 0 .. game.Players - 1 do
                for j in i + 1 .. game.Players - 1 do
                    let dividend = Harsanyi.dividend (Coalition.Of(i, j)) game

                    let loss (head: int) =
                        Pruning.loss head (Coalition.Grand game.Players) game

                    if game.Baseline = 0.0 && dividend < 0.0 then
                        Expect.atMost
                            ($"Δ{{{i + 1},{j + 1}}} = {Text.number dividend}, yet the smaller loss from pruning either head",
                             min (loss i) (loss j))
                            ("0", 0.0)
                        |> Expect.confirmedBy (fun () -> exactly game [| i; j |])
        ])

let claim: Claim =
    {
        Id = "negative-dividend-prunable"
        Statement = "A head with a negative pair dividend can be pruned at no loss."
        Assumptions = "Dividends are those of v, and v(∅) = 0. It is enough that either head of the pair can go."
        Source = "S4, step 4"
        Recorded = Verdict.Refuted
        Search = search
    }
