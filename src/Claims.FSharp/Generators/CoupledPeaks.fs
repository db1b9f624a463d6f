namespace GtFep.Claims

open GtFep.Theory

/// Games with a joint Shapley peak where every precision is 2. With x = β − 2, agent i alone is worth −x_i², and a
/// pair has the dividend 4·c·x_i·x_j. So an agent's own peak lies at x_i = Σ c·x_j.
[<RequireQualifiedAccess>]
module internal CoupledPeaks =

    [<Literal>]
    let Peak = 2.0

    let private game (coupling: int -> int -> float) (precisions: float[]) =
        let x = precisions |> Array.map (fun beta -> beta - Peak)

        let pair (i: int) (j: int) =
            4.0 * coupling (min i j) (max i j) * x[i] * x[j]

        PairwiseGame.FromDividends(0.0, x |> Array.map (fun own -> -own * own), pair).ToGame()

    /// The precisions after each agent in turn has moved to the peak of its own Shapley value.
    let afterRound (coupling: int -> int -> float) (start: float[]) : float[] =
        let move (precisions: float[]) (agent: int) =
            let credit (beta: float) =
                Shapley.exact(game coupling (Array.updateAt agent beta precisions))[agent]

            Array.updateAt agent (Peaks.vertex float credit) precisions

        Seq.fold move start (seq { 0 .. start.Length - 1 })

    /// The farthest that any agent is from the joint peak.
    let distance (precisions: float[]) : float =
        precisions |> Array.map (fun beta -> abs (beta - Peak)) |> Array.max
