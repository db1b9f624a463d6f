namespace GtFep.Theory

open MathNet.Numerics.Statistics

/// What noise adds to the variance of one score, and the degrees of freedom of that estimate.
[<Struct>]
type internal NoiseShare = { Variance: float; Freedom: float }

/// The readings of like coalitions, taken together.
type internal NoiseBand =
    {
        /// The mean variance of a reading.
        Pooled: float
        Freedom: float
        /// How far a coalition's own variance counts against the pooled one, from 0 to 1.
        Trust: float
    }

/// The noise of independent readings. A few readings say little of a coalition's own variance, so each is drawn
/// towards the mean of its band, as far as the variances differ by no more than chance would make them. The smallest
/// and the largest coalitions carry most weight and often differ from the rest, so each have a band of their own.
[<Sealed>]
type internal NoiseModel(players: int, coalitions: Coalition[], readings: float[][]) =
    let middle = 1
    let freedoms = readings |> Array.map (fun own -> float (max 0 (own.Length - 1)))

    let variances =
        readings
        |> Array.map (fun own -> if own.Length > 1 then ArrayStatistics.Variance own else 0.0)

    let bandOfRow =
        coalitions
        |> Array.map (fun coalition ->
            if coalition.Size <= 1 then middle - 1
            elif coalition.Size >= players - 1 then middle + 1
            else middle)

    let bandOf (rows: int[]) =
        let freedom = rows |> Array.sumBy (Array.get freedoms)

        let meanOf (amount: int -> float) =
            (rows |> Array.sumBy (fun row -> freedoms[row] * amount row)) / max 1.0 freedom

        let pooled = meanOf (Array.get variances)
        let square (row: int) = pown (variances[row] / pooled) 2
        // A sample variance with d degrees of freedom has a mean square of 1 + 2/d times the true one's square.
        let real =
            meanOf (fun row -> square row * freedoms[row] / (freedoms[row] + 2.0)) - 1.0

        {
            Pooled = pooled
            Freedom = freedom
            Trust =
                if pooled > 0.0 && real > 0.0 then
                    real / (meanOf square - 1.0)
                else
                    0.0
        }

    let rows = Array.init readings.Length id
    let overall = bandOf rows

    let bands =
        Array.init 3 (fun band -> bandOf (rows |> Array.filter (fun row -> bandOfRow[row] = band)))
        |> Array.map (fun band -> if band.Freedom > 0.0 then band else overall)

    let trustOf (row: int) =
        if freedoms[row] > 0.0 then
            bands[bandOfRow[row]].Trust
        else
            0.0

    /// The variance of a typical reading.
    member _.Pooled: float = overall.Pooled

    /// The variance of a row's mean. A value that was never measured has none.
    member _.VarianceOfMean(row: int) : float =
        if Array.isEmpty readings[row] then
            0.0
        else
            let pooled = bands[bandOfRow[row]].Pooled
            (pooled + trustOf row * (variances[row] - pooled)) / float readings[row].Length

    /// The share in a weighted sum of the rows' means, with Satterthwaite's degrees of freedom. `unseen` is the sum
    /// of squared weight over number of readings for the coalitions that have no row.
    member this.Share(weightOf: int -> float, unseen: float) : NoiseShare =
        let onPooled = [| 0.0; unseen; 0.0 |]
        let mutable total = unseen * bands[middle].Pooled
        let mutable doubt = 0.0

        for row in rows do
            if readings[row].Length > 0 then
                let square = pown (weightOf row) 2
                let band = bandOfRow[row]
                total <- total + square * this.VarianceOfMean row
                onPooled[band] <- onPooled[band] + (1.0 - trustOf row) * square / float readings[row].Length

                doubt <-
                    doubt
                    + pown (trustOf row * square * this.VarianceOfMean row / overall.Pooled) 2
                      / max 1.0 freedoms[row]

        let ofBands =
            Array.map2 (fun weight band -> pown (weight * band.Pooled / overall.Pooled) 2 / band.Freedom) onPooled bands

        {
            Variance = total
            Freedom = min overall.Freedom (pown (total / overall.Pooled) 2 / (doubt + Array.sum ofBands))
        }
