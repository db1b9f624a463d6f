module internal GtFep.Claims.Statements.ShapleyMeetsAxioms

open Fractions
open GtFep.Theory
open GtFep.Claims

/// The unanimity games form a basis, and those without player i span the games in which i is null. The plain
/// algorithm only adds, subtracts and divides by constants, so it is linear, and the other axioms follow from these.
let private onBasis (players: int) (mask: int) =
    let unanimity = Exact.indicator players (fun other -> other &&& mask = mask)
    let credit = Exact.shapley unanimity
    let members = Coalition.FromMask(uint64 mask)

    [
        Expect.exactlyEqual ("Σξ", Array.reduce (+) credit) ("v(N) − v(∅)", Array.last unanimity - unanimity[0])

        for player in 0 .. players - 1 do
            Expect.exactlyEqual
                ($"player {player + 1}'s credit", credit[player])
                (if members.Contains player then
                     "the first member's", credit[members.Members[0]]
                 else
                     "0", Fraction.Zero)
    ]

let private search =
    ShapleyAxioms.claims Shapley.exact
    |> List.map _.Search
    |> Search.all
    |> Search.provedOnBasis onBasis

let claim: Claim =
    {
        Id = "shapley-axioms"
        Statement = "The Shapley value is efficient, symmetric and linear, and gives a null player nothing."
        Assumptions = "Any game. Efficiency reads Σξ = v(N) − v(∅)."
        Source = "Used in the proof of Theorem 4"
        Recorded = Verdict.Holds
        Search = search
    }
