namespace GtFep.Theory

open System.Collections.Generic

/// A finite game in strategic form. A profile is one strategy per player, all counted from 0, and is numbered with
/// player 0's strategy changing fastest, as in Gambit.
[<Sealed>]
type StrategicGame private (counts: int[], payoffs: float[]) =
    let strides = Array.scan (*) 1 counts

    /// The most players.
    static member MaxPlayers: int = 16

    /// The limit on Π (strategies + 1), the number of joint actions of all coalitions together.
    static member MaxJointActions: int = 1 <<< 24

    /// Whether a game with these numbers of strategies is within both limits.
    static member Fits(strategyCounts: IReadOnlyList<int>) : bool =
        Require.notNull (nameof strategyCounts) strategyCounts

        strategyCounts.Count <= StrategicGame.MaxPlayers
        && Seq.fold (fun size count -> size * (float count + 1.0)) 1.0 strategyCounts
           <= float StrategicGame.MaxJointActions

    /// A game from one payoff per player for each profile in turn.
    static member FromPayoffs(strategyCounts: IReadOnlyList<int>, payoffs: IReadOnlyList<float>) : StrategicGame =
        Require.notNull (nameof strategyCounts) strategyCounts
        Require.notNull (nameof payoffs) payoffs
        Require.between "players" 1 StrategicGame.MaxPlayers strategyCounts.Count
        strategyCounts |> Seq.iter (Require.atLeast "strategyCount" 1)

        if not (StrategicGame.Fits strategyCounts) then
            invalidArg
                (nameof strategyCounts)
                $"The product of (strategies + 1) over the players must be at most {StrategicGame.MaxJointActions}."

        Require.length (nameof payoffs) (Seq.fold (*) strategyCounts.Count strategyCounts) payoffs.Count
        let copy = Array.ofSeq payoffs
        Require.allFinite (nameof payoffs) copy
        StrategicGame(Array.ofSeq strategyCounts, copy)

    /// The number of players, N.
    member _.Players: int = counts.Length

    /// The number of profiles.
    member _.Profiles: int = strides[counts.Length]

    /// How many strategies `player` has.
    member _.StrategyCount(player: int) : int = counts[player]

    /// What `player` gets in a profile.
    member _.Payoff(profile: int, player: int) : float =
        Require.between "player" 0 (counts.Length - 1) player
        payoffs[profile * counts.Length + player]

    /// The strategy of `player` in a profile.
    member _.Strategy(profile: int, player: int) : int =
        profile / strides[player] % counts[player]

    /// The profile in which `player` switches to `strategy` and the others stay.
    member this.Switch(profile: int, player: int, strategy: int) : int =
        Require.between "strategy" 0 (counts[player] - 1) strategy
        profile + (strategy - this.Strategy(profile, player)) * strides[player]

    /// The number of the profile with these strategies.
    member this.ProfileOf(strategies: IReadOnlyList<int>) : int =
        Require.notNull (nameof strategies) strategies
        Require.length (nameof strategies) counts.Length strategies.Count
        Seq.sum (strategies |> Seq.mapi (fun player strategy -> this.Switch(0, player, strategy)))
