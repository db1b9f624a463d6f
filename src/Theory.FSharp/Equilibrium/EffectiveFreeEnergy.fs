namespace GtFep.Theory

open System

/// F_eff of Theorem 3, for a game whose values depend on one precision per agent. The Gibbs distribution and the
/// entropy term both use the harmonic mean β̄ of the precisions.
[<RequireQualifiedAccess>]
module EffectiveFreeEnergy =

    /// β̄ = N/Σ(1/β_i).
    [<CompiledName "HarmonicMean">]
    let harmonicMean (precisions: float[]) : float =
        Require.atLeast "precisions.Length" 1 precisions.Length
        precisions |> Array.iter (Require.positive "precision")
        float precisions.Length / Array.sumBy (fun beta -> 1.0 / beta) precisions

    let private gameAt (precisions: float[]) (family: Func<float[], Game>) =
        Require.notNull (nameof family) family
        let game = family.Invoke(Array.copy precisions)
        Require.length (nameof precisions) game.Players precisions.Length
        game.Tabulate()

    /// F_eff = E[−v] − H/β̄ = −ln Z/β̄. `family` gives the game at any precisions.
    [<CompiledName "Value">]
    let value (precisions: float[]) (family: Func<float[], Game>) : float =
        let mean = harmonicMean precisions
        -(Gibbs.logPartition mean (gameAt precisions family)) / mean

    /// ∂F_eff/∂β_i = −E[∂v/∂β_i] + H/(N β_i²). Only ∂v/∂β_i is numerical: a central difference over β_i(1 ± 1e-5).
    [<CompiledName "Gradient">]
    let gradient (precisions: float[]) (family: Func<float[], Game>) : float[] =
        let coalitions =
            Gibbs.distribution (harmonicMean precisions) (gameAt precisions family)

        let entropy = coalitions.Entropy

        precisions
        |> Array.mapi (fun agent beta ->
            let valuesAt (moved: float) =
                (gameAt (Array.updateAt agent moved precisions) family).Table

            let above, below = beta * (1.0 + 1e-5), beta * (1.0 - 1e-5)
            let rise = coalitions.Expectation(Array.map2 (-) (valuesAt above) (valuesAt below))
            entropy / (float precisions.Length * beta * beta) - rise / (above - below))
