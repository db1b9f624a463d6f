namespace GtFep.Claims

open System
open FsCheck.FSharp
open GtFep.Theory

/// Cooperative games as cases. They shrink by dropping players and by making values small and whole.
[<RequireQualifiedAccess>]
module Games =

    /// The largest |v(C)|: the scale of rounding in anything computed from the game.
    let magnitude (game: Game) : float =
        game.ToTable() |> Array.map abs |> Array.max

    /// Draws `count` values of one kind: heavy ties, whole numbers, ordinary, tiny, huge, far from 0, or mixed.
    let internal values (count: int) : FsCheck.Gen<float[]> =
        let kinds =
            [
                (Cases.whole 0 1).Generate
                (Cases.whole -5 5).Generate
                (Cases.uniform -3.0 3.0).Generate
                (Cases.uniform -1e-5 1e-5).Generate
                (Cases.uniform -1e6 1e6).Generate
                (Cases.uniform (1e6 - 3.0) 1e6).Generate
            ]

        Gen.elements (Gen.oneof kinds :: kinds) |> Gen.bind (Gen.arrayOfLength count)

    /// Any value that `values` can draw.
    let internal value: Cases<float> = Cases.uniform -1e6 1e6

    let private tables (fewest: int) (most: int) (draw: int -> FsCheck.Gen<float[]>) (entry: Cases<float>) =
        let smaller (table: float[]) =
            let players = Plain.players table.Length

            seq {
                if players > fewest then
                    for player in players - 1 .. -1 .. 0 do
                        for side in 0..1 do
                            [|
                                for mask in 0 .. table.Length - 1 do
                                    if (mask >>> player) &&& 1 = side then
                                        table[mask]
                            |]
            }

        let show (table: float[]) =
            String.Join(", ", table |> Array.mapi (fun mask v -> $"v{Text.coalition mask} = {Text.number v}"))

        {
            Generate = Gen.choose (fewest, most) |> Gen.bind (fun players -> draw (1 <<< players))
            Shrink = fun table -> Seq.append (smaller table) (Cases.shrinkOne entry.Shrink table)
            Show = show
        }
        |> Cases.convert Game.ofTable _.ToTable()

    /// Games of 1 to `most` players, with ties, negative values, non-zero v(∅) and sizes from 1e-5 to 1e6.
    let upTo (most: int) : Cases<Game> = tables 1 most values value

    /// Games of `fewest` to `most` players with whole values from −5 to 5, whose counterexamples are easy to read.
    let whole (fewest: int) (most: int) : Cases<Game> =
        let entry = Cases.whole -5 5
        tables fewest most (fun count -> Gen.arrayOfLength count entry.Generate) entry

    /// The game among the first `players` players; any beyond its own are null players.
    let resize (players: int) (game: Game) : Game =
        let table = game.ToTable()
        Game.ofTable (Array.init (1 <<< players) (fun mask -> table[mask % table.Length]))
