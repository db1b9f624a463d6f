namespace GtFep.Claims

open GtFep.Theory

/// Shapley peaks of games that are quadratic in each precision.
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

    /// Each agent's peak, read off the kernel's Shapley values with the other precisions at 1.
    let find (agents: int) (family: float[] -> Game) : float[] =
        let credit (agent: int) (beta: float) =
            Shapley.exact(family (Array.updateAt agent beta (Array.create agents 1.0)))[agent]

        Array.init agents (credit >> vertex float)
