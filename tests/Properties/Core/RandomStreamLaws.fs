module GtFep.Laws.RandomStreamLaws

open System
open Xunit
open FsCheck
open MathNet.Numerics.Distributions
open GtFep.Theory
open GtFep.Laws.Law

let private bits (random: RandomStream) =
    Array.init 4 (fun _ -> random.NextBits())

/// Pearson's test against equal chances, at a false alarm rate of one in a million.
let private isUniform (bins: int) (draws: int[]) =
    let counts, expected =
        Array.countBy id draws |> Array.map snd, float draws.Length / float bins

    let statistic =
        counts |> Array.sumBy (fun count -> (float count - expected) ** 2.0 / expected)

    counts.Length = bins && ChiSquared.CDF(float (bins - 1), statistic) < 1.0 - 1e-6

[<Law>]
let ``a child depends on the seed and label, not on what was drawn`` () : Property =
    forAll seeds (fun seed ->
        let used = RandomStream seed
        bits used |> ignore

        bits (used.Split "a") = bits (RandomStream(seed).Split "a")
        && bits (used.Split 3) = bits (RandomStream(seed).Split 3))

[<Law>]
let ``different labels give different streams`` () : Property =
    forAll seeds (fun seed ->
        let r = RandomStream seed

        let streams =
            [
                r
                r.Split 0
                r.Split 1
                r.Split ""
                r.Split "ab"
                r.Split "ba"
                r.Split(0).Split(1)
                r.Split(1).Split(0)
            ]

        List.length (List.distinct (List.map bits streams)) = streams.Length)

[<Fact>]
let ``whole numbers, fractions and orders are uniform`` () : unit =
    let random = RandomStream 1UL
    Assert.True(isUniform 7 (Array.init 70_000 (fun _ -> random.NextInt 7)))
    Assert.True(isUniform 100 (Array.init 100_000 (fun _ -> int (100.0 * random.NextDouble()))))

    Assert.True(
        isUniform 24 (Array.init 48_000 (fun _ -> random.Permutation 4 |> Array.reduce (fun code p -> 4 * code + p)))
    )

[<Fact>]
let ``Gaussian draws follow the normal distribution function, far into the tails`` () : unit =
    let draws = gaussians 2UL 4_000_000
    Assert.True(isUniform 1000 (draws |> Array.map (fun x -> int (1000.0 * Normal.CDF(0.0, 1.0, x)))))

    for edge in [ 3.0; 3.66; 4.0 ] do
        for side in [ -1.0; 1.0 ] do
            let expected = float draws.Length * Normal.CDF(0.0, 1.0, -edge)
            let seen = draws |> Array.sumBy (fun x -> if side * x > edge then 1.0 else 0.0)
            Assert.Equal(expected, seen, 5.0 * sqrt expected)

[<Fact>]
let ``filling a span draws the same numbers`` () : unit =
    let filled = Array.zeroCreate 1000
    RandomStream(3UL).FillGaussian(Span filled)
    Assert.Equal<float[]>(gaussians 3UL 1000, filled)
