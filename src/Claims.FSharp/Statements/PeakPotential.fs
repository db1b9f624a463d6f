module internal GtFep.Claims.Statements.PeakPotential

open GtFep.Theory
open GtFep.Claims

let private precision = Cases.logUniform 1e-3 1e6

let private search =
    let precisions = Cases.array 6 6 precision |> Cases.named "precisions"

    Search.forAll
        (Cases.zip3 (Games.upTo 6) precisions (precision |> Cases.named "new precision"))
        (fun (game, betas, moved) ->
            let before = (Peaks.bent game betas).Tabulate()
            let credit, potential = Shapley.exact before, Potential.hartMasColell before

            [
                for agent in 0 .. game.Players - 1 do
                    let after = (Peaks.bent game (Array.updateAt agent moved betas)).Tabulate()

                    Expect.equal
                        ($"the change of ξ{agent + 1}", (Shapley.exact after)[agent] - credit[agent])
                        ("that of the potential", Potential.hartMasColell after - potential)
                    |> Expect.atScale (Games.magnitude game)
            ])

let claim: Claim =
    {
        Id = "peak-potential"
        Statement =
            "A change of β_i moves ξ_i exactly as it moves the Hart–Mas-Colell potential Σ Δ(B)/|B|. So joint \
             peaks are stationary points of the potential, and an agent that climbs its own credit, as APC aims \
             to, climbs it too."
        Assumptions = "v(C) depends only on the precisions of C's members."
        Source = "Repairs Theorem 3"
        Recorded = Verdict.Holds
        Search = search
    }
