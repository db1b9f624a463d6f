module internal GtFep.Claims.Statements.MaximisersAreNash

open Fractions
open GtFep.Theory
open GtFep.Claims

/// Finds the maximiser's profile again by brute force in fractions, and gives the player's best gain from leaving it.
let private exactGain (game: StrategicGame) (player: int) =
    let payoff (profile: int) (who: int) =
        Exact.ofFloat (game.Payoff(profile, who))

    let everyone = [ 0 .. game.Players - 1 ]

    let _, best =
        List.max
            [
                for mask in 0 .. (1 <<< game.Players) - 1 do
                    let members, outsiders =
                        everyone |> List.partition (Coalition.FromMask(uint64 mask).Contains)

                    for profile in 0 .. game.Profiles - 1 do
                        if outsiders |> List.forall (fun who -> game.Strategy(profile, who) = 0) then
                            members |> List.fold (fun sum who -> sum + payoff profile who) Fraction.Zero, profile
            ]

    List.init (game.StrategyCount player) (fun strategy ->
        payoff (game.Switch(best, player, strategy)) player - payoff best player)
    |> List.max

let private search =
    Search.forAll (StrategicGames.whole 2 3) (fun game ->
        let play = CoalitionPolicy.play (StrategicGames.defaults game) game
        let values = play.Values.ToTable()

        match
            Array.init values.Length id
            |> Array.filter (fun mask -> values[mask] = Array.max values)
        with
        | [| mask |] when play.TiedCoalitions = 0 ->
            let profile = play.Profiles[mask]

            let place =
                $"{Text.coalition mask} maximises v by playing {StrategicGames.showProfile profile game}"

            [
                for player, regret in Array.indexed (Regret.ofPlayers (Regret.purePolicy profile game) game) do
                    Expect.atMost ($"{place}, where player {player + 1}'s regret", regret) ("0", 0.0)
                    |> Expect.confirmedBy (fun () -> exactGain game player, Fraction.Zero)
            ]
        | _ -> [])

let claim: Claim =
    {
        Id = "maximisers-are-nash"
        Statement =
            "The best joint action of a coalition that maximises v is a Nash equilibrium of the underlying \
             game."
        Assumptions =
            "Outsiders play their default strategies. One coalition maximises v, and each has one best joint \
             action."
        Source = "Theorem 2, converse"
        Recorded = Verdict.Refuted
        Search = search
    }
