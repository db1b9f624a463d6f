module internal GtFep.Claims.Statements.ApcConverges

open GtFep.Claims

/// With x = β − peak, the curve κ(a·cos x − x²/2) has a curvature from κ(1 − a) to κ(1 + a), and |ξ‴| ≤ κa.
let private search =
    let curve =
        Cases.zip3
            (Cases.logUniform 0.1 100.0 |> Cases.named "κ")
            (Cases.numbers 0.0 0.9 (FsCheck.FSharp.Gen.elements [ 0.0; 0.1; 0.5; 0.9 ])
             |> Cases.named "a")
            (Cases.uniform 0.5 4.5 |> Cases.named "peak")

    Search.forAll (Cases.zip curve (Cases.uniform 0.05 1.99 |> Cases.named "ηM")) (fun ((kappa, a, peak), reach) ->
        let credit (beta: float) =
            kappa * (a * cos (beta - peak) - 0.5 * pown (beta - peak) 2)

        let least, most = kappa * (1.0 - a), kappa * (1.0 + a)
        let eta = reach / most
        let contraction = max (abs (1.0 - eta * least)) (abs (1.0 - eta * most))

        [
            for step in ApcSteps.on eta credit do
                let gaps = step.Earlier |> Array.map (fun earlier -> abs (step.From - earlier))

                let bound =
                    contraction * abs (step.From - peak) + eta * kappa * a / 6.0 * gaps[0] * gaps[1]

                Expect.atMost ("the distance from the peak after a step", abs (step.To - peak)) ("its bound", bound)
                |> Expect.atScale 100.0
        ])

let claim: Claim =
    {
        Id = "apc-converges"
        Statement =
            "If the curvature −ξ″ lies from m > 0 to M and ηM < 2, APC's step shrinks the distance to the peak by the \
             factor max(|1 − ηm|, |1 − ηM|), up to an error of η·max|ξ‴|·|β − β₁||β − β₂|/6 from the fit. So it \
             converges on such a parabola from any start, and on another curve from near the peak."
        Assumptions = "Credit free of noise, a peak inside the clamp, and a fit through distinct points β₁, β₂ and β."
        Source = "Repairs APC's step"
        Recorded = Verdict.Holds
        Search = search
    }
