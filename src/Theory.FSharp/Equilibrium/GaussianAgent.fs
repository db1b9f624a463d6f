namespace GtFep.Theory

open System
open MathNet.Numerics.LinearAlgebra

/// A multivariate normal distribution.
[<Sealed>]
type Gaussian internal (mean: Vector<float>, covariance: Matrix<float>) =
    let factor = covariance.Cholesky()

    /// From a mean and a symmetric, positive definite covariance, given by rows.
    static member FromCovariance(mean: float[], covariance: float[][]) : Gaussian =
        Require.allFinite (nameof mean) mean
        Require.atLeast "mean.Length" 1 mean.Length
        Shape.require (nameof covariance) mean.Length mean.Length covariance
        let matrix = CreateMatrix.DenseOfRowArrays covariance

        if (matrix - matrix.Transpose()).InfinityNorm() > 1e-12 * matrix.InfinityNorm() then
            invalidArg (nameof covariance) "covariance must be symmetric."

        try
            Gaussian(CreateVector.DenseOfArray mean, matrix)
        with :? ArgumentException ->
            invalidArg (nameof covariance) "covariance must be positive definite."

    member internal _.MeanVector: Vector<float> = mean
    member internal _.CovarianceMatrix: Matrix<float> = covariance

    /// The number of coordinates.
    member _.Dimension: int = mean.Count

    /// A fresh array of the mean.
    member _.ToMean() : float[] = mean.ToArray()

    /// Fresh rows of the covariance.
    member _.ToCovariance() : float[][] = covariance.ToRowArrays()

    /// The differential entropy, in nats.
    member _.Entropy: float =
        0.5 * (float mean.Count * log (2.0 * Math.PI * Math.E) + factor.DeterminantLn)

    /// E[ln density(x)] for a random x with this mean and covariance.
    member internal _.ExpectedLogDensity(centre: Vector<float>, spread: Matrix<float>) : float =
        let offset = centre - mean
        let squares = offset.DotProduct(factor.Solve offset) + factor.Solve(spread).Trace()
        -0.5 * (float mean.Count * log (2.0 * Math.PI) + factor.DeterminantLn + squares)

    /// KL(this ‖ other), in nats.
    member this.DivergenceFrom(other: Gaussian) : float =
        Require.length (nameof other) mean.Count other.Dimension
        -this.Entropy - other.ExpectedLogDensity(mean, covariance)

/// One agent of Axiom 1 with a Gaussian prior over its state s, which observes o = A·s + Gaussian noise.
[<Sealed>]
type GaussianAgent(prior: Gaussian, loadings: float[][], noise: Gaussian) =
    do Shape.require (nameof loadings) noise.Dimension prior.Dimension loadings
    let a = CreateMatrix.DenseOfRowArrays loadings

    /// The covariance of A·s.
    let projected (state: Gaussian) =
        a * state.CovarianceMatrix * a.Transpose()

    let predicted =
        Gaussian(a * prior.MeanVector + noise.MeanVector, projected prior + noise.CovarianceMatrix)

    let toVector (observation: float[]) =
        Require.allFinite (nameof observation) observation
        Require.length (nameof observation) noise.Dimension observation.Length
        CreateVector.DenseOfArray observation

    /// ln p(o).
    member _.LogEvidence(observation: float[]) : float =
        predicted.ExpectedLogDensity(toVector observation, CreateMatrix.Dense(noise.Dimension, noise.Dimension))

    /// p(s | o).
    member _.Posterior(observation: float[]) : Gaussian =
        let weighted = noise.CovarianceMatrix.Cholesky().Solve(a).Transpose()
        let covariance = (prior.CovarianceMatrix.Inverse() + weighted * a).Inverse()
        let surprise = toVector observation - predicted.MeanVector
        Gaussian(prior.MeanVector + covariance * (weighted * surprise), 0.5 * (covariance + covariance.Transpose()))

    /// F = E_q[ln q(s) − ln p(o, s)] for a Gaussian belief q.
    member _.FreeEnergy(belief: Gaussian, observation: float[]) : float =
        Require.length (nameof belief) prior.Dimension belief.Dimension

        -belief.Entropy
        - prior.ExpectedLogDensity(belief.MeanVector, belief.CovarianceMatrix)
        - noise.ExpectedLogDensity(toVector observation - a * belief.MeanVector, projected belief)
