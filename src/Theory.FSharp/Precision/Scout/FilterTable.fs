namespace GtFep.Theory

open System
open System.Numerics
open System.Runtime.Intrinsics

/// The rows of a filter's table.
[<RequireQualifiedAccess>]
module internal Row =

    /// The probability of the hypothesis, were its height free to be negative.
    [<Literal>]
    let Weight = 0

    /// The probability of the hypothesis with a positive height.
    [<Literal>]
    let Belief = 1

    /// The credit at the peak.
    [<Literal>]
    let Level = 2

    [<Literal>]
    let Slope = 3

    [<Literal>]
    let Height = 4

    /// The noise's variance. The covariances in the rows below are in units of it.
    [<Literal>]
    let Noise = 5

    [<Literal>]
    let LevelLevel = 6

    [<Literal>]
    let LevelSlope = 7

    [<Literal>]
    let LevelHeight = 8

    [<Literal>]
    let SlopeSlope = 9

    [<Literal>]
    let SlopeHeight = 10

    [<Literal>]
    let HeightHeight = 11

    [<Literal>]
    let Count = 12

/// A run of neighbouring places, from First up to but not including Limit.
[<Struct>]
type internal Window = { First: int; Limit: int }

/// The state of the filters of one shape and one motion, with a column for each place of the peak that is still
/// plausible. A row repeats its first and last entries on the outside, so that drift needs no case for the ends.
[<Struct>]
type internal FilterTable =
    {
        Window: Window
        Cells: float[]
    }

    member this.Stride: int = this.Window.Limit - this.Window.First + 2
    member this.IsEmpty: bool = this.Window.Limit = this.Window.First
    member this.Column(peak: int) : int = peak - this.Window.First + 1

    member this.At(row: int, peak: int) : float =
        this.Cells[row * this.Stride + this.Column peak]

    /// A row's entries for the places of the window.
    member this.Along(row: int) : ReadOnlySpan<float> =
        ReadOnlySpan(this.Cells, row * this.Stride + 1, this.Stride - 2)

[<RequireQualifiedAccess>]
module internal FilterTable =

    /// Windows start and end at multiples of this, the widest vector, so that every machine keeps the same hypotheses.
    [<Literal>]
    let private Block = 8

    let everywhere: Window = { First = 0; Limit = Places.Count }

    let empty: FilterTable =
        {
            Window = { First = 0; Limit = 0 }
            Cells = [||]
        }

    /// A table whose cells are yet to be written.
    let blank (window: Window) : FilterTable =
        {
            Window = window
            Cells = GC.AllocateUninitializedArray<float>(Row.Count * (window.Limit - window.First + 2))
        }

    let repeatEnds (table: FilterTable) : unit =
        let stride = table.Stride

        for row in 0 .. Row.Count - 1 do
            let first = row * stride
            let last = first + stride - 1
            table.Cells[first] <- table.Cells[first + 1]
            table.Cells[last] <- table.Cells[last - 1]

    /// The window around all the peaks whose belief is above a threshold, with `margin` places to spare.
    let plausible (threshold: float) (margin: int) (table: FilterTable) : Window =
        let beliefs = Row.Belief * table.Stride + table.Column 0
        // A word has a bit for each of the 64 places.
        let mutable above = 0UL
        let mutable peak = table.Window.First

        while peak < table.Window.Limit do
            let belief = Vector512.Create<float>(table.Cells, beliefs + peak)
            let isLow = Vector512.LessThanOrEqual(belief, Vector512.Create threshold)

            above <-
                above
                ||| (Vector512.ExtractMostSignificantBits(Vector512.OnesComplement isLow) <<< peak)

            peak <- peak + Block

        if above = 0UL then
            empty.Window
        else
            {
                First = max 0 (BitOperations.TrailingZeroCount above - margin) / Block * Block
                Limit = (min Places.Last (BitOperations.Log2 above + margin) / Block + 1) * Block
            }
