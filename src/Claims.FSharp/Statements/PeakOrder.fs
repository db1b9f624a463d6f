module internal GtFep.Claims.Statements.PeakOrder

open GtFep.Theory
open GtFep.Claims

/// Any synergies, plus a parabola for each agent. Every lone agent also gets β_1, which cancels in each Shapley value,
/// so the credit is separable although the game is not.
let private family (synergies: Game) (parabolas: (float * float * float)[]) (precisions: float[]) =
    Game.ofFunction synergies.Players (fun coalition ->
        let own (i: int) =
            let peak, curvature, _ = parabolas[i]
            -curvature * (precisions[i] - peak) ** 2.0

        let creditless =
            if coalition.Size = 1 && synergies.Players > 1 then
                precisions[0]
            else
                0.0

        synergies.Value coalition + Array.sumBy own coalition.Members + creditless)

let private search =
    let step = Cases.uniform 0.05 0.19
    let parabola = Cases.zip3 (Cases.uniform 0.4 4.8) (Cases.logUniform 0.1 10.0) step
    let parabolas = Cases.array 5 5 parabola |> Cases.named "peak; curvature; step"

    let rivals =
        Cases.array 5 5 (Cases.uniform 0.2 5.0) |> Cases.named "other precisions"

    Search.forAll (Cases.zip3 (Games.whole 1 5) parabolas rivals) (fun (synergies, parabolas, rival) ->
        let peaks = Peaks.find synergies.Players (family synergies parabolas)

        let order (precisions: float[]) =
            (family synergies parabolas precisions).GrandValue

        let atPeaks = "v(N) at the peaks", order peaks

        [
            Expect.atMost ("v(N) elsewhere", order rival) atPeaks

            for agent, peak in Array.indexed peaks do
                let _, _, step = parabolas[agent]

                for moved in [ peak - step; peak + step ] do
                    Expect.below ("v(N) with one agent off its peak", order (Array.updateAt agent moved peaks)) atPeaks
        ])

let claim: Claim =
    {
        Id = "peak-order"
        Statement =
            "v(N) is largest when every agent is at its Shapley peak, and falls when any one agent leaves its \
             peak."
        Assumptions =
            "Each Shapley value depends only on the agent's own precision, and has one peak. v(∅) does not \
             depend on precision."
        Source = "Theorem 4"
        Recorded = Verdict.Holds
        Search = search
    }
