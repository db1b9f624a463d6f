namespace GtFep.Theory

open MathNet.Numerics.RootFinding

/// The strategic game behind a cooperative one: each player leaves (strategy 0) and gets nothing, or joins
/// (strategy 1) and gets its marginal contribution. A profile's number is the mask of those who join.
[<RequireQualifiedAccess>]
module JoinOrLeave =

    /// The game, for 1 to 15 players.
    [<CompiledName "Game">]
    let game (values: Game) : StrategicGame =
        let n = values.Players
        Require.between "players" 1 15 n
        let v = values.Table

        let payoffs =
            Array.init (n * v.Length) (fun entry ->
                let mask, player = entry / n, entry % n
                v[mask] - v[mask &&& ~~~(1 <<< player)])

        StrategicGame.FromPayoffs(Array.create n 2, payoffs)

    /// The policy in which each player joins independently, with its own probability.
    [<CompiledName "IndependentPolicy">]
    let independentPolicy (marginals: float[]) : Distribution =
        Require.between "players" 0 Game.MaxTablePlayers marginals.Length

        marginals
        |> Array.fold
            (fun masses q -> Array.append (Array.map ((*) (1.0 - q)) masses) (Array.map ((*) q) masses))
            [| 1.0 |]
        |> Distribution.FromWeights

    /// W(1/e)/β ≈ 0.2785/β, the most that a logit choice between two strategies loses: the maximum of x·σ(−βx).
    [<CompiledName "RegretBound">]
    let regretBound (inverseTemperature: float) : float =
        Require.positive (nameof inverseTemperature) inverseTemperature

        Brent.FindRoot((fun w -> w * exp (w + 1.0) - 1.0), 0.0, 1.0, 1e-15)
        / inverseTemperature
