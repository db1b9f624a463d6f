namespace GtFep.Theory

open System

/// A player's best fixed strategy against a joint policy.
type Deviation =
    {
        /// The strategy, counted from 0; the first of equally good ones.
        Strategy: int
        /// What always playing it adds to the expected payoff. Negative where a correlated policy beats them all.
        Gain: float
    }

/// What players could gain by leaving a joint policy, which is a distribution over a strategic game's profiles.
[<RequireQualifiedAccess>]
module Regret =

    /// The gain from each strategy, over the given profiles. Differences come first, so large payoffs cost no digits.
    let private gains (game: StrategicGame) (policy: Distribution) (player: int) (profiles: int[]) =
        let totals = Array.zeroCreate<float>(game.StrategyCount player)

        for profile in profiles do
            let mass, payoff = policy.Probability profile, game.Payoff(profile, player)

            for strategy in 0 .. totals.Length - 1 do
                let switched = game.Payoff(game.Switch(profile, player, strategy), player)
                totals[strategy] <- totals[strategy] + mass * (switched - payoff)

        totals

    let private support (policy: Distribution) (game: StrategicGame) =
        Require.length (nameof policy) game.Profiles policy.Count

        [|
            for profile in 0 .. game.Profiles - 1 do
                if policy.Probability profile > 0.0 then
                    profile
        |]

    /// Each player's best deviation while the others keep to the policy.
    [<CompiledName "BestDeviations">]
    let bestDeviations (policy: Distribution) (game: StrategicGame) : Deviation[] =
        let profiles = support policy game

        Array.init game.Players (fun player ->
            let strategy, gain =
                gains game policy player profiles |> Array.indexed |> Array.maxBy snd

            { Strategy = strategy; Gain = gain })

    /// Each player's best gain from a fixed deviation, or 0 if none gains. The policy is ε-Nash for the largest.
    [<CompiledName "OfPlayers">]
    let ofPlayers (policy: Distribution) (game: StrategicGame) : float[] =
        bestDeviations policy game
        |> Array.map (fun deviation -> Math.Max(0.0, deviation.Gain))

    /// The same when a deviation may depend on the strategy that the policy tells the player. The policy is an
    /// ε-correlated equilibrium for the largest.
    [<CompiledName "Swap">]
    let swap (policy: Distribution) (game: StrategicGame) : float[] =
        let profiles = support policy game

        Array.init game.Players (fun player ->
            profiles
            |> Array.groupBy (fun profile -> game.Strategy(profile, player))
            |> Array.sumBy (fun (_, told) -> Array.max (gains game policy player told)))

    /// The policy that always plays one profile.
    [<CompiledName "PurePolicy">]
    let purePolicy (profile: int) (game: StrategicGame) : Distribution =
        Require.between (nameof profile) 0 (game.Profiles - 1) profile
        Distribution.FromWeights(Array.init game.Profiles (fun other -> if other = profile then 1.0 else 0.0))
