module internal GtFep.Claims.Statements.ThreeRoles

open GtFep.Theory
open GtFep.Claims

let private team (precision: float) =
    Fusion.game [| precision; precision |] [| precision; precision |]

/// The claim gets its best chance: any inverse temperature may stand in for the change of precision. Only one gives
/// a single agent the right odds against the empty coalition, and that one is tried on the pair.
let private search =
    let precision (name: string) =
        Agents.wholePrecision |> Cases.named name

    Search.forAll (Cases.zip (precision "precision") (precision "new precision")) (fun (before, after) ->
        let single = Coalition.Of 0
        let matching = (team after).Value single / (team before).Value single

        let ofPair (beta: float) (game: Game) =
            (Gibbs.distribution beta game).Probability 3

        [
            Expect.equal
                ("P*({1,2}) at the new precision", ofPair 1.0 (team after))
                ("that at the matching inverse temperature", ofPair matching (team before))
        ])

let claim: Claim =
    {
        Id = "three-roles"
        Statement =
            "Sensor precision, inverse temperature and rationality are equivalent roles of β, so a change of \
             precision acts on the Gibbs distribution as some change of temperature does."
        Assumptions = "The Gaussian fusion game, with two agents who know their common precision."
        Source = "Results, the three roles of β"
        Recorded = Verdict.Refuted
        Search = search
    }
