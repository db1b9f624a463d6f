namespace GtFep.Claims

open GtFep.Theory

/// One step of APC, with the two precisions before it that were fitted too.
type internal ApcStep =
    {
        Earlier: float[]
        From: float
        To: float
    }

/// Runs the kernel's APC, with the main text's fit through three points, on credit that is free of noise.
[<RequireQualifiedAccess>]
module internal ApcSteps =

    /// Closer points leave the fit to rounding.
    [<Literal>]
    let private LeastGap = 1e-3

    /// The steps of the first twelve epochs that follow a fit.
    let on (learningRate: float) (credit: float -> float) : ApcStep list =
        let settings =
            {
                LearningRate = learningRate
                Window = 3
                Period = 1
            }

        let isFitted (step: ApcStep) =
            Array.sort (Array.append step.Earlier [| step.From |])
            |> Array.pairwise
            |> Array.forall (fun (low, high) -> high - low > LeastGap)

        Controllers.apc settings PrecisionRange.Paper (RandomStream 1UL)
        |> Seq.unfold (fun controller -> Some(controller.Propose(), controller.Observe(credit (controller.Propose()))))
        |> Seq.take 12
        |> Seq.windowed 4
        |> Seq.map (fun betas ->
            {
                Earlier = betas[..1]
                From = betas[2]
                To = betas[3]
            })
        |> Seq.filter isFitted
        |> List.ofSeq
