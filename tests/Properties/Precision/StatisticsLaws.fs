module GtFep.Laws.StatisticsLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

/// The share of seeds on which something happens.
let rate (trials: int) (happens: uint64 -> bool) : float =
    Seq.init trials uint64
    |> Seq.averageBy (fun seed -> if happens seed then 1.0 else 0.0)

let private covers (truth: float) (estimate: Estimate) =
    estimate.Low <= truth && truth <= estimate.High

[<Law>]
let ``critical values agree with the closed forms for one and two degrees of freedom`` () : Property =
    forAll (Cases.logUniform 1e-5 0.2) (fun tail ->
        within 1e-7 1.0 (Statistics.criticalT tail 1.0 * tan (System.Math.PI * tail))
        && within
            1e-7
            1.0
            (Statistics.criticalT tail 2.0 * sqrt (2.0 * tail * (1.0 - tail))
             / (1.0 - 2.0 * tail)))

// With 2000 trials, 95% has a standard error of 0.5%.
[<Fact>]
let ``the intervals of a mean and of a ratio cover 95% of the time`` () : unit =
    Assert.InRange(rate 2000 (fun seed -> Statistics.mean (gaussians seed 5) |> covers 0.0), 0.935, 0.965)

    let ratio (seed: uint64) =
        let noise = gaussians seed 16
        let bottom = noise[..7] |> Array.map ((+) 4.0)
        Statistics.ratio (Array.map2 (fun b e -> 0.5 * b + e) bottom noise[8..]) bottom

    Assert.InRange(rate 2000 (ratio >> covers 0.5), 0.935, 0.965)

[<Fact>]
let ``the geometric mean's interval is symmetric in ratio`` () : unit =
    let estimate = Statistics.geometricMean [| 1.0; 4.0; 16.0 |]
    Assert.Equal(4.0, estimate.Mean, 12)
    Assert.Equal(16.0, estimate.Low * estimate.High, 9)

[<Fact>]
let ``equivalence needs evidence, not a failure to find a difference`` () : unit =
    let judge (shift: float) (noise: float) (seed: uint64) =
        Statistics.compareWithin 1.0 (gaussians seed 20 |> Array.map (fun e -> shift + noise * e)) (Array.zeroCreate 20)

    Assert.Equal(Comparison.Equivalent, judge 0.3 0.1 1UL)
    Assert.Equal(Comparison.Higher, judge 3.0 0.1 1UL)
    Assert.Equal(Comparison.Lower, judge -3.0 0.1 1UL)
    Assert.InRange(rate 200 (fun seed -> judge 0.0 50.0 seed = Comparison.Unresolved), 0.9, 1.0)
    Assert.InRange(rate 2000 (fun seed -> judge 1.0 1.0 seed = Comparison.Equivalent), 0.035, 0.065)

[<Fact>]
let ``unrelated slow series are seldom called correlated`` () : unit =
    let slow (seed: uint64) =
        (gaussians seed 140 |> Array.scan (fun x e -> 0.85 * x + e) 0.0)[41..]

    let estimates =
        Array.init 600 (fun i -> Statistics.seriesCorrelation (slow (uint64 i)) (slow (uint64 i + 9000UL)))

    let naive =
        estimates |> Array.averageBy (fun r -> if abs r.Mean > 0.197 then 1.0 else 0.0)

    Assert.InRange(rate 600 (fun i -> covers 0.0 estimates[int i]), 0.92, 0.99)
    Assert.InRange(naive, 0.3, 1.0)

[<Law>]
let ``the quadratic fit is the library's least squares`` () : Property =
    forAll seeds (fun seed ->
        let xs, ys = gaussians seed 8, gaussians (seed + 1UL) 8
        let fit = Quadratic.fit xs ys

        allWithin 1e-8 (MathNet.Numerics.Fit.Polynomial(xs, ys, 2)) [| fit.C; fit.B; fit.A |]
        && within 1e-8 (MathNet.Numerics.GoodnessOfFit.CoefficientOfDetermination(Array.map fit.At xs, ys)) fit.R2)

[<Fact>]
let ``two values give Student's interval with one degree of freedom`` () : unit =
    let estimate = Statistics.mean [| 0.0; 2.0 |]
    Assert.Equal(tan (0.475 * System.Math.PI), estimate.High - estimate.Mean, 1e-7)

[<Fact>]
let ``a percentile interval leaves out 2.5% at each end, in whatever order the replicates come`` () : unit =
    let estimate =
        Statistics.percentile 500.0 (RandomStream(1UL).Permutation 1001 |> Array.map float)

    Assert.Equal((25.0, 975.0), (estimate.Low, estimate.High))

[<Law(MaxTest = 20)>]
let ``rank correlation ignores any rising change of scale`` () : Property =
    forAll seeds (fun seed ->
        let first, second = gaussians seed 12, gaussians (seed + 1UL) 12

        within
            1e-12
            (Statistics.rankCorrelation first second)
            (Statistics.rankCorrelation (Array.map exp first) second))
