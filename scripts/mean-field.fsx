// Compares the mean-field approximation with the exact Gibbs distribution as the couplings grow.
#load "references.fsx"

open GtFep.Theory

let players, beta = 16, 1.0

/// Prints one row, and tells whether the solver converged to a free energy that is no lower than the exact one.
let compareAt (coupling: float) : bool =
    let random = RandomStream 1UL
    let singles = Array.init players (fun _ -> random.NextGaussian())

    let game =
        PairwiseGame.FromDividends(0.0, singles, fun _ _ -> coupling * random.NextGaussian())

    let exact, approximate =
        Gibbs.summary beta (game.ToGame()), MeanField.solve beta game

    let error =
        Array.map2 (fun p q -> abs (p - q)) exact.Marginals approximate.Marginals
        |> Array.max

    let gap = approximate.FreeEnergy + exact.LogPartition / beta
    printfn $"%8.2f{coupling}  %14.5f{error}  %15.5f{gap}  %10d{approximate.Iterations}"
    approximate.Converged && gap > -1e-12

printfn "coupling  marginal error  free energy gap  iterations"
let sound = [ 0.0; 0.1; 0.3; 1.0; 3.0 ] |> List.map compareAt
exit (if List.forall id sound then 0 else 1)
