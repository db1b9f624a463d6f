module GtFep.Laws.FusionLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private precision = Cases.logUniform 1e-3 1e3

[<Law>]
let ``calibrated agents are worth the information that they gain`` () : Property =
    forAll (Cases.array 1 6 precision) (fun truths ->
        let game = Fusion.game truths truths

        game.Baseline = 0.0
        && within 1e-13 (0.5 * log (1.0 + Array.sum truths)) game.GrandValue)

[<Law>]
let ``the solo value is that of a game of one`` () : Property =
    forAll (Cases.zip precision precision) (fun (truth, assumed) ->
        Fusion.soloValue truth assumed = (Fusion.game [| truth |] [| assumed |]).GrandValue)

[<Fact>]
let ``simulated log scores average to the formula`` () : unit =
    let random = RandomStream 1UL

    for truth, assumed in [ 1.0, 1.0; 4.0, 0.5; 0.5, 3.0 ] do
        let batches =
            Array.init 100 (fun _ -> Fusion.sampleSoloValue 1000 random truth assumed)

        let error =
            MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation batches / 10.0

        Assert.Equal(Fusion.soloValue truth assumed, Array.average batches, 5.0 * error)
