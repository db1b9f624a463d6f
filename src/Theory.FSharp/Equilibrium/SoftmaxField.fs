namespace GtFep.Theory

/// The softmax variant of S4's equation: q = softmax(β(Δ({i}) + Σ_j Δ({i, j}) q_j)). Its weights sum to one, so it
/// describes a choice of one player, where `MeanField` describes a membership for each.
[<RequireQualifiedAccess>]
module SoftmaxField =

    let private fields (game: PairwiseGame) (q: float[]) =
        Array.init q.Length (fun player -> game.Field(player, q))

    /// Mirror descent from equal weights: ln q moves part of the way to β × field, and that part halves whenever the
    /// step would overshoot. The free energy is −E[v] − H(q)/β, with H the entropy of the one choice.
    [<CompiledName "Solve">]
    let solve (inverseTemperature: float) (game: PairwiseGame) : MeanFieldSolution =
        Require.positive (nameof inverseTemperature) inverseTemperature
        Require.atLeast "players" 1 game.Players
        let beta, n = inverseTemperature, game.Players

        let target (q: float[]) =
            let h = fields game q
            let best = Array.max h
            h |> Array.map (fun field -> beta * (field - best))

        let softmax (logWeights: float[]) =
            Distribution.FromLogWeights(logWeights).ToProbabilities()

        let distance (q: float[]) (goal: float[]) =
            Array.map2 (fun p r -> abs (p - r)) q (softmax goal) |> Array.max

        let mutable logs = Array.zeroCreate<float> n
        let mutable q = softmax logs
        let mutable goal = target q
        let mutable share = 1.0
        let mutable iterations = 0

        while iterations < MeanField.MaxIterations && distance q goal > MeanField.Tolerance do
            iterations <- iterations + 1
            let part = share
            let nextLogs = Array.map2 (fun x y -> x + part * (y - x)) logs goal
            let next = softmax nextLogs
            let nextGoal = target next
            // The pull that remains is centred first, since a constant in it is no pull at all.
            let pull = Array.map2 (-) nextGoal nextLogs
            let centre = Array.fold2 (fun sum p x -> sum + p * x) 0.0 next pull

            let onward =
                Array.map3 (fun p p' x -> (p' - p) * (x - centre)) q next pull |> Array.sum

            if onward >= 0.0 then
                logs <- nextLogs
                q <- next
                goal <- nextGoal
                share <- min 1.0 (1.5 * share)
            else
                share <- 0.5 * share

        let residual = distance q goal

        {
            Marginals = q
            FreeEnergy = Array.sumBy MeanField.xLogX q / beta - MeanField.expectedValue q game
            Residual = residual
            Iterations = iterations
            Converged = residual <= MeanField.Tolerance
        }
