// States a conjecture, and gets the smallest counterexample that the search can find.
#load "references.fsx"

open GtFep.Theory
open GtFep.Claims

let result =
    Search.forAll (Games.upTo 5) (fun game ->
        let alone = game.Value(Coalition.Empty.With 0) - game.Baseline

        [
            Expect.atMost ("what player 1 adds alone", alone) ("its Shapley value", (Shapley.exact game)[0])
        ])
    |> Claim.conjecture "individual-rationality" "Nobody's Shapley value is below what they add alone."
    |> Verifier.check 1UL 1000

printfn $"{result.Statement}\n{result.Verdict}: {result.Evidence}\n{result.Counterexample}"
exit (if result.Verdict = Verdict.Refuted then 0 else 1)
