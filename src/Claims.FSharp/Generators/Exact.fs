namespace GtFep.Claims

open Fractions
open GtFep.Theory

/// Games in exact fractions, for proofs and for confirming counterexamples.
[<RequireQualifiedAccess>]
module internal Exact =

    let ofInt (n: int) : Fraction = Fraction n

    /// The very number that the float holds.
    let ofFloat (x: float) : Fraction = Fraction.FromDouble x

    let toFloats (table: Fraction[]) : float[] = table |> Array.map _.ToDouble()

    /// The table that is 1 on the coalitions that `isOne` picks, and 0 elsewhere.
    let indicator (players: int) (isOne: int -> bool) : Fraction[] =
        Array.init (1 <<< players) (fun mask -> if isOne mask then Fraction.One else Fraction.Zero)

    /// The kernel's own plain algorithm.
    let shapley (table: Fraction[]) : Fraction[] = Plain.shapley ofInt table
