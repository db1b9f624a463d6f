module internal GtFep.Claims.Statements.TurnsSettle

open GtFep.Theory
open GtFep.Claims

let private levels = [| 0.5; 1.0; 2.0; 4.0 |]

/// A move that gains less than this share of the game's values may be rounding, and is not made.
let private leastGain = 1e-7

/// The precisions after each move, for as long as some agent can gain by another level.
let private moves (game: Game) =
    let credit (agent: int) (precisions: float[]) =
        Shapley.exact(Peaks.bent game precisions)[agent]

    let tryMove (precisions: float[]) (agent: int) =
        let best =
            levels
            |> Array.map (fun level -> Array.updateAt agent level precisions)
            |> Array.maxBy (credit agent)

        let gain = credit agent best - credit agent precisions

        if gain > leastGain * max 1.0 (Games.magnitude game) then
            Some(best, best)
        else
            None

    let start = Array.create game.Players levels[0]

    start
    |> Seq.unfold (fun precisions -> Seq.tryPick (tryMove precisions) (seq { 0 .. game.Players - 1 }))
    |> Seq.append [ start ]

let private neverCycle =
    Search.forAll (Games.upTo 3) (fun game ->
        let profiles = pown levels.Length game.Players
        let path = moves game |> Seq.truncate (profiles + 1) |> List.ofSeq
        let potentials = path |> List.map (Peaks.bent game >> Potential.hartMasColell)

        [
            Expect.atMost
                ("the number of profiles visited", float path.Length)
                ("the number there are", float profiles)

            for before, after in List.pairwise potentials do
                Expect.below ("the potential before a move", before) ("that after it", after)
        ])

let private weakCouplingsContract =
    let couplings = Agents.matrix 3 3 |> Cases.named "5 × couplings"
    let start = Cases.array 2 3 (Cases.uniform 0.2 5.0) |> Cases.named "start"

    Search.forAll (Cases.zip couplings start) (fun (matrix, start) ->
        let coupling (i: int) (j: int) =
            if i = j then 0.0 else matrix[min i j][max i j] / 5.0

        let pullOn (i: int) =
            Array.init start.Length (coupling i >> abs) |> Array.sum

        let strongest = Array.max (Array.init start.Length pullOn)

        [
            Expect.atMost
                ("the distance after a round", CoupledPeaks.distance (CoupledPeaks.afterRound coupling start))
                ("its bound", strongest * CoupledPeaks.distance start)
        ])

let claim: Claim =
    {
        Id = "turns-settle"
        Statement =
            "Agents that move in turn to their best precision raise the potential with each move. Among finitely \
             many precisions they never cycle, and stop at a joint peak. In a quadratic game where each agent's \
             couplings sum to c < 1 in size, a round shrinks the distance to the one joint peak by the factor c."
        Assumptions = "v(C) depends only on the precisions of C's members."
        Source = "Repairs the interpretation of Theorem 3"
        Recorded = Verdict.Holds
        Search = Search.all [ neverCycle; weakCouplingsContract ]
    }
