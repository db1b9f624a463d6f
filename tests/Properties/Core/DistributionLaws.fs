module GtFep.Laws.DistributionLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private weights = Cases.array 1 8 (Cases.logUniform 1e-6 1e3)

[<Law>]
let ``probabilities are in proportion to the weights`` () : Property =
    forAll weights (fun w ->
        allWithin 1e-14 (w |> Array.map (fun x -> x / Array.sum w)) (Distribution.FromWeights(w).ToProbabilities()))

[<Law>]
let ``entropy falls short of its maximum by the divergence from uniform`` () : Property =
    forAll weights (fun w ->
        let p, uniform =
            Distribution.FromWeights w, Distribution.FromWeights(Array.create w.Length 1.0)

        let divergence = p.DivergenceFrom uniform

        p.Entropy >= 0.0
        && divergence >= -1e-14
        && within 1e-13 (log (float w.Length)) (p.Entropy + divergence))

[<Law>]
let ``log-sum-exp moves with its terms, past overflow`` () : Property =
    forAll (Cases.zip weights (Cases.uniform -1e4 1e4)) (fun (w, shift) ->
        within 1e-11 (log (Array.sum w) + shift) (LogSpace.sumExp (w |> Array.map (fun x -> log x + shift))))

[<Fact>]
let ``impossible outcomes add no entropy, and make a divergence infinite`` () : unit =
    let certain = Distribution.FromWeights [| 1.0; 0.0 |]
    let nearly = Distribution.FromLogWeights [| 0.0; -1e4 |]
    Assert.Equal(0.0, certain.Entropy)
    Assert.Equal(0.0, certain.DivergenceFrom nearly)
    Assert.Equal(infinity, nearly.DivergenceFrom certain)
    refuses (fun () -> Distribution.FromWeights [| 0.0; 0.0 |])
    refuses (fun () -> Distribution.FromLogWeights [| 0.0; nan |])

[<Fact>]
let ``samples have the right frequencies, and are never impossible`` () : unit =
    let p, count = [| 0.0; 0.5; 0.0; 0.2; 0.3; 0.0 |], 100_000
    let draws = Distribution.FromWeights(p).Sample(count, RandomStream 1UL)

    for outcome, chance in Array.indexed p do
        let share =
            draws |> Array.averageBy (fun drawn -> if drawn = outcome then 1.0 else 0.0)

        Assert.Equal(chance, share, 5.0 * sqrt (chance * (1.0 - chance) / float count))
