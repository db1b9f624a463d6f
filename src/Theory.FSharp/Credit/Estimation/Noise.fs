namespace GtFep.Theory

open System
open MathNet.Numerics.Statistics

/// Scores, such as Shapley values, with what is known of their errors.
type UncertainScores =
    {
        Values: float[]
        StandardErrors: float[]
        /// Half the width of each 95% interval. It exceeds 1.96 standard errors where those rest on few readings.
        Margins: float[]
    }

/// Noisy readings of some coalitions of a game.
type RepeatedReadings =
    {
        Players: int
        /// From ∅ to N.
        Coalitions: Coalition[]
        /// The readings of each. A value that is assumed, and so free of noise, has none.
        Values: float[][]
        /// Whether all coalitions with several readings have them from the same seeds, in the same order.
        ArePaired: bool
    }

/// The errors that noisy readings cause.
[<RequireQualifiedAccess>]
module Noise =

    /// Up to this many coalitions, each one's weight is found by itself.
    [<Literal>]
    let private MostProbed = 4096

    /// Beyond that, so many games of pure noise are scored, which gives a standard error to within about 5%.
    [<Literal>]
    let private Simulations = 200

    let internal none: NoiseShare = { Variance = 0.0; Freedom = infinity }

    /// Joins the errors of sampling to those of noise.
    let internal combine (scores: Scores) (noise: NoiseShare[]) : UncertainScores =
        let margin (error: float) (share: NoiseShare) =
            if share.Variance > 0.0 then
                let quantile = Statistics.criticalT 0.025 (min 1e4 share.Freedom)
                Double.Hypot(Statistics.NormalQuantile * error, quantile * sqrt share.Variance)
            else
                Statistics.NormalQuantile * error

        {
            Values = scores.Values
            StandardErrors =
                Array.map2 (fun error share -> Double.Hypot(error, sqrt share.Variance)) scores.Errors noise
            Margins = Array.map2 margin scores.Errors noise
        }

    /// What the noise in all 2^N means would add, judged from the coalitions that were read, all equally often.
    let internal inScoring (coalitions: Coalition[]) (readings: float[][]) (scoring: Scoring) : NoiseShare[] =
        let model = NoiseModel(scoring.Players, coalitions, readings)

        if model.Pooled = 0.0 then
            Array.create scoring.Groups.Length none
        else
            let weights = Scoring.weights scoring
            let sizes = coalitions |> Array.map _.Size

            let everywhere =
                Array.sum (Scoring.totalsBySize (fun weight -> weight * weight) scoring)

            scoring.Groups
            |> Array.map (fun group ->
                let own =
                    Array.map2
                        (fun (coalition: Coalition) size -> weights[Scoring.count coalition.Contains group][size])
                        coalitions
                        sizes

                let unseen = max 0.0 (everywhere - Array.sumBy (fun weight -> weight * weight) own)
                model.Share(Array.get own, unseen / float readings[0].Length))

    /// Seeds are independent, though the readings of one seed need not be. So each seed's game is scored by itself.
    let private acrossSeeds (readings: float[][]) (score: float[] -> float[]) =
        let seeds = readings |> Array.map _.Length |> Array.max

        let gameOf (seed: int) =
            readings |> Array.map (fun own -> if own.Length = seeds then own[seed] else 0.0)

        Array.init seeds (gameOf >> score)
        |> Array.transpose
        |> Array.map (fun bySeed ->
            {
                Variance =
                    if seeds > 1 then
                        ArrayStatistics.Variance bySeed / float seeds
                    else
                        0.0
                Freedom = float (seeds - 1)
            })

    let private probed (model: NoiseModel) (rows: int) (score: float[] -> float[]) =
        let alone (row: int) =
            Array.init rows (fun other -> if other = row then 1.0 else 0.0)

        Array.init rows (alone >> score)
        |> Array.transpose
        |> Array.map (fun weights -> model.Share(Array.get weights, 0.0))

    let private simulated (model: NoiseModel) (rows: int) (score: float[] -> float[]) =
        // The signs only serve to sum squared weights, so they need no seed of the user's.
        let random = RandomStream 0UL
        let spreads = Array.init rows (model.VarianceOfMean >> sqrt)

        let noise (_: int) =
            spreads
            |> Array.map (fun spread -> if random.NextInt 2 = 0 then spread else -spread)

        // The first and the last coalition stand for the few that carry most of a score.
        let ofEnds =
            model.Share((fun row -> if row = 0 || row = rows - 1 then 1.0 else 0.0), 0.0)

        let freedom =
            min
                (0.5 * float Simulations)
                (if ofEnds.Variance > 0.0 then
                     2.0 * ofEnds.Freedom
                 else
                     infinity)

        Array.init Simulations (noise >> score)
        |> Array.transpose
        |> Array.map (fun draws ->
            {
                Variance = draws |> Array.averageBy (fun draw -> draw * draw)
                Freedom = freedom
            })

    /// Gives `values` their errors, where they are a linear function `score` of the mean readings of a game's
    /// coalitions. `score` takes one number for each coalition, in the order of `readings`.
    [<CompiledName "Propagate">]
    let propagate (readings: RepeatedReadings) (score: Func<float[], float[]>) (values: float[]) : UncertainScores =
        Require.notNull (nameof readings) readings
        Require.notNull (nameof score) score
        let rows = readings.Coalitions.Length
        Require.atLeast "the number of coalitions" 1 rows
        Require.length (nameof readings) rows readings.Values.Length
        readings.Values |> Array.iter (Require.allFinite (nameof readings))
        let model = NoiseModel(readings.Players, readings.Coalitions, readings.Values)

        let shares =
            if model.Pooled = 0.0 then
                Array.create values.Length none
            elif readings.ArePaired then
                acrossSeeds readings.Values score.Invoke
            elif rows <= MostProbed then
                probed model rows score.Invoke
            else
                simulated model rows score.Invoke

        Require.length (nameof values) shares.Length values.Length

        combine
            {
                Values = values
                Errors = Array.zeroCreate values.Length
            }
            shares
