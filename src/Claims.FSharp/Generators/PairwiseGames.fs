namespace GtFep.Claims

open System
open FsCheck.FSharp
open GtFep.Theory

/// Pairwise games as cases. They shrink by dropping players and by making dividends small and whole.
[<RequireQualifiedAccess>]
module PairwiseGames =

    /// The baseline, then each player's dividend followed by its pair dividends with the players before it.
    let private toList (game: PairwiseGame) (players: int[]) =
        [|
            game.Baseline
            for place, i in Array.indexed players do
                game.SingleDividend i

                for j in players[.. place - 1] do
                    game.PairDividend(j, i)
        |]

    let private start (player: int) = 1 + player * (player + 1) / 2

    let private ofList (players: int) (dividends: float[]) =
        let singles = Array.init players (fun i -> dividends[start i])
        PairwiseGame.FromDividends(dividends[0], singles, fun i j -> dividends[start j + 1 + i])

    let private show (game: PairwiseGame) =
        let terms =
            [
                $"v{{}} = {Text.number game.Baseline}"
                for i in 0 .. game.Players - 1 do
                    $"Δ{{{i + 1}}} = {Text.number (game.SingleDividend i)}"
                for i in 0 .. game.Players - 1 do
                    for j in i + 1 .. game.Players - 1 do
                        $"Δ{{{i + 1},{j + 1}}} = {Text.number (game.PairDividend(i, j))}"
            ]

        String.Join(", ", terms)

    let private games (fewest: int) (most: int) (draw: int -> FsCheck.Gen<float[]>) (entry: Cases<float>) =
        let shrink (game: PairwiseGame) =
            let everyone = Array.init game.Players id

            seq {
                if game.Players > fewest then
                    for gone in everyone do
                        ofList (game.Players - 1) (toList game (Array.removeAt gone everyone))

                yield!
                    Cases.shrinkOne entry.Shrink (toList game everyone)
                    |> Seq.map (ofList game.Players)
            }

        {
            Generate =
                Gen.choose (fewest, most)
                |> Gen.bind (fun n -> draw (start n) |> Gen.map (ofList n))
            Shrink = shrink
            Show = show
        }

    /// Games of 1 to `most` players, from weakly coupled to strongly coupled and frustrated.
    let upTo (most: int) : Cases<PairwiseGame> = games 1 most Games.values Games.value

    /// Games of `fewest` to `most` players whose dividends are −1, 0 or 1.
    let whole (fewest: int) (most: int) : Cases<PairwiseGame> =
        let entry = Cases.whole -1 1
        games fewest most (fun count -> Gen.arrayOfLength count entry.Generate) entry
