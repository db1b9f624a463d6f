module internal GtFep.Claims.Statements.OneHotAttention

open GtFep.Theory
open GtFep.Claims

let private search =
    let vector = Cases.array 4 4 (Cases.uniform -4.0 4.0)
    let keys = Cases.array 1 6 vector |> Cases.named "keys"

    Search.forAll
        (Cases.zip3 (Cases.whole 1 4 |> Cases.named "d") (vector |> Cases.named "query") keys)
        (fun (d, longQuery, longKeys) ->
            let query, keys =
                Array.take (int d) longQuery, Agents.corner longKeys.Length (int d) longKeys

            let scores =
                keys |> Array.map (fun key -> Array.sum (Array.map2 (*) query key) / sqrt d)

            let softmax = scores |> Array.map (fun score -> exp score / Array.sumBy exp scores)

            let gibbs =
                Gibbs.distribution
                    1.0
                    (Game.ofFunction keys.Length (fun c -> Array.sumBy (Array.get scores) c.Members))

            let conditioned =
                Distribution.FromLogWeights(Array.init keys.Length (fun key -> gibbs.LogProbability(1 <<< key)))

            let weights = Attention.weights 1.0 query keys

            [
                for key in 0 .. keys.Length - 1 do
                    Expect.equal
                        ($"P(key {key + 1} | one member)", conditioned.Probability key)
                        ("its softmax", softmax[key])

                    Expect.equal ($"the attention on key {key + 1}", weights[key]) ("its softmax", softmax[key])
            ])

let claim: Claim =
    {
        Id = "one-hot-attention"
        Statement =
            "The Gibbs distribution over single-member coalitions with energy −q·k/√d is scaled dot-product \
             attention."
        Assumptions = "β = 1."
        Source = "Repairs S4, step 4"
        Recorded = Verdict.Holds
        Search = search
    }
