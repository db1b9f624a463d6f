namespace GtFep.Theory

open System
open MathNet.Numerics
open MathNet.Numerics.Statistics

/// An estimate with its 95% interval. One observation gives an unbounded interval.
type Estimate =
    {
        /// The point estimate.
        Mean: float
        /// The interval's lower end.
        Low: float
        /// The interval's upper end.
        High: float
    }

/// How one method's score stands to another's, within a margin.
type Comparison =
    /// The data allow both a difference beyond the margin and one inside it.
    | Unresolved = 0
    /// The difference is inside the margin.
    | Equivalent = 1
    /// Not shown equivalent, and the first is higher.
    | Higher = 2
    /// Not shown equivalent, and the first is lower.
    | Lower = 3

/// Intervals and tests over independent runs.
[<RequireQualifiedAccess>]
module Statistics =

    /// So many standard errors to either side make a 95% interval, where the error is normal and known.
    [<Literal>]
    let NormalQuantile = 1.96

    /// The t for which P(T > t) = `tail` under Student's distribution; infinite without degrees of freedom.
    [<CompiledName "CriticalT">]
    let criticalT (tail: float) (degreesOfFreedom: float) : float =
        if degreesOfFreedom <= 0.0 then
            infinity
        else
            // P(|T| > t) is a regularised incomplete beta function of ν/(ν + t²).
            let excess (logT: float) =
                let x = degreesOfFreedom / (degreesOfFreedom + exp (2.0 * logT))
                0.5 * SpecialFunctions.BetaRegularized(0.5 * degreesOfFreedom, 0.5, x) - tail

            exp (RootFinding.Brent.FindRoot(excess, -15.0, 200.0, 1e-12, 500))

    let private intervalAt (tail: float) (values: float[]) =
        Require.atLeast "the number of values" 1 values.Length
        let mean = ArrayStatistics.Mean values
        let n = float values.Length

        let half =
            if values.Length = 1 then
                infinity
            else
                criticalT tail (n - 1.0) * ArrayStatistics.StandardDeviation values / sqrt n

        {
            Mean = mean
            Low = mean - half
            High = mean + half
        }

    /// The mean with Student's 95% interval.
    [<CompiledName "Mean">]
    let mean (values: float[]) : Estimate = intervalAt 0.025 values

    /// The geometric mean of positive values, with Student's 95% interval on their logarithms.
    [<CompiledName "GeometricMean">]
    let geometricMean (values: float[]) : Estimate =
        values |> Array.iter (Require.positive "value")
        let logs = mean (Array.map log values)

        {
            Mean = exp logs.Mean
            Low = exp logs.Low
            High = exp logs.High
        }

    /// The mean of first − second over runs that share their seeds, with its 95% interval.
    [<CompiledName "PairedDifference">]
    let pairedDifference (first: float[]) (second: float[]) : Estimate =
        Require.length (nameof second) first.Length second.Length
        mean (Array.map2 (-) first second)

    /// Equivalence by two one-sided t tests at 5%: the paired difference's 90% interval lies inside ±`margin`.
    /// Failing that, a difference by the 95% interval.
    [<CompiledName "Compare">]
    let compareWithin (margin: float) (first: float[]) (second: float[]) : Comparison =
        Require.nonNegative (nameof margin) margin
        let wide = pairedDifference first second
        let narrow = intervalAt 0.05 (Array.map2 (-) first second)

        if narrow.Low >= -margin && narrow.High <= margin then
            Comparison.Equivalent
        elif wide.Low > 0.0 then
            Comparison.Higher
        elif wide.High < 0.0 then
            Comparison.Lower
        else
            Comparison.Unresolved

    /// mean(numerator)/mean(denominator) over paired runs, with Fieller's 95% interval, which is unbounded where
    /// the denominator cannot be told from zero.
    [<CompiledName "Ratio">]
    let ratio (numerator: float[]) (denominator: float[]) : Estimate =
        Require.length (nameof denominator) numerator.Length denominator.Length
        let n = float numerator.Length
        let top, bottom = Array.average numerator, Array.average denominator
        let weight = criticalT 0.025 (n - 1.0) ** 2.0 / n
        let a = bottom * bottom - weight * ArrayStatistics.Variance denominator
        let b = top * bottom - weight * ArrayStatistics.Covariance(numerator, denominator)
        let c = top * top - weight * ArrayStatistics.Variance numerator
        let root = sqrt (max 0.0 (b * b - a * c))

        {
            Mean = top / bottom
            Low = if a > 0.0 then (b - root) / a else -infinity
            High = if a > 0.0 then (b + root) / a else infinity
        }

    /// The central 95% of bootstrap replicates, around a point estimate.
    [<CompiledName "Percentile">]
    let percentile (estimate: float) (replicates: float[]) : Estimate =
        let sorted = replicates |> Array.filter (Double.IsNaN >> not) |> Array.sort

        let at (share: float) (fallback: float) =
            if sorted.Length < 2 then
                fallback
            else
                sorted[int (round (share * float (sorted.Length - 1)))]

        {
            Mean = estimate
            Low = at 0.025 -infinity
            High = at 0.975 infinity
        }

    /// Spearman's rank correlation; ties share their mean rank.
    [<CompiledName "RankCorrelation">]
    let rankCorrelation (first: float[]) (second: float[]) : float =
        Require.length (nameof second) first.Length second.Length
        Correlation.Spearman(first, second)

    /// How many independent pairs two autocorrelated series are worth when they are correlated with each other:
    /// Bartlett's n/(1 + 2Σ ρ₁(k)ρ₂(k)), summed to the first lag at which the product is not positive.
    [<CompiledName "EffectivePairs">]
    let effectivePairs (first: float[]) (second: float[]) : float =
        Require.length (nameof second) first.Length second.Length
        let n = first.Length

        let autocorrelation (series: float[]) =
            let centre = Array.average series
            let x = series |> Array.map (fun value -> value - centre)

            let at (lag: int) =
                Seq.sum (Seq.init (n - lag) (fun t -> x[t] * x[t + lag]))

            let variance = at 0
            fun lag -> at lag / variance

        let a, b = autocorrelation first, autocorrelation second

        let products =
            seq { for lag in 1 .. n / 3 -> a lag * b lag }
            |> Seq.takeWhile (fun p -> p > 0.0)

        float n / (1.0 + 2.0 * Seq.sum products)

    /// Pearson's correlation of two time series, with Fisher's 95% interval on `effectivePairs` pairs.
    [<CompiledName "SeriesCorrelation">]
    let seriesCorrelation (first: float[]) (second: float[]) : Estimate =
        let r = Correlation.Pearson(first, second)
        let pairs = effectivePairs first second

        let half =
            if pairs > 3.0 then
                criticalT 0.025 (pairs - 2.0) / sqrt (pairs - 3.0)
            else
                infinity

        let z = Math.Atanh(Math.Clamp(r, -0.999999999, 0.999999999))

        {
            Mean = r
            Low = tanh (z - half)
            High = tanh (z + half)
        }
