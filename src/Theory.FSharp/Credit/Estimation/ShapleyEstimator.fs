namespace GtFep.Theory

open System

/// Shapley values from a limited number of evaluations.
type ShapleyEstimate =
    {
        /// One estimate per player; they sum to v(N) − v(∅).
        Values: float[]
        /// The standard error of each estimate; value ± 1.96 of these is its 95% interval. Zero when exact.
        StandardErrors: float[]
        /// v(∅).
        Baseline: float
        /// v(N).
        GrandValue: float
        /// How many coalitions were evaluated, each of them once.
        Evaluations: int
        /// Whether that was all of them.
        IsExact: bool
    }

/// Estimates Shapley values from coalition values alone. `CreditEstimator` does the work, and also takes noisy values
/// and a tolerance, and gives Banzhaf values and interactions.
[<RequireQualifiedAccess>]
module ShapleyEstimator =

    /// The most players.
    [<Literal>]
    let MaxPlayers = CreditEstimator.MaxPlayers

    /// The least budget, unless it covers the table.
    [<Literal>]
    let MinBudget = CreditEstimator.MinBudget

    /// The largest budget for this many players, unless it covers the table. The sample is held in memory.
    [<CompiledName "MaxBudget">]
    let maxBudget (players: int) : int = CreditEstimator.maxBudget players

    /// Whether `budget` evaluations give exact values.
    [<CompiledName "CoversTable">]
    let coversTable (budget: int) (players: int) : bool =
        CreditEstimator.coversTable budget players

    let private exact (players: int) (evaluate: Coalition[] -> float[]) =
        let table = Array.zeroCreate<float>(1 <<< players)
        let batch = min table.Length 65_536

        for start in 0..batch .. table.Length - 1 do
            (evaluate (Array.init batch (fun k -> Coalition.FromMask(uint64 (start + k))))).CopyTo(table, start)

        {
            Values = Shapley.exact (Game.OwnTable table)
            StandardErrors = Array.zeroCreate players
            Baseline = table[0]
            GrandValue = Array.last table
            Evaluations = table.Length
            IsExact = true
        }

    let private sampled (budget: int) (random: RandomStream) (n: int) (evaluate: Coalition[] -> float[]) =
        let request =
            {
                Budget = budget
                Tolerance = 0.0
                Index = Nullable()
            }

        let found =
            CreditEstimator.estimate request random n (Func<_, _>(evaluate >> Array.map Array.singleton))

        {
            Values = found.Shapley.Values
            StandardErrors = found.Shapley.StandardErrors
            Baseline = found.Baseline
            GrandValue = found.GrandValue
            Evaluations = found.Evaluations
            IsExact = false
        }

    /// Estimates from at most `budget` evaluations, asked for in a few large batches. `evaluate` returns one finite
    /// value per coalition, and is called from the caller's thread only.
    [<CompiledName "EstimateInBatches">]
    let estimateInBatches
        (budget: int)
        (random: RandomStream)
        (players: int)
        (evaluate: Func<Coalition[], float[]>)
        : ShapleyEstimate =
        Require.between (nameof players) 0 MaxPlayers players
        Require.notNull (nameof random) random
        Require.notNull (nameof evaluate) evaluate

        let checkedValues (coalitions: Coalition[]) =
            let values = evaluate.Invoke(Array.copy coalitions)
            Require.allFinite "values" values
            Require.length "values" coalitions.Length values.Length
            values

        if coversTable budget players then
            exact players checkedValues
        else
            Require.between (nameof budget) MinBudget (maxBudget players) budget
            sampled budget random players checkedValues

    /// Estimates from at most `budget` evaluations of the game.
    [<CompiledName "Estimate">]
    let estimate (budget: int) (random: RandomStream) (game: Game) : ShapleyEstimate =
        estimateInBatches budget random game.Players (Func<_, _>(Array.map game.Value))
