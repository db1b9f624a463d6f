namespace GtFep.Theory

/// One agent of Axiom 1 with finitely many hidden states. `likelihoods` holds p(o | s) of the observation that was
/// made, for each state s.
[<RequireQualifiedAccess>]
module DiscreteAgent =

    let private logJoint (prior: Distribution) (likelihoods: float[]) =
        Require.length (nameof likelihoods) prior.Count likelihoods.Length
        likelihoods |> Array.iter (Require.nonNegative "likelihood")
        likelihoods |> Array.mapi (fun state p -> prior.LogProbability state + log p)

    /// ln p(o).
    [<CompiledName "LogEvidence">]
    let logEvidence (prior: Distribution) (likelihoods: float[]) : float =
        LogSpace.sumExp (logJoint prior likelihoods)

    /// p(s | o). The observation must be possible.
    [<CompiledName "Posterior">]
    let posterior (prior: Distribution) (likelihoods: float[]) : Distribution =
        Distribution.FromLogWeights(logJoint prior likelihoods)

    /// F = E_q[ln q(s) − ln p(o, s)]; infinite where the belief q allows a state that the model rules out.
    [<CompiledName "FreeEnergy">]
    let freeEnergy (belief: Distribution) (prior: Distribution) (likelihoods: float[]) : float =
        Require.length (nameof belief) prior.Count belief.Count
        -belief.Entropy - belief.Expectation(logJoint prior likelihoods)
