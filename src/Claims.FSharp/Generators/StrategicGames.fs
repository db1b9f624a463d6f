namespace GtFep.Claims

open System
open FsCheck.FSharp
open GtFep.Theory

/// Strategic games as cases. Strategies are lettered, and each player's default is its first, a. The games shrink by
/// dropping players and strategies, and by making payoffs small and whole.
[<RequireQualifiedAccess>]
module StrategicGames =

    /// Everyone's first strategy.
    let defaults (game: StrategicGame) : int[] = Array.zeroCreate game.Players

    /// A profile as letters, such as "ab".
    let showProfile (profile: int) (game: StrategicGame) : string =
        String(Array.init game.Players (fun player -> char (int 'a' + game.Strategy(profile, player))))

    let private counts (game: StrategicGame) =
        Array.init game.Players game.StrategyCount

    let private payoffs (game: StrategicGame) (players: int[]) (profiles: int[]) =
        profiles
        |> Array.collect (fun profile -> players |> Array.map (fun player -> game.Payoff(profile, player)))

    let private smaller (fewest: int) (game: StrategicGame) =
        let everyone = Array.init game.Players id

        let profilesWhere (player: int) (keep: int -> bool) =
            Array.init game.Profiles id
            |> Array.filter (fun profile -> keep (game.Strategy(profile, player)))

        seq {
            for player in everyone do
                for strategy in 0 .. game.StrategyCount player - 1 do
                    if game.Players > fewest then
                        let kept =
                            payoffs game (Array.removeAt player everyone) (profilesWhere player ((=) strategy))

                        StrategicGame.FromPayoffs(Array.removeAt player (counts game), kept)

                    if game.StrategyCount player > 1 then
                        let fewer = Array.updateAt player (game.StrategyCount player - 1) (counts game)
                        StrategicGame.FromPayoffs(fewer, payoffs game everyone (profilesWhere player ((<>) strategy)))
        }

    let private show (game: StrategicGame) =
        let cell (profile: int) =
            let paid = payoffs game (Array.init game.Players id) [| profile |]
            $"{showProfile profile game} pays {Text.tuple (Array.map Text.number paid)}"

        String.Join(", ", Array.init game.Profiles cell) + "; the default strategy is a"

    /// `copies n` is how many players share each drawn payoff.
    let private games
        (fewest: int)
        (most: int)
        (copies: int -> int)
        (draw: int -> FsCheck.Gen<float[]>)
        (entry: Cases<float>)
        =
        let build (shape: int[]) (drawn: float[]) =
            StrategicGame.FromPayoffs(shape, drawn |> Array.collect (Array.create (copies shape.Length)))

        let simpler (game: StrategicGame) =
            payoffs game (Array.init (game.Players / copies game.Players) id) (Array.init game.Profiles id)
            |> Cases.shrinkOne entry.Shrink
            |> Seq.map (build (counts game))

        {
            Generate =
                gen {
                    let! players = Gen.choose (fewest, most)
                    let! shape = Gen.arrayOfLength players (Gen.elements [ 1; 2; 2; 2; 3 ])
                    let! drawn = draw (Array.fold (*) (players / copies players) shape)
                    return build shape drawn
                }
            Shrink = fun game -> Seq.append (smaller fewest game) (simpler game)
            Show = show
        }

    /// Games of `fewest` to `most` players with up to three strategies each and whole payoffs from 0 to 5.
    let whole (fewest: int) (most: int) : Cases<StrategicGame> =
        let entry = Cases.whole 0 5
        games fewest most (fun _ -> 1) (fun count -> Gen.arrayOfLength count entry.Generate) entry

    /// Games of 1 to `most` players who all get the same payoff, from 0 to 1e6.
    let common (most: int) : Cases<StrategicGame> =
        games 1 most id (Games.values >> Gen.map (Array.map abs)) (Cases.uniform 0.0 1e6)
