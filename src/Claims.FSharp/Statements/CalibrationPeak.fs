module internal GtFep.Claims.Statements.CalibrationPeak

open GtFep.Theory
open GtFep.Claims

let private credit (truths: float[]) (assumed: float) =
    Shapley.exact(Fusion.game truths (Array.updateAt 0 assumed truths))[0]

let private truePrecisions (low: float) (high: float) =
    Cases.array 1 5 (Cases.logUniform low high) |> Cases.named "τ"

let private nowhereHigher =
    Search.forAll (Cases.zip (truePrecisions 1e-3 1e6) Cases.inverseTemperature) (fun (truths, assumed) ->
        [
            Expect.atMost
                ("ξ at another precision", credit truths assumed)
                ("ξ at the true one", credit truths truths[0])
        ])

/// Beside a teammate a million times sharper the peak is flatter than rounding, so strictness has a narrower range.
let private fallsOnBothSides =
    Search.forAll
        (Cases.zip (truePrecisions 0.2 5.0) (Cases.logUniform 1.01 100.0 |> Cases.named "factor"))
        (fun (truths, factor) ->
            [
                for assumed in [ truths[0] / factor; truths[0] * factor ] do
                    Expect.below
                        ("ξ off the true precision by 1% or more", credit truths assumed)
                        ("the peak", credit truths truths[0])
            ])

let private search = Search.all [ nowhereHigher; fallsOnBothSides ]

let claim: Claim =
    {
        Id = "calibration-peak"
        Statement = "An agent's Shapley value peaks in the precision that it assumes, at its true precision."
        Assumptions = "The Gaussian fusion game, with teammates who assume their true precisions."
        Source = "Repairs the inverted-U prediction"
        Recorded = Verdict.Holds
        Search = search
    }
