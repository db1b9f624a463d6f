module internal GtFep.Claims.Statements.DivergenceDips

open GtFep.Theory
open GtFep.Claims

let private ladder = [| 0.01; 0.2; 0.5; 1.0; 2.0; 3.0; 4.0; 5.0; 10.0; 1e2; 1e4 |]

/// The mean of KL(own belief ‖ joint posterior). The teammates' readings act as one, of their summed precision.
let private divergence (own: float) (teammates: float) =
    let both = [| own; teammates |]

    Sensors.meanOver both (fun readings ->
        (Sensors.belief [| own |] readings[..0]).DivergenceFrom(Sensors.belief both readings))

/// How far the least divergence inside the ladder lies above that at its better end.
let private excess (teammatesAt: float -> float) =
    let curve = ladder |> Array.map (fun beta -> divergence beta (teammatesAt beta))
    Array.min curve[1 .. curve.Length - 2] - min curve[0] (Array.last curve)

/// The paper leaves open whether the teammates' precisions move too, so either reading may bear it out.
let private search =
    Search.forAll
        (Cases.zip (Cases.whole 1 4 |> Cases.named "teammates") (Agents.wholePrecision |> Cases.named "their precision"))
        (fun (count, precision) ->
            let better =
                min (excess (fun _ -> count * precision)) (excess (fun beta -> count * beta))

            [
                Expect.below ("the least divergence at an inner β less that at an end", better) ("0", 0.0)
            ])

let claim: Claim =
    {
        Id = "divergence-dips"
        Statement =
            "An intermediate precision minimises the divergence of an agent's belief from the joint posterior, \
             which explains the inverted U."
        Assumptions =
            "The Gaussian fusion game, with agents who know their precisions. The belief rests on the agent's own \
             reading, and β climbs from 0.01 to 10,000, with the teammates' precisions held or moving with it."
        Source = "Results, the explanation of the inverted U"
        Recorded = Verdict.Refuted
        Search = search
    }
