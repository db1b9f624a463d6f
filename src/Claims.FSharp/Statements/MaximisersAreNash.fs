module internal GtFep.Claims.Statements.MaximisersAreNash

open Fractions
open GtFep.Theory
open GtFep.Claims

/// The most that any player gains by joining or leaving, by the kernel's join-or-leave game.
let private bestGain (moves: StrategicGame) (mask: int) =
    let profile =
        moves.ProfileOf(Array.init moves.Players (fun player -> (mask >>> player) &&& 1))

    Array.max (Regret.ofPlayers (Regret.purePolicy profile moves) moves)

/// The same comparison by a second road, in fractions: a move gains just what it adds to v. A coalition that is not
/// stable after all gives equal sides, so it cannot pass for a counterexample.
let private exactly (game: Game) (mask: int) =
    let values = game.ToTable() |> Array.map Exact.ofFloat

    let isStable =
        [ 0 .. game.Players - 1 ]
        |> List.forall (fun player -> values[mask ^^^ (1 <<< player)] <= values[mask])

    if isStable then
        Array.max values, values[mask]
    else
        Fraction.Zero, Fraction.Zero

let private search =
    Search.forAll (Games.whole 2 3) (fun game ->
        let values, moves = game.ToTable(), JoinOrLeave.game game
        let best = Array.max values

        [
            for mask, value in Array.indexed values do
                let name, gain = Text.coalition mask, bestGain moves mask

                if value = best then
                    Expect.atMost ($"the best gain by a move from the maximiser {name}", gain) ("0", 0.0)

                if gain <= 0.0 then
                    Expect.atMost ($"{name} is stable, yet max v", best) ($"v{name}", value)
                    |> Expect.confirmedBy (fun () -> exactly game mask)
        ])

let claim: Claim =
    {
        Id = "maximisers-are-nash"
        Statement =
            "The coalitions that maximise v are exactly the stable ones: the pure equilibria of the join-or-leave \
             game."
        Assumptions = "Any game. A member is paid its marginal contribution, and an outsider nothing."
        Source = "Theorem 2, converse"
        Recorded = Verdict.Refuted
        Search = search
    }
