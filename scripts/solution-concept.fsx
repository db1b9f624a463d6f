// Adds a solution concept, and finds which of Shapley's axioms it gives up.
#load "references.fsx"

open GtFep.Theory
open GtFep.Claims

/// Equal division of the surplus: each player gets what it adds alone, and all share the rest equally.
let equalSurplus (game: Game) : float[] =
    let alone =
        Array.init game.Players (fun i -> game.Value(Coalition.Empty.With i) - game.Baseline)

    let surplus = game.GrandValue - game.Baseline - Array.sum alone
    alone |> Array.map (fun own -> own + surplus / float game.Players)

let results = ShapleyAxioms.claims equalSurplus |> Verifier.checkAll 1UL 1000

for result in results do
    printfn $"{result.Id}: {result.Verdict}, {result.Evidence}"
    result.Counterexample |> Option.ofObj |> Option.iter (printfn "%s")

let broken =
    results
    |> Array.filter (fun result -> result.Verdict = Verdict.Refuted)
    |> Array.map _.Id

exit (if broken = [| "null-player" |] then 0 else 1)
