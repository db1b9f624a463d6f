namespace GtFep.Theory

open System
open System.Numerics.Tensors
open System.Runtime.CompilerServices
open System.Runtime.Intrinsics

/// What one pass over all coalitions tells about the Gibbs distribution.
type GibbsSummary =
    {
        /// ln Z.
        LogPartition: float
        /// The probability that each player is a member.
        Marginals: float[]
    }

/// The Gibbs distribution over all 2^N coalitions, P(C) ∝ exp(β·v(C)), and the free energy that it minimises
/// (Theorem 1). The energy is E = −v, and the inverse temperature β is finite and above 0.
[<RequireQualifiedAccess>]
module Gibbs =

    /// P*, with coalitions in binary order.
    [<CompiledName "Distribution">]
    let distribution (inverseTemperature: float) (game: Game) : Distribution =
        Require.positive (nameof inverseTemperature) inverseTemperature
        let values = game.Table
        // Subtracting before scaling keeps ties exact at any β.
        let best = Array.max values
        Distribution.FromLogWeights(values |> Array.map (fun v -> inverseTemperature * (v - best)))

    /// Below this the vector exponential falls back to one number at a time. The weight, 1e-304, counts as 0.
    [<Literal>]
    let private NegligibleLogWeight = -700.0

    /// The sums of exp(β(v − best)) without and with each player.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let private weightSums (beta: float) (best: float) (players: int) (table: float[]) =
        let sums = MemberSums players
        let columns = sums.Columns
        let floor = Vector512.Create NegligibleLogWeight

        for row in 0 .. sums.Rows.Length - 1 do
            let start = row * columns.Length
            let mutable total = Vector512<float>.Zero
            let mutable column = 0

            while column < columns.Length do
                let logWeight = (Lanes.load table (start + column) - Vector512.Create best) * beta
                let counts = Vector512.GreaterThan(logWeight, floor)
                let weight = Vector512.Exp(logWeight &&& counts) &&& counts
                Lanes.store columns column (Lanes.load columns column + weight)
                total <- total + weight
                column <- column + 8

            sums.Rows[row] <- Vector512.Sum total

        sums.Finish()

    /// ln Z and every marginal together, without storing the distribution.
    [<CompiledName "Summary">]
    let summary (inverseTemperature: float) (game: Game) : GibbsSummary =
        Require.positive (nameof inverseTemperature) inverseTemperature
        let values = game.Table
        let players = max game.Players MemberSums.MinPlayers

        // A tiny game is padded with players who never join.
        let table =
            if players = game.Players then
                values
            else
                Array.append values (Array.create ((1 <<< players) - values.Length) -infinity)

        let best = TensorPrimitives.Max(ReadOnlySpan values)
        let struct (outside, inside) = weightSums inverseTemperature best players table

        {
            LogPartition = inverseTemperature * best + log (outside[0] + inside[0])
            Marginals = Array.init game.Players (fun i -> inside[i] / (outside[i] + inside[i]))
        }

    /// ln Z = ln Σ exp(β·v(C)).
    [<CompiledName "LogPartition">]
    let logPartition (inverseTemperature: float) (game: Game) : float =
        (summary inverseTemperature game).LogPartition

    /// The probability under P* that each player is a member.
    [<CompiledName "Marginals">]
    let marginals (inverseTemperature: float) (game: Game) : float[] =
        (summary inverseTemperature game).Marginals

    /// The collective free energy F(P) = E_P[−v] − H(P)/β of any distribution over the game's coalitions.
    [<CompiledName "FreeEnergy">]
    let freeEnergy (inverseTemperature: float) (coalitions: Distribution) (game: Game) : float =
        Require.positive (nameof inverseTemperature) inverseTemperature
        -coalitions.Expectation(game.Table) - coalitions.Entropy / inverseTemperature

    /// `count` independent coalitions drawn exactly from P*. For larger games see `LogitDynamics`.
    [<CompiledName "Sample">]
    let sample (count: int) (random: RandomStream) (inverseTemperature: float) (game: Game) : Coalition[] =
        (distribution inverseTemperature game).Sample(count, random)
        |> Array.map (uint64 >> Coalition.FromMask)
