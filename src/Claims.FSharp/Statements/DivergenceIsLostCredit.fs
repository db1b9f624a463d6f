module internal GtFep.Claims.Statements.DivergenceIsLostCredit

open GtFep.Theory
open GtFep.Claims

let private search =
    let precision (name: string) =
        Cases.logUniform 1e-3 1e3 |> Cases.named name

    Search.forAll (Cases.zip (precision "τ") (precision "β")) (fun (truth, assumed) ->
        let divergence =
            Sensors.meanOver [| truth |] (fun reading ->
                (Sensors.belief [| truth |] reading).DivergenceFrom(Sensors.belief [| assumed |] reading))

        [
            Expect.equal
                ("the mean divergence", divergence)
                ("the credit lost", Fusion.soloValue truth truth - Fusion.soloValue truth assumed)
        ])

let claim: Claim =
    {
        Id = "divergence-is-lost-credit"
        Statement =
            "The credit that an agent loses by assuming a wrong precision is the mean of KL(true posterior ‖ belief). \
             That divergence is least, and zero, where the assumed precision is the true one."
        Assumptions = "One agent of the Gaussian fusion game, whose true precision is fixed."
        Source = "Repairs the explanation of the inverted U"
        Recorded = Verdict.Holds
        Search = search
    }
