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

/// Estimates Shapley values from coalition values alone.
///
/// Coalitions are drawn without replacement, size by size. A pilot decides which sizes deserve the rest of the
/// budget, and whether to draw each coalition with its complement. Surrogates with known Shapley values serve as
/// cross-fitted control variates, so a poor fit costs accuracy but does not mislead.
[<RequireQualifiedAccess>]
module ShapleyEstimator =

    /// The most players.
    [<Literal>]
    let MaxPlayers = 10_000

    /// The least budget, unless it covers the table.
    [<Literal>]
    let MinBudget = 4

    /// The largest budget for this many players, unless it covers the table. The sample is held in memory.
    [<CompiledName "MaxBudget">]
    let maxBudget (players: int) : int =
        min 1_000_000 (1_000_000_000 / max 1 players)

    /// Whether `budget` evaluations give exact values.
    [<CompiledName "CoversTable">]
    let coversTable (budget: int) (players: int) : bool =
        players <= Game.MaxTablePlayers && budget >= (1 <<< players)

    /// Below this budget a pilot would be too small to learn from.
    [<Literal>]
    let private LeastForPilot = 120

    /// The best shares of the budget for a game that varies alike at all sizes.
    let private evenShares (n: int) =
        Array.init (n + 1) (fun s ->
            if s = 0 || s = n then
                0.0
            else
                1.0 / sqrt (float s * float (n - s)))

    /// Neyman's shares, from the pilot's residuals near each size. The floor guards against what the pilot missed.
    let private neymanShares (pilot: CoalitionSample) (residuals: float[]) =
        let rows =
            Array.init pilot.Rows id |> Array.filter (fun row -> pilot.Folds[row] >= 0)

        let sums =
            rows |> Array.scan (fun sum row -> sum + residuals[row] * residuals[row]) 0.0

        let before = Array.zeroCreate<int>(pilot.Players + 2)

        for row in rows do
            before[pilot.Sizes[row] + 1] <- before[pilot.Sizes[row] + 1] + 1

        let starts = Array.scan (+) 0 before[1..]
        let reach = max 8 (int (sqrt (float rows.Length)))

        let spread (from: int) (until: int) =
            sqrt (max 0.0 (sums[until] - sums[from]) / float (max 1 (until - from)))

        let overall = spread 0 rows.Length

        evenShares pilot.Players
        |> Array.mapi (fun s share ->
            let near =
                spread (max 0 (starts[s] - reach)) (min rows.Length (starts[s + 1] + reach))

            if overall > 0.0 then
                share * (near / overall + 0.2)
            else
                share)

    /// Pairing cancels what a coalition's residual shares with its complement's, and doubles the rest.
    let private pairingHelps (pilot: CoalitionSample) (complements: int[]) (residuals: float[]) =
        let own =
            residuals |> Array.mapi (fun row r -> if complements[row] < 0 then 0.0 else r)

        let opposite =
            complements |> Array.map (fun row -> if row < 0 then 0.0 else residuals[row])

        Surrogate.inner pilot own opposite > 0.4 * Surrogate.inner pilot own own

    /// Values in units of the largest, so that their squares neither overflow nor vanish.
    let private rescale (sample: CoalitionSample) =
        let scale =
            sample.Values |> Array.fold (fun most value -> max most (abs value)) 1e-300

        { sample with
            Values = sample.Values |> Array.map (fun value -> value / scale)
        },
        scale

    let private collect (count: int) (sampler: CoalitionSampler) (n: int) =
        if count < LeastForPilot then
            sampler.Draw(count, evenShares n)
        else
            sampler.Draw(count / 3, evenShares n)
            sampler.Probe(min 200 (count / 20))
            let pilot, _ = rescale (sampler.Sample())

            let residuals =
                Surrogate.heldOut pilot (LinearSurrogate.extend pilot (Surrogate.zero pilot)).Residuals

            if pairingHelps pilot (sampler.Complements()) residuals then
                sampler.PairUp()

            sampler.Draw(count - sampler.Count, neymanShares pilot residuals)

        sampler.Sample()

    /// The surrogate's credit plus the sample's estimate for the residual game. As a size fills up, the residuals of
    /// all folds take over from the held-out ones, and the sum for that size becomes exact.
    let private credit (sample: CoalitionSample) (surrogate: Surrogate) =
        let heldOut = Surrogate.heldOut sample surrogate.Residuals

        Membership.sumByPlayer sample (fun row ->
            let overall =
                surrogate.Residuals |> Array.averageBy (fun residuals -> residuals[row])

            sample.Weights[row]
            * (heldOut[row] + sample.Covered[row] * (overall - heldOut[row])))
        |> Membership.centre
        |> Array.map2 (+) surrogate.Credit

    /// Each row's squared term in the estimate, before the factor (1[i ∈ S] − p)². The rows of a pair move as one.
    let private squaredTerms (sample: CoalitionSample) (surrogate: Surrogate) =
        let copies = if Array.isEmpty sample.Partners then 1.0 else 2.0

        Surrogate.heldOut sample surrogate.Residuals
        |> Array.mapi (fun row r -> copies * (1.0 - sample.Covered[row]) * pown (sample.Weights[row] * r) 2)

    /// Rules can match every value seen and still miss one too rare to be drawn. So the variance is never taken to
    /// be below that of one more surprise like those that make up the smooth surrogate's error, whether it falls
    /// where they did or in a row of average importance.
    let private unseenVariance (sample: CoalitionSample) (smooth: Surrogate) =
        let squares =
            Surrogate.heldOut sample smooth.Residuals |> Array.map (fun r -> r * r)

        let total =
            max 1e-300 (Surrogate.inner sample squares (Array.create sample.Rows 1.0))

        let typical (values: float[]) =
            Surrogate.inner sample squares values / total

        max (typical (Array.map2 (*) sample.Importance squares)) (typical squares * Array.average sample.Importance)

    let private variances (sample: CoalitionSample) (least: float) (surrogate: Surrogate) =
        let squares = squaredTerms sample surrogate

        let p (row: int) =
            float sample.Sizes[row] / float sample.Players

        let asAbsent =
            squares |> Array.mapi (fun row square -> square * p row * p row) |> Array.sum

        let own =
            Membership.sumByPlayer sample (fun row -> squares[row] * (1.0 - 2.0 * p row))
            |> Array.map ((+) asAbsent)

        // A player's own figure may rest on a few rows, so it is drawn towards that of all players.
        let pooled = Array.average own
        // The held-out rows also chose knots and stopping points, which flatters them while they are few.
        let flattery = 1.0 + 40.0 / (60.0 + float sample.Rows)

        own
        |> Array.map (fun variance -> flattery * max least (0.7 * variance + 0.3 * pooled))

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
        let ends = evaluate [| Coalition.Empty; Coalition.Grand n |]
        let equalShare = (ends[1] - ends[0]) / float n

        // What all players would earn alike is known already.
        let beyondEqualShares (coalitions: Coalition[]) =
            (coalitions, evaluate coalitions)
            ||> Array.map2 (fun coalition value -> value - ends[0] - equalShare * float coalition.Size)

        let folds = if int64 budget * int64 n <= 200_000L then 10 else 5
        let sampler = CoalitionSampler(n, folds, random, beyondEqualShares)
        let sample, scale = rescale (collect (budget - 2) sampler n)
        let smooth = LinearSurrogate.extend sample (Surrogate.zero sample)
        let sparse = LinearSurrogate.extend sample (RuleSurrogate.fit sample)
        let surrogate = Surrogate.blend sample smooth sparse
        let rounding = 1e-14 * (scale + abs ends[0] + abs ends[1])

        {
            Values = credit sample surrogate |> Array.map (fun x -> equalShare + scale * x)
            StandardErrors =
                variances sample (unseenVariance sample smooth) surrogate
                |> Array.map (fun variance -> max rounding (scale * sqrt variance))
            Baseline = ends[0]
            GrandValue = ends[1]
            Evaluations = sample.Rows + 2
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
