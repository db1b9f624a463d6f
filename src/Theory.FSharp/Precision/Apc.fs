namespace GtFep.Theory

open System

/// The settings of Algorithm 1 (S5), besides its clamp.
type ApcSettings =
    {
        /// η, the step per unit of gradient.
        LearningRate: float
        /// L, how many (β, credit) pairs are fitted. The main text's three-point fit is L = 3.
        Window: int
        /// K, the epochs between updates.
        Period: int
    }

    /// η = 0.05, L = 50, K = 10.
    static member Paper: ApcSettings =
        {
            LearningRate = 0.05
            Window = 50
            Period = 10
        }

/// Algorithm 1 to the letter, with epochs counted from 1. Fewer than three distinct β cannot be fitted, which counts
/// as "not concave". The buffer is newest first.
[<Sealed>]
type internal Apc
    (
        settings: ApcSettings,
        range: PrecisionRange,
        random: RandomStream,
        beta: float,
        epoch: int,
        buffer: (float * float) list
    ) =

    let gradient (points: (float * float) list) =
        let betas, credits = Array.unzip (Array.ofList points)

        if (Array.distinct betas).Length < 3 then
            None
        else
            let fit = Quadratic.fit betas credits
            let slope = 2.0 * fit.A * beta + fit.B

            if fit.A < 0.0 && Double.IsFinite slope then
                Some slope
            else
                None

    interface IController with
        member _.Propose() : float = beta
        member _.Estimate: float = beta

        member _.Observe(credit: float) : IController =
            let seen =
                if Double.IsFinite credit then
                    (beta, credit) :: buffer
                else
                    buffer

            if epoch % settings.Period <> 0 then
                Apc(settings, range, random, beta, epoch + 1, seen)
            else
                let points = List.truncate settings.Window seen

                let step =
                    match gradient points with
                    | Some slope -> settings.LearningRate * slope
                    | None when points.Length >= 3 -> 0.1 * (random.Split(epoch).NextDouble() - 0.5)
                    | None -> 0.0

                Apc(settings, range, random, range.Clamp(beta + step), epoch + 1, points)
