namespace GtFep.Theory

open System
open System.Runtime.CompilerServices
open System.Runtime.Intrinsics

/// What a sample of curves says of each place.
type internal Outlook =
    {
        /// The mean shortfall of credit from that at the peak.
        Regret: float[]
        /// The variance, from curve to curve, of the credit to be expected.
        Disagreement: float[]
        /// The mean variance of the noise.
        Noise: float
    }

[<RequireQualifiedAccess>]
module internal Outlook =

    /// The mean of a quantity over the draws.
    let inline mean ([<InlineIfLambda>] quantity: Candidate -> float) (curves: DrawnCurve[]) : float =
        let mutable sum = 0.0
        let mutable draws = 0

        for drawn in curves do
            draws <- draws + drawn.Times

            for _ in 1 .. drawn.Times do
                sum <- sum + quantity drawn.Curve

        sum / float draws

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let ofCurves (curves: DrawnCurve[]) : Outlook =
        let regret = Array.zeroCreate<float> Places.Count
        let disagreement = Array.zeroCreate<float> Places.Count
        let share = 1.0 / float (Array.sumBy _.Times curves)
        let centre = curves[0].Curve.Level

        for place in 0 .. Vector512<float>.Count .. Places.Last do
            let mutable shortfalls = Vector512<float>.Zero
            let mutable credits = Vector512<float>.Zero
            let mutable squares = Vector512<float>.Zero

            for index in 0 .. curves.Length - 1 do
                let curve = &curves[index].Curve

                let drop =
                    Vector512.Create<float>(curve.Hill.DropByPlace, Places.Last + place - curve.Peak)

                let shortfall = (drop - Vector512.Create curve.LeastDrop) * curve.Height
                let credit = Vector512.Create(curve.Level - centre) - shortfall
                let square = credit * credit

                // Multiplying would round differently, and so change the path of a saved scout.
                for _ in 1 .. curves[index].Times do
                    shortfalls <- shortfalls + shortfall
                    credits <- credits + credit
                    squares <- squares + square

            (shortfalls * share).CopyTo(regret, place)
            (squares * share - credits * credits * (share * share)).CopyTo(disagreement, place)

        {
            Regret = regret
            Disagreement = disagreement
            Noise = curves |> mean _.Noise
        }

    let safest (outlook: Outlook) : int =
        Array.IndexOf(outlook.Regret, Array.min outlook.Regret)
