module internal GtFep.Claims.Statements.InvertedU

open GtFep.Theory
open GtFep.Claims

let private ladder =
    [| 0.2; 0.5; 1.0; 2.0; 3.0; 4.0; 5.0; 10.0; 1e2; 1e3; 1e4; 1e5; 1e6 |]

let private search =
    Search.forAll (Cases.array 1 3 Agents.wholePrecision |> Cases.named "the teammates' precisions") (fun teammates ->
        let credit (precision: float) =
            let precisions = Array.append [| precision |] teammates
            Shapley.exact(Fusion.game precisions precisions)[0]

        let curve = Array.map credit ladder

        let (low, high), rise =
            Array.zip (Array.pairwise ladder) (Array.pairwise curve |> Array.map (fun (a, b) -> b - a))
            |> Array.minBy snd

        let ends =
            $"from {Text.rounded 4 curve[0]} at precision {Text.number ladder[0]} to {Text.rounded 4 (Array.last curve)} at {Text.number (Array.last ladder)}"

        [
            Expect.atMost
                ($"ξ goes {ends}; its smallest rise (from {Text.number low} to {Text.number high})", rise)
                ("0", 0.0)
        ])

let claim: Claim =
    {
        Id = "inverted-u"
        Statement = "An agent's Shapley value must fall again at high sensory precision."
        Assumptions =
            "The Gaussian fusion game, with agents who know their precisions. The agent's precision climbs from \
             0.2 to 1e6."
        Source = "Results, the falsifiable prediction"
        Recorded = Verdict.Refuted
        Search = search
    }
