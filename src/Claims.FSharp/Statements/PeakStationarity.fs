module internal GtFep.Claims.Statements.PeakStationarity

open GtFep.Theory
open GtFep.Claims

let private agents =
    { Cases.array 2 3 (Cases.zip (Cases.whole 0 3) Agents.wholePrecision) with
        Show =
            Array.mapi (fun i (height, peak) ->
                $"v{{{i + 1}}} = {Text.number height} − (β{i + 1} − {Text.number peak})²")
            >> String.concat ", "
            >> sprintf "%s; values add up"
    }

let private family (agents: (float * float)[]) (precisions: float[]) =
    let solo =
        Array.map2 (fun (height, peak) beta -> height - (beta - peak) ** 2.0) agents precisions

    Game.ofFunction agents.Length (fun coalition -> coalition.Members |> Array.sumBy (Array.get solo))

let private search =
    Search.forAll agents (fun agents ->
        let peaks = Peaks.find agents.Length (family agents)
        let at = Text.tuple (Array.map (Text.rounded 6) peaks)

        [
            // The gradient holds a finite difference, whose error is far above that of one rounding.
            for agent, slope in Array.indexed (EffectiveFreeEnergy.gradient peaks (family agents)) do
                Expect.equal ($"at the peaks {at}, ∂F_eff/∂β{agent + 1}", slope) ("0", 0.0)
                |> Expect.atScale 1e3
        ])

let claim: Claim =
    {
        Id = "peak-stationarity"
        Statement = "∂F_eff/∂β_i = 0 for every agent when each is at the peak of its Shapley value."
        Assumptions =
            "Each Shapley value is smooth and strictly concave in the agent's own precision. The games tried \
             are additive, so the mean-field approximation is exact."
        Source = "Theorem 3"
        Recorded = Verdict.Refuted
        Search = search
    }
