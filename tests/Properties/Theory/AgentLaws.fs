module GtFep.Laws.AgentLaws

open Xunit
open GtFep.Theory
open GtFep.Laws.Law

[<Fact>]
let ``a discrete agent follows Bayes' rule`` () : unit =
    let prior, likelihoods = Distribution.FromWeights [| 1.0; 3.0 |], [| 0.9; 0.1 |]
    Assert.Equal(log 0.3, DiscreteAgent.logEvidence prior likelihoods, 1e-15)
    Assert.Equal(0.75, (DiscreteAgent.posterior prior likelihoods).Probability 0, 1e-15)
    Assert.Equal(infinity, DiscreteAgent.freeEnergy prior prior [| 0.5; 0.0 |])

let private normal (mean: float) (variance: float) =
    Gaussian.FromCovariance([| mean |], [| [| variance |] |])

[<Fact>]
let ``a Gaussian agent's free energy is the integral that defines it`` () : unit =
    let logDensity (mean: float) (variance: float) (x: float) =
        MathNet.Numerics.Distributions.Normal.PDFLn(mean, sqrt variance, x)

    let integrand (s: float) =
        let logBelief = logDensity 0.3 0.7 s

        exp logBelief
        * (logBelief - logDensity 1.0 2.0 s - logDensity (3.0 * s + 0.5) 4.0 -1.0)

    let agent = GaussianAgent(normal 1.0 2.0, [| [| 3.0 |] |], normal 0.5 4.0)
    let integral = MathNet.Numerics.Integrate.GaussLegendre(integrand, -10.0, 10.0, 128)
    Assert.Equal(integral, agent.FreeEnergy(normal 0.3 0.7, [| -1.0 |]), 1e-10)
    Assert.Equal(logDensity 3.5 22.0 -1.0, agent.LogEvidence [| -1.0 |], 1e-13)
    Assert.Equal(1.0 / (0.5 + 9.0 / 4.0), agent.Posterior([| -1.0 |]).ToCovariance().[0].[0], 1e-14)

[<Fact>]
let ``a covariance must be symmetric and positive definite`` () : unit =
    refuses (fun () -> normal 0.0 -1.0)
    refuses (fun () -> normal 0.0 0.0)
    refuses (fun () -> Gaussian.FromCovariance([| 0.0; 0.0 |], [| [| 1.0; 0.5 |]; [| 0.0; 1.0 |] |]))
