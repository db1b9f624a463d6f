namespace GtFep.Claims

open GtFep.Theory

/// Shapley's four axioms as searches, for any solution concept: a function from a game to one share per player.
[<RequireQualifiedAccess>]
module ShapleyAxioms =

    let private games = Games.upTo 6
    let private player = Cases.whole 1 6

    /// Numbers beyond the last player wrap round.
    let private indexIn (game: Game) (number: float) = (int number - 1) % game.Players

    let private remap (move: int -> int) (game: Game) =
        let table = game.ToTable()
        Game.ofTable (Array.init table.Length (fun mask -> table[move mask]))

    /// The shares sum to v(N) − v(∅).
    let efficiency (solution: Game -> float[]) : Search =
        Search.forAll games (fun game ->
            [
                Expect.equal
                    ("the sum of the shares", Array.sum (solution game))
                    ("v(N) − v(∅)", game.GrandValue - game.Baseline)
                |> Expect.atScale (Games.magnitude game)
            ])

    /// Two players who swap roles swap shares.
    let symmetry (solution: Game -> float[]) : Search =
        Search.forAll
            (Cases.zip games (Cases.zip player player |> Cases.named "swapped players"))
            (fun (game, (a, b)) ->
                let i, j = indexIn game a, indexIn game b

                let swap (mask: int) =
                    if ((mask >>> i) ^^^ (mask >>> j)) &&& 1 = 1 then
                        mask ^^^ (1 <<< i) ^^^ (1 <<< j)
                    else
                        mask

                [
                    Expect.equal
                        ($"player {i + 1}'s share", (solution game)[i])
                        ($"player {j + 1}'s share after the swap", (solution (remap swap game))[j])
                    |> Expect.atScale (Games.magnitude game)
                ])

    /// The shares of v + c·w are those of v plus c times those of w.
    let linearity (solution: Game -> float[]) : Search =
        let other =
            { games with
                Show = fun game -> (games.Show game).Replace("v{", "w{")
            }

        Search.forAll (Cases.zip3 games other (Cases.uniform -3.0 3.0 |> Cases.named "c")) (fun (v, second, c) ->
            let w = Games.resize v.Players second
            let combine = Array.map2 (fun x y -> x + c * y)
            let together = solution (Game.ofTable (combine (v.ToTable()) (w.ToTable())))
            let apart = combine (solution v) (solution w)

            [
                for i in 0 .. v.Players - 1 do
                    Expect.equal ($"player {i + 1}'s share of v + c·w", together[i]) ("its shares combined", apart[i])
                    |> Expect.atScale (Games.magnitude v + Games.magnitude w)
            ])

    /// A player who never adds anything gets nothing.
    let nullPlayer (solution: Game -> float[]) : Search =
        Search.forAll (Cases.zip games (player |> Cases.named "place of an added null player")) (fun (game, number) ->
            let place = (int number - 1) % (game.Players + 1)

            let others (mask: int) =
                (mask >>> (place + 1) <<< place) ||| (mask &&& ((1 <<< place) - 1))

            let wider = game |> Games.resize (game.Players + 1) |> remap others

            [
                Expect.equal ("the null player's share", (solution wider)[place]) ("0", 0.0)
                |> Expect.atScale (Games.magnitude game)
            ])

    /// The four axioms as claims, named "efficiency", "symmetry", "linearity" and "null-player".
    let claims (solution: Game -> float[]) : Claim list =
        [
            Claim.conjecture "efficiency" "The shares sum to v(N) − v(∅)." (efficiency solution)
            Claim.conjecture "symmetry" "Players who swap roles swap shares." (symmetry solution)
            Claim.conjecture "linearity" "The shares are linear in the game." (linearity solution)
            Claim.conjecture "null-player" "A player who adds nothing gets nothing." (nullPlayer solution)
        ]
