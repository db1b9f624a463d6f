namespace GtFep.Theory

open System

/// What to estimate, and when to stop.
type CreditRequest =
    {
        /// The most coalitions to ask for.
        Budget: int
        /// If above zero, it stops once the 95% intervals of the Shapley values, and of the index, are within ± this.
        Tolerance: float
        /// An interaction index to estimate up to pairs, or null.
        Index: Nullable<InteractionIndex>
    }

/// Credit from a limited number of evaluations.
type CreditEstimate =
    {
        /// One for each player; they sum to v(N) − v(∅).
        Shapley: UncertainScores
        /// One for each player, not normalised.
        Banzhaf: UncertainScores
        /// The groups that the index scores: the players, and then the pairs. Empty without an index.
        Groups: Coalition[]
        /// One for each of those groups.
        Interactions: UncertainScores
        /// The widest margin that noise alone causes, which only more readings of each coalition can narrow.
        NoiseMargin: float
        /// v(∅).
        Baseline: float
        /// v(N).
        GrandValue: float
        /// How many coalitions were asked for, each of them once.
        Evaluations: int
        /// Whether that was all of them.
        IsComplete: bool
    }

/// Estimates credit from the values of some coalitions, which may be noisy.
///
/// A game of pairs is solved outright. A small game is learnt by a model that chooses its own coalitions. Any other
/// game is sampled at random, and so is what the model leaves once it has grown as large as it may.
[<RequireQualifiedAccess>]
module CreditEstimator =

    /// The most players.
    [<Literal>]
    let MaxPlayers = 10_000

    /// The least budget, unless it covers the table.
    [<Literal>]
    let MinBudget = 4

    /// The most players for which an index is estimated.
    [<Literal>]
    let MaxPlayersForIndex = ModelRounds.MaxPlayers

    /// The least budget for an index, unless it covers the table.
    [<Literal>]
    let MinBudgetForIndex = ModelRounds.LeastBudget

    /// Past this many players, a model has too many settings for what it gains.
    [<Literal>]
    let private MostPlayersModelled = 20

    /// A model's cost grows with the cube of its evaluations.
    [<Literal>]
    let private MostModelled = 1500

    /// A sample of fewer is not worth starting after a model, nor trusting with a tolerance.
    [<Literal>]
    let private LeastSampled = 300

    /// The largest budget for this many players, unless it covers the table. The sample is held in memory.
    [<CompiledName "MaxBudget">]
    let maxBudget (players: int) : int =
        min 1_000_000 (1_000_000_000 / max 1 players)

    /// Whether `budget` evaluations are enough for all coalitions.
    [<CompiledName "CoversTable">]
    let coversTable (budget: int) (players: int) : bool =
        players <= Game.MaxTablePlayers && budget >= (1 <<< players)

    /// One estimate in the making. Every array of scores has an entry for each scoring.
    type private Job =
        {
            Request: CreditRequest
            /// Shapley, Banzhaf, and those of the index.
            Scorings: Scoring[]
            Random: RandomStream
            Game: Evaluations
        }

    let private noiseShares (job: Job) (scoring: Scoring) =
        Noise.inScoring job.Game.Coalitions job.Game.Readings scoring

    let private noiseMargins (scores: Scores) (shares: NoiseShare[]) =
        (Noise.combine
            { scores with
                Errors = Array.zeroCreate shares.Length
            }
            shares)
            .Margins

    /// An interval is done when it meets the tolerance, or when noise alone passes that and sampling adds little.
    let private isEnough (job: Job) (scores: Scores[]) =
        let tolerance = job.Request.Tolerance

        let isDone (scoring: Scoring) (own: Scores) =
            let shares = noiseShares job scoring

            ((Noise.combine own shares).Margins, noiseMargins own shares)
            ||> Array.forall2 (fun margin floor -> margin <= tolerance || (floor > tolerance && margin < 1.05 * floor))

        tolerance > 0.0
        && Array.forall2
            (fun scoring own -> scoring.Kind = ScoringKind.Banzhaf || isDone scoring own)
            job.Scorings
            scores

    let private exactIn (table: Game) (job: Job) =
        let index = lazy (Interactions.exact job.Request.Index.Value 2 table)

        let exact (scoring: Scoring) =
            match scoring.Kind with
            | ScoringKind.Shapley -> Shapley.exact table
            | ScoringKind.Banzhaf -> Banzhaf.exact table
            | ScoringKind.Interaction ->
                index.Value
                |> Array.filter (fun group -> group.Coalition.Size = scoring.Order)
                |> Array.map _.Score

        job.Scorings
        |> Array.map (fun scoring ->
            {
                Values = exact scoring
                Errors = Array.zeroCreate scoring.Groups.Length
            })

    let private fromTable (job: Job) =
        exactIn (Game.OwnTable(job.Game.Ask(Coalition.All job.Game.Players))) job

    /// Rules that give every value seen may still miss a rare one. So they replace only what the model finds plausible,
    /// and its errors stay.
    let private sharpened (job: Job) (scores: Scores[]) =
        let isPlausible (own: Scores) (exact: Scores) =
            Array.average (Array.map2 (fun a b -> abs (a - b)) own.Values exact.Values)
            <= 1.5 * Array.average own.Errors

        let recovered =
            if job.Game.Players <= MostPlayersModelled then
                ExactRules.tryRecover job.Game |> Option.map (fun table -> exactIn table job)
            else
                None

        match recovered with
        | Some exact when Array.forall2 isPlausible scores exact ->
            Array.map2 (fun (own: Scores) (found: Scores) -> { own with Values = found.Values }) scores exact
        | _ -> scores

    /// Adds a sample's estimate of what a model leaves, as far as it is more certain than the model.
    let private corrected (model: Scores) (left: Scores) =
        let ratio = Array.average left.Errors / max 1e-300 (Array.average model.Errors)
        let share = 1.0 / (1.0 + ratio * ratio)

        {
            Values = Array.map2 (fun value rest -> value + share * rest) model.Values left.Values
            Errors =
                Array.map2 (fun own rest -> Double.Hypot((1.0 - share) * own, share * rest)) model.Errors left.Errors
        }

    let private fromSample (job: Job) (model: FittedGame option) =
        let budget, game = job.Request.Budget, job.Game

        let next () =
            if job.Request.Tolerance > 0.0 then
                min budget (game.Count + max LeastSampled (max game.Players (game.Count / 2)))
            else
                budget

        let explained = model |> Option.map _.Predict |> Option.defaultValue (fun _ -> 0.0)
        let rounds = SampleRounds(next (), explained, job.Random.Split "sample", game)
        let mutable result = None

        while result.IsNone do
            let target = next ()

            if coversTable target game.Players then
                result <- Some(fromTable job)
            else
                rounds.Grow target
                let sampled = rounds.Scores job.Scorings

                let scores =
                    model
                    |> Option.fold (fun left fitted -> Array.map2 corrected fitted.Scores left) sampled

                if target = budget || isEnough job scores then
                    result <- Some scores

        result.Value

    let private fromModel (job: Job) =
        let budget, game = job.Request.Budget, job.Game
        // The last coalitions of a table are better asked for outright.
        let wanted =
            if coversTable budget game.Players then
                3 * budget / 4
            else
                budget

        let own =
            if wanted < MostModelled + LeastSampled then
                wanted
            else
                MostModelled

        let model =
            ModelRounds.run own (isEnough job) job.Scorings (job.Random.Split "model") game

        if own = budget || isEnough job model.Scores then
            sharpened job model.Scores
        else
            sharpened job (fromSample job (Some model))

    let private tryPairwise (job: Job) =
        let budget, game = job.Request.Budget, job.Game
        let twice (scores: Scores) = [| scores; scores |]

        if
            job.Request.Index.HasValue
            || game.Players < 4
            || budget < PairwiseShortcut.leastBudget game.Players
        then
            None
        else
            PairwiseShortcut.tryEstimate budget (twice >> isEnough job) (job.Random.Split "pairwise") game
            |> Option.map twice

    /// The sample's surrogates suit a game of wins and losses better than a smooth model does.
    let private suitsModel (job: Job) =
        let game = job.Game

        let isWonOrLost = game.Count > 2 && (Array.distinct game.Means).Length <= 2

        not isWonOrLost
        && (job.Request.Index.HasValue
            || (game.Players <= MostPlayersModelled
                && job.Request.Budget
                   >= min ModelRounds.LeastBudget (PairwiseShortcut.leastBudget game.Players)))

    let private fromSomeCoalitions (job: Job) =
        let game = job.Game
        game.Ask [| Coalition.Empty; Coalition.Grand game.Players |] |> ignore

        if job.Request.Index.HasValue then
            PairwiseShortcut.probe (job.Random.Split "probe") game

        tryPairwise job
        |> Option.defaultWith (fun () ->
            if suitsModel job then
                fromModel job
            else
                fromSample job None)

    /// Makes Shapley values efficient to the last digits, and allows for rounding in every error.
    let private settled (game: Evaluations) (scoring: Scoring) (scores: Scores) =
        let total = game[Coalition.Grand game.Players] - game[Coalition.Empty]

        let largest = game.LargestMagnitude

        let missing =
            if scoring.Kind = ScoringKind.Shapley then
                (total - Array.sum scores.Values) / float game.Players
            else
                0.0

        {
            Values = scores.Values |> Array.map ((+) missing)
            Errors = scores.Errors |> Array.map (max (3e-14 * largest))
        }

    let private scoresOf (job: Job) =
        let game = job.Game
        let mayStopEarly = job.Request.Tolerance > 0.0 && game.Players > 6

        if coversTable job.Request.Budget game.Players && not mayStopEarly then
            fromTable job
        else
            let found = fromSomeCoalitions job

            if coversTable game.Count game.Players then
                fromTable job
            else
                Array.map2 (settled game) job.Scorings found

    /// A scoring's estimates with their intervals, and the part of each interval that noise alone causes.
    type private Finished =
        {
            Kind: ScoringKind
            Uncertain: UncertainScores
            NoiseMargins: float[]
        }

    let private finished (job: Job) (scoring: Scoring) (scores: Scores) =
        let shares = noiseShares job scoring

        {
            Kind = scoring.Kind
            Uncertain = Noise.combine scores shares
            NoiseMargins = noiseMargins scores shares
        }

    let private joined (kind: ScoringKind) (all: Finished[]) : UncertainScores =
        let parts =
            all |> Array.filter (fun own -> own.Kind = kind) |> Array.map _.Uncertain

        {
            Values = parts |> Array.collect _.Values
            StandardErrors = parts |> Array.collect _.StandardErrors
            Margins = parts |> Array.collect _.Margins
        }

    let private check (request: CreditRequest) (players: int) =
        Require.between (nameof players) 1 MaxPlayers players
        Require.nonNegative "tolerance" request.Tolerance

        if request.Index.HasValue then
            if not (Enum.IsDefined request.Index.Value) then
                invalidArg "index" $"{request.Index} is no interaction index."

            Require.between "the number of players for an index" 2 MaxPlayersForIndex players

        if not (coversTable request.Budget players && (1 <<< players) <= maxBudget players) then
            let least =
                if request.Index.HasValue then
                    MinBudgetForIndex
                else
                    MinBudget

            Require.between "budget" least (maxBudget players) request.Budget

    /// Estimates from a few large batches of coalitions. For each coalition, `read` returns one finite reading, or the
    /// same number of independent ones if they are noisy; the intervals then include the noise. It is called from the
    /// caller's thread only.
    [<CompiledName "Estimate">]
    let estimate
        (request: CreditRequest)
        (random: RandomStream)
        (players: int)
        (read: Func<Coalition[], float[][]>)
        : CreditEstimate =
        Require.notNull (nameof request) request
        Require.notNull (nameof random) random
        Require.notNull (nameof read) read
        check request players
        let game = Evaluations(players, read.Invoke)

        let ofIndex =
            if request.Index.HasValue then
                Scoring.ofIndex request.Index.Value players
            else
                [||]

        let budget =
            if coversTable request.Budget players then
                1 <<< players
            else
                request.Budget

        let job =
            {
                Request = { request with Budget = budget }
                Scorings = Array.append [| Scoring.shapley players; Scoring.banzhaf players |] ofIndex
                // The stream moves on, so that a second estimate from it is another.
                Random = RandomStream(random.NextBits())
                Game = game
            }

        let all = Array.map2 (finished job) job.Scorings (scoresOf job)
        let watched = all |> Array.filter (fun own -> own.Kind <> ScoringKind.Banzhaf)

        {
            Shapley = joined ScoringKind.Shapley all
            Banzhaf = joined ScoringKind.Banzhaf all
            Groups = ofIndex |> Array.collect _.Groups |> Array.map (fun group -> Coalition.Of group)
            Interactions = joined ScoringKind.Interaction all
            NoiseMargin = watched |> Array.collect _.NoiseMargins |> Array.max
            Baseline = game[Coalition.Empty]
            GrandValue = game[Coalition.Grand players]
            Evaluations = game.Count
            IsComplete = coversTable game.Count players
        }
