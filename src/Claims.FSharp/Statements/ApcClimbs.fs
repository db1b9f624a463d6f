module internal GtFep.Claims.Statements.ApcClimbs

open GtFep.Theory
open GtFep.Claims

let private search =
    let curvature = Cases.whole 1 100 |> Cases.named "curvature"

    Search.forAll (Cases.zip curvature (Cases.whole 1 4 |> Cases.named "peak")) (fun (curvature, peak) ->
        let credit (beta: float) = -0.5 * curvature * pown (beta - peak) 2

        [
            for step in ApcSteps.on ApcSettings.Paper.LearningRate credit do
                Expect.atMost
                    ($"ξ before a step from β = {Text.rounded 4 step.From}", credit step.From)
                    ($"ξ after it, at {Text.rounded 4 step.To}", credit step.To)
        ])

let claim: Claim =
    {
        Id = "apc-climbs"
        Statement = "APC's gradient step climbs a concave credit curve."
        Assumptions = "A parabola that is read without noise, the three-point fit, and the paper's η = 0.05."
        Source = "Results, Adaptive Precision Control"
        Recorded = Verdict.Refuted
        Search = search
    }
