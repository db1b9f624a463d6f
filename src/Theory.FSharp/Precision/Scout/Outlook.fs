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

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let ofCurves (curves: Candidate[]) : Outlook =
        let regret = Array.zeroCreate<float> Places.Count
        let disagreement = Array.zeroCreate<float> Places.Count
        let share = 1.0 / float curves.Length
        let centre = curves[0].Level

        for place in 0 .. Vector512<float>.Count .. Places.Last do
            let mutable shortfalls = Vector512<float>.Zero
            let mutable credits = Vector512<float>.Zero
            let mutable squares = Vector512<float>.Zero

            for curve in curves do
                let drop =
                    Vector512.Create<float>(curve.Hill.DropByPlace, Places.Last + place - curve.Peak)

                let shortfall = (drop - Vector512.Create curve.LeastDrop) * curve.Height
                let credit = Vector512.Create(curve.Level - centre) - shortfall
                shortfalls <- shortfalls + shortfall
                credits <- credits + credit
                squares <- squares + credit * credit

            (shortfalls * share).CopyTo(regret, place)
            (squares * share - credits * credits * (share * share)).CopyTo(disagreement, place)

        {
            Regret = regret
            Disagreement = disagreement
            Noise = curves |> Array.averageBy _.Noise
        }

    let safest (outlook: Outlook) : int =
        Array.IndexOf(outlook.Regret, Array.min outlook.Regret)
