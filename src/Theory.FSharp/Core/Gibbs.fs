namespace GtFep.Theory

/// The Gibbs distribution over all 2^N coalitions, P(C) ∝ exp(β·v(C)), and the free energy that it minimises
/// (Theorem 1). The energy is E = −v, and the inverse temperature β is finite and above 0.
[<RequireQualifiedAccess>]
module Gibbs =

    /// β·(v − max v) and max v. Subtracting before scaling keeps ties exact at any β.
    let private relativeLogWeights (beta: float) (game: Game) =
        Require.positive "inverseTemperature" beta
        let values = game.Table
        let best = Array.max values
        values |> Array.map (fun v -> beta * (v - best)), best

    /// P*, with coalitions in binary order.
    [<CompiledName "Distribution">]
    let distribution (inverseTemperature: float) (game: Game) : Distribution =
        Distribution.FromLogWeights(fst (relativeLogWeights inverseTemperature game))

    /// ln Z = ln Σ exp(β·v(C)).
    [<CompiledName "LogPartition">]
    let logPartition (inverseTemperature: float) (game: Game) : float =
        let weights, best = relativeLogWeights inverseTemperature game
        inverseTemperature * best + LogSpace.sumExp weights

    /// The collective free energy F(P) = E_P[−v] − H(P)/β of any distribution over the game's coalitions.
    [<CompiledName "FreeEnergy">]
    let freeEnergy (inverseTemperature: float) (coalitions: Distribution) (game: Game) : float =
        Require.positive (nameof inverseTemperature) inverseTemperature
        -coalitions.Expectation(game.Table) - coalitions.Entropy / inverseTemperature

    /// The probability under P* that each player is a member.
    [<CompiledName "Marginals">]
    let marginals (inverseTemperature: float) (game: Game) : float[] =
        let p = (distribution inverseTemperature game).ToProbabilities()
        Array.init game.Players (fun i -> p |> Seq.indexed |> Seq.sumBy (fun (m, x) -> float (m >>> i &&& 1) * x))
