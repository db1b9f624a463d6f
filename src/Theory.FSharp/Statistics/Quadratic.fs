namespace GtFep.Theory

open System

/// A least-squares parabola a·x² + b·x + c.
type QuadraticFit =
    {
        /// The coefficient of x²; negative for an inverted U.
        A: float
        /// The coefficient of x.
        B: float
        /// The constant.
        C: float
        /// The share of variance explained; NaN for a constant.
        R2: float
    }

    /// The parabola's value at x.
    member this.At(x: float) : float = (this.A * x + this.B) * x + this.C

    /// Where the slope is zero; NaN for a straight line. A curve that only rises has a vertex too.
    member this.Vertex: float = if this.A = 0.0 then nan else -this.B / (2.0 * this.A)

/// The fit by which the paper locates a peak, and from which Algorithm 1 takes its gradient.
[<RequireQualifiedAccess>]
module Quadratic =

    let private dot (a: float[]) (b: float[]) =
        let mutable sum = 0.0

        for i in 0 .. a.Length - 1 do
            sum <- sum + a[i] * b[i]

        sum

    /// A bootstrap fits thousands of times, so they are counted only where the first three do not settle it.
    let private requireThreeDistinct (xs: float[]) =
        if xs.Length < 3 || xs[0] = xs[1] || xs[1] = xs[2] || xs[0] = xs[2] then
            Require.atLeast "the number of distinct x" 3 (Array.distinct xs).Length

    /// Fits at least three distinct x. Orthogonal polynomials keep it accurate where the x are close together.
    [<CompiledName "Fit">]
    let fit (xs: float[]) (ys: float[]) : QuadraticFit =
        Require.length (nameof ys) xs.Length ys.Length
        requireThreeDistinct xs
        let centre = Array.average xs
        let rises = ys |> Array.map (fun y -> y - ys[0])
        let level = Array.average rises
        let centred = rises |> Array.map (fun y -> y - level)
        let linear = xs |> Array.map (fun x -> x - centre)
        let spread = dot linear linear
        let skew = (linear |> Array.sumBy (fun u -> u * u * u)) / spread
        let variance = spread / float xs.Length
        let square = linear |> Array.map (fun u -> u * u - skew * u - variance)
        let bend = dot square square
        let slope, curvature = dot linear centred / spread, dot square centred / bend
        let explained = curvature * curvature * bend
        let total = dot centred centred
        // Rounding alone bends a straight line by about this much.
        let a =
            if Double.IsFinite total && explained < 1e-26 * total then
                0.0
            else
                curvature

        let b = slope - a * skew

        {
            A = a
            B = b - 2.0 * a * centre
            C = ys[0] + level - a * variance - b * centre + a * centre * centre
            R2 = (slope * slope * spread + explained) / total
        }
