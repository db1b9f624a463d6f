module internal GtFep.Claims.Statements.PeaksAttract

open GtFep.Claims

/// A power of two, so that nothing is rounded. The moves are linear, so any smaller offset fares the same.
let private offset = 1.0 / 1024.0

let private search =
    Search.forAll (Cases.whole -3 3 |> Cases.named "coupling") (fun coupling ->
        let start = Array.create 2 (CoupledPeaks.Peak + offset)
        let after = CoupledPeaks.afterRound (fun _ _ -> coupling) start

        [
            Expect.atMost
                ("the distance from the joint peak after a round", CoupledPeaks.distance after)
                ("that before", CoupledPeaks.distance start)
        ])

let claim: Claim =
    {
        Id = "peaks-attract"
        Statement = "A joint Shapley peak attracts: agents that start near it and climb their own credit stay near it."
        Assumptions =
            "Two agents move in turn to their own peaks. With x = β − 2, v({i}) = −x_i² and Δ({1,2}) = \
             4·coupling·x₁x₂. The paper offers this as a hypothesis."
        Source = "The interpretation of Theorem 3"
        Recorded = Verdict.Refuted
        Search = search
    }
