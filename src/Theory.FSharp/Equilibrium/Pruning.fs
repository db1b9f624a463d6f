namespace GtFep.Theory

/// One step of a pruning order.
type PruningStep =
    {
        /// The head that is removed.
        Head: int
        /// The value lost by this step; negative where the head did harm.
        Loss: float
        /// The value of the heads that are left.
        RemainingValue: float
    }

/// Removing attention heads, or any players, from a game whose value is the performance of those that remain.
[<RequireQualifiedAccess>]
module Pruning =

    /// v(R) − v(R without the head), which is the sum of the head's dividends within the remaining heads R.
    [<CompiledName "Loss">]
    let loss (head: int) (remaining: Coalition) (game: Game) : float =
        if not (remaining.Contains head) then
            invalidArg (nameof head) $"head must be one of the remaining heads {remaining}, but is {head}."

        game.Value remaining - game.Value(remaining.Without head)

    /// Removes all heads, each time the one that loses least (the lowest of equals), in 1 + N(N + 1)/2 evaluations.
    /// This is greedy: the heads left after k steps need not be the best set of their size.
    [<CompiledName "Order">]
    let order (game: Game) : PruningStep[] =
        let removeCheapest (remaining: Coalition, value: float) =
            if remaining.Size = 0 then
                None
            else
                let head, left =
                    remaining.Members
                    |> Array.map (fun head -> head, game.Value(remaining.Without head))
                    |> Array.maxBy snd

                Some(
                    {
                        Head = head
                        Loss = value - left
                        RemainingValue = left
                    },
                    (remaining.Without head, left)
                )

        Array.unfold removeCheapest (Coalition.Grand game.Players, game.GrandValue)
