namespace GtFep.Theory

open MathNet.Numerics.Distributions

/// The mean of the middle half of some runs' scores, which a few failed or lucky runs do not move.
[<RequireQualifiedAccess>]
module Interquartile =

    [<Literal>]
    let private Resamples = 4000

    /// With fewer runs, even the span from the least to the greatest misses the centre in one case of eight.
    [<Literal>]
    let private FewestRuns = 5

    /// Each value counts by how much of its n-th of the ranks lies between the quartiles.
    let private ofSorted (sorted: float[]) : float =
        let n = float sorted.Length
        let mutable sum = 0.0

        for rank in 0 .. sorted.Length - 1 do
            let share = min (float rank + 1.0) (0.75 * n) - max (float rank) (0.25 * n)
            sum <- sum + max 0.0 share * sorted[rank]

        sum / (0.5 * n)

    /// The interquartile mean, with a 95% bootstrap interval that is unbounded for fewer than five values. Plain
    /// percentiles cover too seldom in small samples, so they are moved outwards as far as Student's t asks.
    /// `random` is only split.
    [<CompiledName "Mean">]
    let mean (values: float[]) (random: RandomStream) : Estimate =
        Require.allFinite (nameof values) values
        Require.atLeast "the number of values" 1 values.Length
        Require.notNull (nameof random) random
        let sorted = Array.sort values
        let n = sorted.Length

        if n < FewestRuns then
            {
                Mean = ofSorted sorted
                Low = -infinity
                High = infinity
            }
        else
            let stream = random.Split "bootstrap"

            let replicate (_: int) =
                Array.init n (fun _ -> sorted[stream.NextInt n]) |> Array.sort |> ofSorted

            let replicates = Array.init Resamples replicate |> Array.sort

            let reach =
                sqrt (float n / float (n - 1)) * Statistics.criticalT 0.025 (float (n - 1))

            let beyond = int (Normal.CDF(0.0, 1.0, -reach) * float Resamples)

            {
                Mean = ofSorted sorted
                Low = replicates[beyond]
                High = replicates[Resamples - 1 - beyond]
            }
