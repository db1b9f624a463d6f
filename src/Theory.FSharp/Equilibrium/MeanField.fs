namespace GtFep.Theory

open System
open MathNet.Numerics
open MathNet.Numerics.LinearAlgebra

/// A solution of a self-consistency equation q = f(q).
type MeanFieldSolution =
    {
        /// q, one entry per player.
        Marginals: float[]
        /// The free energy that the equation makes stationary, at q.
        FreeEnergy: float
        /// The largest |q_i − f_i(q)|.
        Residual: float
        /// How many times every q_i was updated.
        Iterations: int
        /// Whether the residual is at most `MeanField.Tolerance`.
        Converged: bool
    }

/// The mean-field approximation of S4: independent memberships with q_i = σ(β(Δ({i}) + Σ_j Δ({i, j}) q_j)).
[<RequireQualifiedAccess>]
module MeanField =

    /// The residual at which a solver stops.
    [<Literal>]
    let Tolerance = 1e-10

    /// The number of iterations after which a solver gives up and says so.
    [<Literal>]
    let MaxIterations = 20_000

    let internal xLogX (x: float) : float = if x > 0.0 then x * log x else 0.0

    /// E[v] under independent memberships. A field counts each pair from both ends, hence the half.
    let internal expectedValue (q: float[]) (game: PairwiseGame) : float =
        let share (i: int) =
            0.5 * q[i] * (game.SingleDividend i + game.Field(i, q))

        game.Baseline + Array.sum (Array.init q.Length share)

    let private requireProbabilities (name: string) (q: float[]) (game: PairwiseGame) =
        Require.notNull name q
        Require.length name game.Players q.Length

        for p in q do
            if not (p >= 0.0 && p <= 1.0) then
                invalidArg name $"{name} must hold probabilities from 0 to 1, but holds %g{p}."

    /// F_MF(q) = −E[v] − H/β under independent memberships. It is never below −ln Z/β.
    [<CompiledName "FreeEnergy">]
    let freeEnergy (inverseTemperature: float) (marginals: float[]) (game: PairwiseGame) : float =
        Require.positive (nameof inverseTemperature) inverseTemperature
        requireProbabilities (nameof marginals) marginals game
        let entropy = marginals |> Array.sumBy (fun q -> -(xLogX q + xLogX (1.0 - q)))
        -(expectedValue marginals game) - entropy / inverseTemperature

    let private response (beta: float) (game: PairwiseGame) (q: float[]) (player: int) =
        SpecialFunctions.Logistic(beta * game.Field(player, q))

    let private residual (beta: float) (game: PairwiseGame) (q: float[]) =
        q
        |> Array.mapi (fun i p -> abs (p - response beta game q i))
        |> Array.fold max 0.0

    /// Newton's step for q − f(q) = 0, if it lowers the residual and does not climb to another fixed point.
    let private tryNewton (beta: float) (game: PairwiseGame) (q: float[]) =
        let n = q.Length
        let f = Array.init n (response beta game q)

        let slope (i: int) (j: int) =
            if i = j then
                1.0
            else
                -beta * f[i] * (1.0 - f[i]) * game.PairDividend(i, j)

        let step =
            CreateMatrix.Dense(n, n, slope).LU().Solve(CreateVector.Dense(Array.map2 (-) f q))

        let next = q |> Array.mapi (fun i p -> Math.Clamp(p + step[i], 0.0, 1.0))
        let before = freeEnergy beta q game

        if
            Array.forall Double.IsFinite next
            && residual beta game next < residual beta game q
            && freeEnergy beta next game <= before + 1e-14 * (abs before + float n / beta)
        then
            Some next
        else
            None

    /// The fixed point reached from `start`. Players update one at a time, which never raises F_MF and so cannot
    /// oscillate, however strong or frustrated the couplings. An iteration costs N².
    [<CompiledName "SolveFrom">]
    let solveFrom (start: float[]) (inverseTemperature: float) (game: PairwiseGame) : MeanFieldSolution =
        Require.positive (nameof inverseTemperature) inverseTemperature
        requireProbabilities (nameof start) start game
        let beta = inverseTemperature
        // Sweeps crawl near a phase transition. Newton does not, but one of its steps costs about N sweeps.
        let patience = max 20 game.Players
        let mutable q = Array.copy start
        let mutable iterations = 0
        let mutable nextNewton = patience

        while iterations < MaxIterations && residual beta game q > Tolerance do
            iterations <- iterations + 1

            for player in 0 .. q.Length - 1 do
                q[player] <- response beta game q player

            if iterations >= nextNewton then
                match tryNewton beta game q with
                | Some better -> q <- better
                | None -> nextNewton <- iterations + patience

        let remaining = residual beta game q

        {
            Marginals = q
            FreeEnergy = freeEnergy beta q game
            Residual = remaining
            Iterations = iterations
            Converged = remaining <= Tolerance
        }

    /// The best of the fixed points reached from q = ½, 0 and 1; ½ alone can be a saddle of a symmetric game.
    /// A strongly coupled game has many fixed points, and this need not be the lowest of all.
    [<CompiledName "Solve">]
    let solve (inverseTemperature: float) (game: PairwiseGame) : MeanFieldSolution =
        [ 0.5; 0.0; 1.0 ]
        |> List.map (fun q -> solveFrom (Array.create game.Players q) inverseTemperature game)
        |> List.minBy (fun solution -> not solution.Converged, solution.FreeEnergy)
