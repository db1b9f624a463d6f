module GtFep.Laws.StrategicLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

let private games = StrategicGames.whole 1 4

[<Law>]
let ``each coalition plays the first best profile that leaves outsiders at their defaults`` () : Property =
    forAll (Cases.zip games seeds) (fun (game, seed) ->
        let defaults =
            Array.init game.Players (game.StrategyCount >> RandomStream(seed).NextInt)

        let play = CoalitionPolicy.play defaults game

        let byBruteForce (mask: int) =
            let members, outsiders =
                Array.init game.Players id
                |> Array.partition (Coalition.FromMask(uint64 mask).Contains)

            let totals =
                [|
                    for profile in 0 .. game.Profiles - 1 do
                        if outsiders |> Array.forall (fun i -> game.Strategy(profile, i) = defaults[i]) then
                            profile, members |> Array.sumBy (fun i -> game.Payoff(profile, i))
                |]

            let best = totals |> Array.map snd |> Array.max
            totals |> Array.filter (snd >> (=) best)

        let winners = Array.init (1 <<< game.Players) byBruteForce

        Array.zip play.Profiles (play.Values.ToTable()) = Array.map Array.head winners
        && play.TiedCoalitions = (winners |> Array.filter (fun tied -> tied.Length > 1)).Length)

[<Law>]
let ``the policy plays a profile as often as a coalition that chooses it forms`` () : Property =
    forAll (Cases.zip games Cases.inverseTemperature) (fun (game, beta) ->
        let play = CoalitionPolicy.play (StrategicGames.defaults game) game
        let coalitions = Gibbs.distribution beta play.Values

        let chance (profile: int) =
            coalitions.Expectation(play.Profiles |> Array.map (fun chosen -> if chosen = profile then 1.0 else 0.0))

        allWithin 1e-14 (Array.init game.Profiles chance) ((CoalitionPolicy.policy beta play game).ToProbabilities()))

[<Law>]
let ``a deviation gains the difference of two expected payoffs, and swapping gains no less`` () : Property =
    forAll (Cases.zip games seeds) (fun (game, seed) ->
        let policy = Distribution.FromLogWeights(gaussians seed game.Profiles)

        let expected (player: int) (move: int -> int) =
            policy.Expectation(Array.init game.Profiles (fun p -> game.Payoff(move p, player)))

        let regret (player: int) =
            List.init (game.StrategyCount player) (fun s ->
                expected player (fun p -> game.Switch(p, player, s)) - expected player id)
            |> List.fold max 0.0

        let regrets = Regret.ofPlayers policy game

        allWithin 1e-12 (Array.init game.Players regret) regrets
        && Array.forall2 (fun r s -> r <= s + 1e-12) regrets (Regret.swap policy game))

[<Fact>]
let ``swap regret sees what fixed deviations miss`` () : unit =
    // Both want to match, and are always told to differ: any fixed strategy matches half the time.
    let game =
        StrategicGame.FromPayoffs([| 2; 2 |], [| 1.0; 1.0; 0.0; 0.0; 0.0; 0.0; 1.0; 1.0 |])

    let policy = Distribution.FromWeights [| 0.0; 1.0; 1.0; 0.0 |]
    Assert.True(allWithin 1e-15 [| 0.5; 0.5 |] (Regret.ofPlayers policy game))
    Assert.True(allWithin 1e-15 [| 1.0; 1.0 |] (Regret.swap policy game))

[<Fact>]
let ``rounding does not break a tie`` () : unit =
    let play =
        CoalitionPolicy.play [| 0; 0 |] (StrategicGame.FromPayoffs([| 2; 1 |], [| 0.3; 0.0; 0.1; 0.2 |]))

    Assert.Equal((0, 1), (play.Profiles[3], play.TiedCoalitions))

[<Law>]
let ``v is an exact potential of the join-or-leave game`` () : Property =
    forAll (Games.whole 1 4) (fun values ->
        let game, v = JoinOrLeave.game values, values.ToTable()

        List.allPairs [ 0 .. v.Length - 1 ] [ 0 .. game.Players - 1 ]
        |> List.forall (fun (profile, player) ->
            let joined = game.Switch(profile, player, 1)
            game.Payoff(joined, player) - game.Payoff(profile, player) = v[joined] - v[profile]))

[<Fact>]
let ``the logit regret bound is the most that a logit choice loses`` () : unit =
    let largest =
        Array.init 100_000 (fun step -> float step * 1e-5)
        |> Array.map (fun x -> x / (1.0 + exp (2.0 * x)))
        |> Array.max

    Assert.Equal(largest, JoinOrLeave.regretBound 2.0, 1e-10)

[<Fact>]
let ``malformed and oversized strategic games are refused`` () : unit =
    refuses (fun () -> StrategicGame.FromPayoffs([| 2; 2 |], Array.zeroCreate<float> 7))
    refuses (fun () -> StrategicGame.FromPayoffs([| 65536; 65536 |], Array.empty<float>))
    refuses (fun () -> CoalitionPolicy.play [| 2 |] (StrategicGame.FromPayoffs([| 2 |], [| 0.0; 1.0 |])))
