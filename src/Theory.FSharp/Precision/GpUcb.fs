namespace GtFep.Theory

open System
open System.Numerics.Tensors

/// The posterior of a Gaussian process on a grid. The mean is linear in the readings, so it is kept for the readings
/// as they came and for readings of 1; together they give the mean for any later standardisation.
type internal GridPosterior =
    {
        OfReadings: float[]
        OfOnes: float[]
        Covariance: float[]
    }

/// Welford's running mean and sum of squares.
type internal Moments =
    {
        Count: float
        Level: float
        Squares: float
    }

module internal GpGrid =

    [<Literal>]
    let Size = 24

    /// The noise's variance, as a share of that of the standardised readings.
    [<Literal>]
    let Noise = 0.1

    /// Squared-exponential, with a length of one fifth of the range in ln β.
    let prior () : float[] =
        Array.init (Size * Size) (fun k -> exp (-0.5 * (5.0 * float (k / Size - k % Size) / float (Size - 1)) ** 2.0))

    let condition (point: int) (reading: float) (old: GridPosterior) : GridPosterior =
        let row = old.Covariance[point * Size .. point * Size + Size - 1]
        let weight = 1.0 / (row[point] + Noise)

        let moved (mean: float[]) (target: float) =
            let surprise = weight * (target - mean[point])
            Array.map2 (fun m k -> m + k * surprise) mean row

        let covariance = GC.AllocateUninitializedArray<float>(Size * Size)

        for i in 0 .. Size - 1 do
            TensorPrimitives.MultiplyAdd(
                ReadOnlySpan row,
                -weight * row[i],
                ReadOnlySpan(old.Covariance, i * Size, Size),
                Span(covariance, i * Size, Size)
            )

        {
            OfReadings = moved old.OfReadings reading
            OfOnes = moved old.OfOnes 1.0
            Covariance = covariance
        }

    /// The function drifts as f ← √(1 − ε)·f + √ε·(a fresh draw), so old readings fade. Overwrites `fresh`.
    let forget (rate: float) (prior: float[]) (fresh: GridPosterior) : unit =
        let scale (factor: float) (x: float[]) =
            TensorPrimitives.Multiply(ReadOnlySpan x, factor, Span x)

        scale (sqrt (1.0 - rate)) fresh.OfReadings
        scale (sqrt (1.0 - rate)) fresh.OfOnes
        scale (1.0 - rate) fresh.Covariance
        TensorPrimitives.MultiplyAdd(ReadOnlySpan prior, rate, ReadOnlySpan fresh.Covariance, Span fresh.Covariance)

/// Bayesian optimisation by upper confidence bound (mean + 2 standard deviations) on a grid in ln β.
[<Sealed>]
type internal GpUcb
    private (range: PrecisionRange, forgetting: float, prior: float[], posterior: GridPosterior, moments: Moments) =

    let betaAt (point: int) =
        range.Clamp(
            range.Lowest
            * (range.Highest / range.Lowest) ** (float point / float (GpGrid.Size - 1))
        )

    let best (optimism: float) =
        let spread = sqrt (moments.Squares / moments.Count)
        let scale = if spread > 0.0 then 1.0 / spread else 0.0
        let mutable top, topScore = 0, -infinity

        for i in 0 .. GpGrid.Size - 1 do
            let score =
                if moments.Count = 0.0 then
                    -abs(log (betaAt i / range.Initial))
                else
                    scale * (posterior.OfReadings[i] - moments.Level * posterior.OfOnes[i])
                    + optimism * sqrt (max 0.0 posterior.Covariance[i * GpGrid.Size + i])

            if score > topScore then
                top <- i
                topScore <- score

        top

    let point = best 2.0

    static member Start(range: PrecisionRange, forgetting: float) : IController =
        let prior, zeros = GpGrid.prior (), Array.zeroCreate GpGrid.Size

        let posterior =
            {
                OfReadings = zeros
                OfOnes = zeros
                Covariance = prior
            }

        GpUcb(
            range,
            forgetting,
            prior,
            posterior,
            {
                Count = 0.0
                Level = 0.0
                Squares = 0.0
            }
        )

    interface IController with
        member _.Propose() : float = betaAt point
        member _.Estimate: float = betaAt (best 0.0)

        member this.Observe(credit: float) : IController =
            let count = moments.Count + 1.0
            let level = moments.Level + (credit - moments.Level) / count
            let squares = moments.Squares + (credit - moments.Level) * (credit - level)

            if Double.IsFinite squares then
                let next = GpGrid.condition point credit posterior

                if forgetting > 0.0 then
                    GpGrid.forget forgetting prior next

                GpUcb(
                    range,
                    forgetting,
                    prior,
                    next,
                    {
                        Count = count
                        Level = level
                        Squares = squares
                    }
                )
            else
                this
