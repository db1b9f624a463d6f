namespace GtFep.Claims

open System
open System.Globalization
open Fractions

[<RequireQualifiedAccess>]
type internal Relation =
    | Equal
    | AtMost
    | WithinBound
    | Below
    /// A plain yes or no: the left side is 1 where the condition is met, and the right side is 1.
    | IsTrue

/// One thing that a claim asserts about two named numbers in one case. Made by the functions of `Expect`.
[<NoEquality; NoComparison>]
type Expectation =
    internal
        {
            Relation: Relation
            LeftName: string
            Left: float
            RightName: string
            Right: float
            /// The size of the numbers whose rounding the comparison must allow for.
            Scale: float
            /// Both sides again, in exact fractions.
            Exact: (unit -> Fraction * Fraction) option
            /// Whether the fractions decide, and not merely confirm a failure.
            ExactOnly: bool
        }

/// How counterexamples are written. Players count from 1, as in the paper.
[<RequireQualifiedAccess>]
module internal Text =

    /// All digits, so that a printed case can be typed in again.
    let number (x: float) : string =
        (x + 0.0).ToString(CultureInfo.InvariantCulture)

    let rounded (digits: int) (x: float) : string =
        (x + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture)

    let tuple (items: string seq) : string = "(" + String.Join(", ", items) + ")"

    let coalition (mask: int) : string =
        let members = GtFep.Theory.Coalition.FromMask(uint64 mask).Members
        "{" + String.Join(",", members |> Array.map ((+) 1)) + "}"

/// Comparisons of named numbers. Each allows 1e-9 of the scale, far above rounding, so a failure is never rounding.
[<RequireQualifiedAccess>]
module Expect =

    [<Literal>]
    let internal Tolerance = 1e-9

    let private make (relation: Relation) (leftName: string, left: float) (rightName: string, right: float) =
        {
            Relation = relation
            LeftName = leftName
            Left = left
            RightName = rightName
            Right = right
            Scale = max 1.0 (max (abs left) (abs right))
            Exact = None
            ExactOnly = false
        }

    /// left = right. The evidence reports the largest error.
    let equal (left: string * float) (right: string * float) : Expectation = make Relation.Equal left right

    /// left ≤ right. The evidence reports the smallest gap.
    let atMost (left: string * float) (right: string * float) : Expectation = make Relation.AtMost left right

    /// left < right, by more than the tolerance.
    let below (left: string * float) (right: string * float) : Expectation = make Relation.Below left right

    /// value ≤ bound, on the scale of the bound. The evidence reports the largest share of the bound reached.
    let withinBound (value: string * float) (bound: string * float) : Expectation =
        { make Relation.WithinBound value bound with
            Scale = abs (snd bound)
        }

    /// A plain condition. It has no tolerance, so compare computed numbers with the other functions.
    let isTrue (description: string) (condition: bool) : Expectation =
        make Relation.IsTrue (description, (if condition then 1.0 else 0.0)) ("true", 1.0)

    /// left = right in fractions, with no tolerance.
    let exactlyEqual (leftName: string, left: Fraction) (rightName: string, right: Fraction) : Expectation =
        { equal (leftName, left.ToDouble()) (rightName, right.ToDouble()) with
            Exact = Some(fun () -> left, right)
            ExactOnly = true
        }

    /// Widens the scale to that of the inputs, where large numbers cancel on the way to a small result.
    let atScale (scale: float) (expectation: Expectation) : Expectation =
        { expectation with
            Scale = max expectation.Scale scale
        }

    /// Has a failure checked again by computing both sides in fractions.
    let confirmedBy (exact: unit -> Fraction * Fraction) (expectation: Expectation) : Expectation =
        { expectation with Exact = Some exact }

    let private isMetExactly (relation: Relation) (left: Fraction, right: Fraction) =
        if left.IsNaN || right.IsNaN || left.IsInfinity || right.IsInfinity then
            invalidOp "An exact computation divided by zero."

        match relation with
        | Relation.Equal
        | Relation.IsTrue -> left.CompareTo right = 0
        | Relation.Below -> left.CompareTo right < 0
        | Relation.AtMost
        | Relation.WithinBound -> left.CompareTo right <= 0

    /// A side that is not finite is a fault of the computation, and must not pass for evidence either way.
    let internal isMet (e: Expectation) : bool =
        if not (Double.IsFinite e.Left && Double.IsFinite e.Right && Double.IsFinite e.Scale) then
            invalidOp $"{e.LeftName} = {Text.number e.Left} and {e.RightName} = {Text.number e.Right} must be finite."

        let excess, allowed = e.Left - e.Right, Tolerance * e.Scale

        match e.Exact, e.Relation with
        | Some exact, _ when e.ExactOnly -> isMetExactly e.Relation (exact ())
        | _, Relation.IsTrue -> e.Left = e.Right
        | _, Relation.Equal -> abs excess <= allowed
        | _, Relation.Below -> excess < -allowed
        | _, (Relation.AtMost | Relation.WithinBound) -> excess <= allowed

    /// What went wrong in an unmet expectation, and why it is not rounding.
    let internal explain (e: Expectation) : string * string =
        let sentence (left: string) (right: string) =
            let verb =
                match e.Relation with
                | Relation.Equal
                | Relation.IsTrue -> "differs from"
                | Relation.Below -> "is not below"
                | Relation.AtMost
                | Relation.WithinBound -> "exceeds"

            let side (name: string) (value: string) =
                if name = value then name else $"{name} = {value}"

            $"{side e.LeftName left} {verb} {side e.RightName right}"

        let approximate = sentence (Text.rounded 10 e.Left) (Text.rounded 10 e.Right)

        match e.Exact |> Option.map (fun exact -> exact ()) with
        | _ when e.Relation = Relation.IsTrue ->
            $"{e.LeftName} is false", "a plain condition, with no allowance for rounding"
        | Some sides when isMetExactly e.Relation sides ->
            invalidOp $"Exact fractions do not confirm that {approximate}."
        | Some(left, right) ->
            sentence (string (left.Reduce())) (string (right.Reduce())), "confirmed in exact fractions"
        | None ->
            let margin, allowed =
                Text.rounded 3 (abs (e.Left - e.Right)), Text.rounded 2 (Tolerance * e.Scale)

            approximate, $"the sides differ by {margin}, where {allowed} is allowed for rounding"
