module GtFep.Laws.InterquartileLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Law(MaxTest = 40)>]
let ``the interquartile mean is the mean of the middle half, when each value is counted four times`` () : Property =
    forAll (Cases.zip seeds (Cases.whole 1 13)) (fun (seed, size) ->
        let count = int size
        let values = gaussians seed count
        let fourfold = values |> Array.collect (Array.create 4) |> Array.sort
        let expected = Array.average fourfold[count .. 3 * count - 1]
        within 1e-12 expected (Interquartile.mean values (RandomStream seed)).Mean)

// With 400 trials, 95% has a standard error of 1.1%. Over 3,000 trials, ten runs cover 97.5%.
[<Fact>]
let ``the interval of ten runs covers at least 95% of the time, but not always`` () : unit =
    let covers (seed: uint64) =
        let estimate = Interquartile.mean (gaussians seed 10) (RandomStream seed)
        estimate.Low <= 0.0 && 0.0 <= estimate.High

    Assert.InRange(StatisticsLaws.rate 400 covers, 0.93, 0.995)

[<Fact>]
let ``an interval repeats under its seed, needs five runs, and refuses what is no number`` () : unit =
    let random = RandomStream 1UL
    Assert.Equal(Interquartile.mean (gaussians 1UL 9) random, Interquartile.mean (gaussians 1UL 9) random)
    Assert.Equal(infinity, (Interquartile.mean (gaussians 1UL 4) random).High)
    refuses (fun () -> Interquartile.mean [||] random)
    refuses (fun () -> Interquartile.mean [| 1.0; nan |] random)
