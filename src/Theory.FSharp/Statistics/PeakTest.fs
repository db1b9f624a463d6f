namespace GtFep.Theory

open System
open MathNet.Numerics.Statistics

/// What a curve of credit against precision is shown to do.
type CurveShape =
    /// None of the others is shown: flat, U-shaped, or too noisy.
    | Inconclusive = 0
    /// An interior point beats both ends.
    | Peak = 1
    /// The last point beats the first, with no peak or valley between.
    | Rising = 2
    /// The first point beats the last, with no peak or valley between.
    | Falling = 3

/// The peak test's result, beside the paper's quadratic fit.
type CurveVerdict =
    {
        /// The mean at each β, with its 95% interval.
        Points: Estimate[]
        /// The test's answer.
        Shape: CurveShape
        /// The peak's place, between the nearest grid points on each side that are shown to be lower; NaN without one.
        Peak: Estimate
        /// The parabola through the means.
        Quadratic: QuadraticFit
        /// That parabola's vertex, with a bootstrap interval.
        Vertex: Estimate
    }

/// The noise of a curve: the variance and degrees of freedom of one mean and of a difference of two, and a replicate.
type private CurveNoise =
    {
        OfPoint: int -> float * float
        OfDifference: int -> int -> float * float
        Resample: RandomStream -> float[]
    }

/// Is a curve an inverted U? An interior point must beat both ends by one-sided t tests at 2.5% divided by the number
/// of interior points, which pays for picking the point from the data. With normal noise, a curve that has no such
/// point is called a peak at most 2.5% of the time.
[<RequireQualifiedAccess>]
module PeakTest =

    [<Literal>]
    let private Level = 0.025

    [<Literal>]
    let private Replicates = 1000

    /// β or ln β, whichever spaces the grid more evenly, and the way back.
    let private evenScale (betas: float[]) =
        let unevenness (xs: float[]) =
            let gaps = xs |> Array.pairwise |> Array.map (fun (a, b) -> b - a)
            Array.max gaps / Array.min gaps

        if betas[0] > 0.0 && unevenness (Array.map log betas) < unevenness betas then
            Array.map log betas, exp
        else
            betas, id

    let private ofMean (values: float[]) =
        ArrayStatistics.Variance values / float values.Length, float (values.Length - 1)

    let private pairedNoise (samples: float[][]) =
        let runs = samples[0].Length

        {
            OfPoint = fun i -> ofMean samples[i]
            OfDifference = fun i j -> ofMean (Array.map2 (-) samples[i] samples[j])
            Resample =
                fun random ->
                    let picks = Array.init runs (fun _ -> random.NextInt runs)
                    samples |> Array.map (fun values -> picks |> Array.averageBy (Array.get values))
        }

    let private welchNoise (samples: float[][]) =
        let points = Array.map ofMean samples

        {
            OfPoint = Array.get points
            OfDifference =
                fun i j ->
                    let (a, freeA), (b, freeB) = points[i], points[j]
                    let share = if a + b > 0.0 then a / (a + b) else 0.5
                    a + b, 1.0 / (share * share / freeA + (1.0 - share) ** 2.0 / freeB)
            Resample =
                fun random ->
                    samples
                    |> Array.map (fun values ->
                        values |> Array.averageBy (fun _ -> values[random.NextInt values.Length]))
        }

    /// Without repeats, noise shows only as roughness: what is left of each four neighbours after the parabola that
    /// fits them best. Real bends add to it, so the test errs towards "inconclusive".
    let private roughnessNoise (xs: float[]) (means: float[]) =
        let squares =
            Array.init (max 0 (xs.Length - 3)) (fun start ->
                let window = [| start .. start + 3 |]

                let weight (i: int) =
                    window |> Array.fold (fun w j -> if j = i then w else w / (xs[i] - xs[j])) 1.0

                (window |> Array.sumBy (fun i -> weight i * means[i])) ** 2.0
                / (window |> Array.sumBy (fun i -> weight i ** 2.0)))

        // Overlapping third differences are correlated, which leaves 100/231 of a degree of freedom to each.
        let noise (factor: float) =
            if squares.Length = 0 then
                infinity, 0.0
            else
                factor * Array.average squares, max 1.0 (float squares.Length * 100.0 / 231.0)

        let spread = sqrt (fst (noise 1.0))

        {
            OfPoint = fun _ -> noise 1.0
            OfDifference = fun _ _ -> noise 2.0
            Resample = fun random -> means |> Array.map (fun y -> y + spread * random.NextGaussian())
        }

    let private judge (random: RandomStream) (betas: float[]) (means: float[]) (noise: CurveNoise) =
        let last = betas.Length - 1
        let interior = [| 1 .. last - 1 |]
        let rounding = 1e-12 * (means |> Array.map abs |> Array.max)

        let halfWidth (tail: float) (variance: float, freedom: float) =
            Statistics.criticalT tail freedom * sqrt variance

        let beatsAt (tail: float) (i: int) (j: int) =
            means[i] - means[j] > rounding
            && means[i] - means[j] > halfWidth tail (noise.OfDifference i j)

        let beats = beatsAt (Level / float interior.Length)
        let peaks = interior |> Array.filter (fun i -> beats i 0 && beats i last)

        let shape =
            if peaks.Length > 0 then
                CurveShape.Peak
            elif interior |> Array.exists (fun i -> beats 0 i && beats last i) then
                CurveShape.Inconclusive
            elif beatsAt Level last 0 then
                CurveShape.Rising
            elif beatsAt Level 0 last then
                CurveShape.Falling
            else
                CurveShape.Inconclusive

        let locate () =
            // The highest point may be too noisy to beat the ends itself, but they are known to lie below the peak.
            let top = interior |> Array.maxBy (Array.get means)

            let low =
                betas[[| 0 .. top - 1 |] |> Array.findBack (fun i -> i = 0 || beats top i)]

            let high =
                betas[[| top + 1 .. last |] |> Array.find (fun i -> i = last || beats top i)]

            let xs, back = evenScale betas
            let local = Quadratic.fit xs[top - 1 .. top + 1] means[top - 1 .. top + 1]

            let place =
                if local.A < 0.0 then
                    Math.Clamp(local.Vertex, xs[top - 1], xs[top + 1])
                else
                    xs[top]

            {
                Mean = back place
                Low = low
                High = high
            }

        let point (i: int) (mean: float) =
            let half = halfWidth 0.025 (noise.OfPoint i)

            {
                Mean = mean
                Low = mean - half
                High = mean + half
            }

        let fit = Quadratic.fit betas means

        {
            Points = Array.mapi point means
            Shape = shape
            Peak =
                if shape = CurveShape.Peak then
                    locate ()
                else
                    { Mean = nan; Low = nan; High = nan }
            Quadratic = fit
            Vertex =
                Array.init Replicates (fun _ -> (Quadratic.fit betas (noise.Resample random)).Vertex)
                |> Statistics.percentile fit.Vertex
        }

    let private run (ofRepeats: float[][] -> CurveNoise) (random: RandomStream) (betas: float[]) (samples: float[][]) =
        Require.allFinite (nameof betas) betas
        Require.atLeast "the number of β" 3 betas.Length
        Require.length (nameof samples) betas.Length samples.Length

        if betas |> Array.pairwise |> Array.exists (fun (a, b) -> a >= b) then
            invalidArg (nameof betas) "The β must rise strictly."

        for values in samples do
            Require.allFinite (nameof samples) values
            Require.atLeast "the number of values at each β" 1 values.Length

        let means = Array.map Array.average samples

        if samples |> Array.forall (fun values -> values.Length > 1) then
            judge random betas means (ofRepeats samples)
        else
            judge random betas means (roughnessNoise (fst (evenScale betas)) means)

    /// `samples[i][r]` is run r at `betas[i]`, and a run uses the same random numbers at every β.
    /// The stream serves only the vertex's bootstrap.
    [<CompiledName "Paired">]
    let paired (random: RandomStream) (betas: float[]) (samples: float[][]) : CurveVerdict =
        samples
        |> Array.iter (fun values -> Require.length "each β's runs" samples[0].Length values.Length)

        run pairedNoise random betas samples

    /// `samples[i]` holds independent values at `betas[i]`. Where some β has only one, noise is judged from the
    /// curve's roughness.
    [<CompiledName "Unpaired">]
    let unpaired (random: RandomStream) (betas: float[]) (samples: float[][]) : CurveVerdict =
        run welchNoise random betas samples
