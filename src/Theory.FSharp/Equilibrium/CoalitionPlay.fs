namespace GtFep.Theory

open System

/// What each coalition of a strategic game can achieve (S2). S2 leaves open what outsiders do while a coalition
/// maximises; here they play their default strategies, as they do under π*.
type CoalitionPlay =
    {
        /// v(C): the largest sum of the members' payoffs.
        Values: Game
        /// For each coalition in binary order, the profile that attains v(C); the first, where several do.
        Profiles: int[]
        /// How many coalitions have several best joint actions. π* depends on the choice among them.
        TiedCoalitions: int
    }

/// The joint policy π* of Theorem 2: draw a coalition from the Gibbs distribution, and let it play its best.
[<RequireQualifiedAccess>]
module CoalitionPolicy =

    /// Calls `visit` on each profile, in rising order, in which only `members` leave the profile `home`.
    let private forEachJointAction (game: StrategicGame) (home: int) (members: int[]) (visit: int -> unit) =
        let mutable profile =
            members |> Array.fold (fun start player -> game.Switch(start, player, 0)) home

        let mutable place = 0
        visit profile

        while place < members.Length do
            let player = members[place]
            let next = (game.Strategy(profile, player) + 1) % game.StrategyCount player
            profile <- game.Switch(profile, player, next)

            if next = 0 then
                place <- place + 1
            else
                place <- 0
                visit profile

    let private bestJointAction (game: StrategicGame) (home: int) (members: int[]) =
        let best, bestProfile, bestSize, tied = ref -infinity, ref home, ref 0.0, ref false

        forEachJointAction game home members (fun profile ->
            let mutable total = 0.0
            let mutable size = 0.0

            for player in members do
                let payoff = game.Payoff(profile, player)
                total <- total + payoff
                size <- size + abs payoff

            Require.finite "The sum of a coalition's payoffs" size
            // 0.1 + 0.2 ties with 0.3 + 0: rounding must not pick the policy.
            let rounding = float members.Length * Double.ScaleB(max size bestSize.Value, -52)

            if total > best.Value + rounding then
                best.Value <- total
                bestProfile.Value <- profile
                bestSize.Value <- size
                tied.Value <- false
            elif total >= best.Value - rounding then
                tied.Value <- true)

        best.Value, bestProfile.Value, tied.Value

    /// Every coalition's value and best profile. `defaults` holds one strategy per player, counted from 0.
    /// Visits Π (strategies + 1) profiles; a pure joint action is always among the best correlated ones.
    [<CompiledName "Play">]
    let play (defaults: int[]) (game: StrategicGame) : CoalitionPlay =
        let home = game.ProfileOf defaults

        let values, profiles, ties =
            Array.init (1 <<< game.Players) (fun mask ->
                bestJointAction game home (Coalition.FromMask(uint64 mask).Members))
            |> Array.unzip3

        {
            Values = Game.OwnTable values
            Profiles = profiles
            TiedCoalitions = ties |> Array.filter id |> Array.length
        }

    /// π*, as a distribution over the profiles of the game that `play` came from.
    [<CompiledName "Policy">]
    let policy (inverseTemperature: float) (play: CoalitionPlay) (game: StrategicGame) : Distribution =
        Require.length "play.Profiles" (1 <<< game.Players) play.Profiles.Length
        let coalitions = Gibbs.distribution inverseTemperature play.Values
        let masses = Array.zeroCreate<float> game.Profiles

        play.Profiles
        |> Array.iteri (fun mask profile -> masses[profile] <- masses[profile] + coalitions.Probability mask)

        Distribution.FromWeights masses

    /// N ln 2/β, the ε that Theorem 2 states for π*. It bounds max v − E[v], but not the players' regrets.
    [<CompiledName "EntropyBound">]
    let entropyBound (inverseTemperature: float) (players: int) : float =
        Require.positive (nameof inverseTemperature) inverseTemperature
        Require.atLeast (nameof players) 0 players
        float players * log 2.0 / inverseTemperature
