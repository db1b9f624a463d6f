namespace GtFep.Claims

open FsCheck.FSharp
open GtFep.Theory

/// Beliefs, models and precisions as cases.
[<RequireQualifiedAccess>]
module internal Agents =

    /// Weights that are often tied or 0.
    let weight: Cases<float> =
        Gen.oneof [ (Cases.whole 0 2).Generate; (Cases.logUniform 1e-6 1.0).Generate ]
        |> Cases.numbers 0.0 2.0

    /// The distribution that repeats `weights` over `count` outcomes; none where they are all 0.
    let distribution (count: int) (weights: float[]) : Distribution option =
        let repeated = Array.init count (fun outcome -> weights[outcome % weights.Length])

        if Array.sum repeated > 0.0 then
            Some(Distribution.FromWeights repeated)
        else
            None

    /// A matrix with entries from −2 to 2.
    let matrix (rows: int) (columns: int) : Cases<float[][]> =
        Cases.array rows rows (Cases.array columns columns (Cases.uniform -2.0 2.0))

    /// The top left corner of a matrix.
    let corner (rows: int) (columns: int) (entries: float[][]) : float[][] =
        entries |> Array.take rows |> Array.map (Array.take columns)

    /// A mean, a matrix L and a scale s, for a Gaussian of up to three dimensions with covariance s(I + LLᵀ).
    let gaussianParts: Cases<float[] * float[][] * float> =
        Cases.zip3 (Cases.array 3 3 (Cases.uniform -5.0 5.0)) (matrix 3 3) (Cases.logUniform 1e-2 1e2)

    let gaussian (dimension: int) (mean: float[], root: float[][], scale: float) : Gaussian =
        let entry (i: int) (j: int) =
            scale
            * (Array.sum (Array.map2 (*) root[i] root[j]) + (if i = j then 1.0 else 0.0))

        Gaussian.FromCovariance(Array.take dimension mean, Array.init dimension (entry >> Array.init dimension))

    /// A whole precision within the paper's range of 0.2 to 5.
    let wholePrecision: Cases<float> = Cases.whole 1 4
