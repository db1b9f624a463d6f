namespace GtFep.Claims

open GtFep.Theory

/// The agents of the fusion game as Gaussian agents of Axiom 1.
[<RequireQualifiedAccess>]
module internal Sensors =

    /// The posterior of a state with prior N(0, 1), from independent readings taken to have these precisions.
    let belief (precisions: float[]) (readings: float[]) : Gaussian =
        let count = precisions.Length

        let variances =
            Array.init count (fun i -> Array.init count (fun j -> if i = j then 1.0 / precisions[i] else 0.0))

        let prior = Gaussian.FromCovariance([| 0.0 |], [| [| 1.0 |] |])
        let noise = Gaussian.FromCovariance(Array.zeroCreate count, variances)
        GaussianAgent(prior, Array.create count [| 1.0 |], noise).Posterior readings

    /// The mean over readings with these true precisions of a constant plus a quadratic form, as a divergence of two
    /// beliefs is. One point for the state and one for each sensor's noise give it exactly.
    let meanOver (precisions: float[]) (quadratic: float[] -> float) : float =
        let reach = sqrt (float precisions.Length + 1.0)
        let ofState = Array.create precisions.Length reach

        let ofNoise (sensor: int) =
            precisions
            |> Array.mapi (fun other precision -> if other = sensor then reach / sqrt precision else 0.0)

        Array.append [| ofState |] (Array.init precisions.Length ofNoise)
        |> Array.averageBy quadratic
