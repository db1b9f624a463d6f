namespace GtFep.Theory

open System

/// The lowest collective free energy that a numerical search found.
type SimplexMinimum =
    {
        /// The distribution over coalitions, in binary order.
        Distribution: Distribution
        /// F(P) there.
        FreeEnergy: float
        /// The total mass that one more Newton step would move.
        Residual: float
        /// How many steps were taken.
        Iterations: int
        /// Whether the residual fell below 1e-12.
        Converged: bool
    }

/// Minimises F(P) = −E_P[v] − H(P)/β over all distributions from F's derivatives alone. It takes no exponential and
/// knows nothing of the Gibbs formula, so it is an independent check on Theorem 1.
[<RequireQualifiedAccess>]
module SimplexSearch =

    [<Literal>]
    let private Tolerance = 1e-12

    /// Halving more often than this would take a probability to 0, where F has no gradient.
    [<Literal>]
    let private MaxIterations = 900

    /// Newton's step along the simplex, as a share of each probability. The Hessian of βF is diag(1/P).
    let private newtonStep (energies: float[]) (p: float[]) =
        let gradient = Array.map2 (fun energy mass -> energy + log mass) energies p

        let multiplier =
            Array.fold2 (fun sum mass slope -> sum + mass * slope) 0.0 p gradient

        gradient |> Array.map (fun slope -> multiplier - slope)

    /// Damped Newton steps from the uniform distribution, each costing 2^N.
    [<CompiledName "Minimise">]
    let minimise (inverseTemperature: float) (game: Game) : SimplexMinimum =
        Require.positive (nameof inverseTemperature) inverseTemperature
        let values = game.Table
        let best = Array.max values
        let energies = values |> Array.map (fun v -> inverseTemperature * (best - v))
        let mutable p = Array.create values.Length (1.0 / float values.Length)
        let mutable step = newtonStep energies p
        let mutable iterations = 0

        let moved (masses: float[]) (shares: float[]) =
            Array.fold2 (fun sum mass share -> sum + mass * abs share) 0.0 masses shares

        while iterations < MaxIterations && moved p step > Tolerance do
            let next =
                Array.map2 (fun mass share -> mass * Math.Clamp(1.0 + share, 0.5, 2.0)) p step

            let total = Array.sum next
            p <- next |> Array.map (fun mass -> mass / total)
            step <- newtonStep energies p
            iterations <- iterations + 1

        let found, residual = Distribution.FromWeights p, moved p step

        {
            Distribution = found
            FreeEnergy = Gibbs.freeEnergy inverseTemperature found (Game.OwnTable values)
            Residual = residual
            Iterations = iterations
            Converged = residual <= Tolerance
        }
