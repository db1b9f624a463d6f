module GtFep.Laws.PeakTestLaws

open Xunit
open FsCheck
open GtFep.Theory
open GtFep.Laws.Law
open GtFep.Laws.StatisticsLaws

let private grid = [| 0.5..0.5..5.0 |]

let private curves =
    dict
        [
            "rising", (fun beta -> -1.0 / sqrt beta)
            "saturating", (fun beta -> min beta 1.5)
            "flat", (fun _ -> 0.0)
            "peak", (fun beta -> -((beta - 3.0) ** 2.0) / 4.0)
        ]

/// Each mean has a standard error of 0.1. Paired runs also share an offset that is far larger.
let private verdict (curve: string) (runs: int) (paired: bool) (seed: uint64) =
    let random = RandomStream seed

    let offsets =
        Array.init runs (fun _ -> if paired then 5.0 * random.NextGaussian() else 0.0)

    let noisy (beta: float) =
        offsets
        |> Array.map (fun offset -> curves[curve] beta + offset + 0.1 * sqrt (float runs) * random.NextGaussian())

    (if paired then PeakTest.paired else PeakTest.unpaired) random grid (Array.map noisy grid)

[<Theory; InlineData(10, true); InlineData(5, false); InlineData(1, false)>]
let ``a curve without a peak is called one at most 5% of the time`` (runs: int) (paired: bool) : unit =
    for curve in [ "rising"; "saturating"; "flat" ] do
        Assert.InRange(rate 400 (fun seed -> (verdict curve runs paired seed).Shape = CurveShape.Peak), 0.0, 0.05)

[<Theory; InlineData(10, true); InlineData(5, false)>]
let ``a clear peak is found, and bracketed, at least 90% of the time`` (runs: int) (paired: bool) : unit =
    let found (seed: uint64) =
        let result = verdict "peak" runs paired seed

        result.Shape = CurveShape.Peak
        && result.Peak.Low < 3.0
        && 3.0 < result.Peak.High

    Assert.InRange(rate 200 found, 0.9, 1.0)

[<Fact>]
let ``a parabola puts a vertex at 4.126 on a curve that only rises`` () : unit =
    let exact (curve: float -> float) =
        PeakTest.unpaired (RandomStream 0UL) grid (grid |> Array.map (curve >> Array.singleton))

    let result = exact curves["rising"]
    Assert.Equal(CurveShape.Rising, result.Shape)
    Assert.Equal(4.126, result.Quadratic.Vertex, 3)
    Assert.Equal(0.953, result.Quadratic.R2, 3)
    Assert.Equal(3.0, (exact curves["peak"]).Peak.Mean, 9)
    Assert.Equal(CurveShape.Falling, (exact (fun beta -> -beta)).Shape)
    Assert.Equal(CurveShape.Inconclusive, (exact (curves["peak"] >> (~-))).Shape)
    Assert.Equal(CurveShape.Inconclusive, (exact curves["flat"]).Shape)

[<Fact>]
let ``the peak lies by the highest mean, even if only a quieter point beats the ends`` () : unit =
    let samples =
        [|
            [| 0.0; 0.1 |]
            [| 7.0; 10.0 |]
            [| 8.0; 14.0 |]
            [| 6.95; 7.05 |]
            [| 4.0; 4.1 |]
        |]

    let peak =
        (PeakTest.paired (RandomStream 0UL) [| 1.0; 2.0; 4.0; 8.0; 16.0 |] samples).Peak

    Assert.InRange(peak.Mean, 3.0, 5.0)
    Assert.Equal((1.0, 16.0), (peak.Low, peak.High))

[<Law(MaxTest = 40)>]
let ``the shape does not depend on the units of the values`` () : Property =
    forAll seeds (fun seed ->
        let samples =
            grid
            |> Array.mapi (fun i beta ->
                gaussians (seed + uint64 i) 4
                |> Array.map (fun e -> 0.3 * e + curves["peak"] beta))

        let shape (change: float -> float) =
            (PeakTest.paired (RandomStream 0UL) grid (Array.map (Array.map change) samples)).Shape

        shape id = shape (fun y -> 1e-9 * y + 1e-6))
