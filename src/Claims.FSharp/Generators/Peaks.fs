namespace GtFep.Claims

open GtFep.Theory

/// Games that depend on precisions, and their Shapley peaks.
[<RequireQualifiedAccess>]
module internal Peaks =

    /// The vertex of the parabola through f(1), f(2) and f(3), in floats or fractions.
    let inline vertex (ofInt: int -> ^T) (f: ^T -> ^T) : ^T =
        let low, middle, high = f (ofInt 1), f (ofInt 2), f (ofInt 3)
        let bend: ^T = (middle - low) + (middle - high)
        let twice: ^T = bend + bend
        let rise: ^T = high - low
        let shift: ^T = rise / twice
        ofInt 2 + shift

    /// In a game that is quadratic in each precision, each agent's peak with the other precisions at 1.
    let find (agents: int) (family: float[] -> Game) : float[] =
        let credit (agent: int) (beta: float) =
            Shapley.exact(family (Array.updateAt agent beta (Array.create agents 1.0)))[agent]

        Array.init agents (credit >> vertex float)

    /// Any table, bent by a function of the members' precisions that is far from additive.
    let bent (game: Game) (precisions: float[]) : Game =
        Game.ofFunction game.Players (fun coalition ->
            let phase =
                coalition.Members |> Array.sumBy (fun i -> float (i + 1) * log precisions[i])

            game.Value coalition * cos phase + sin phase)
