namespace GtFep.Theory

open System

/// A model of a game in the game's own units, and the scores that it gives.
type internal FittedGame =
    {
        /// The settings of its prior, from which the next fit starts.
        Settings: float[]
        Model: GameModel
        Predict: Coalition -> float
        Scores: Scores[]
    }

/// Learns a game in rounds: fit a model to all values so far, and ask for the coalitions that it most needs.
[<RequireQualifiedAccess>]
module internal ModelRounds =

    [<Literal>]
    let MaxPlayers = 64

    /// With fewer evaluations there is too little to fit, unless the players are very few.
    [<Literal>]
    let LeastBudget = 24

    /// Each round multiplies the number of evaluations by about this.
    [<Literal>]
    let private Growth = 1.6

    /// The prior is fitted on at most this many values, because each step costs their number cubed.
    [<Literal>]
    let private MostFitted = 256

    [<Literal>]
    let private FitSteps = 20

    /// The choice of coalitions looks at so many pairs at most.
    [<Literal>]
    let private MostPairs = 96

    let private someOf (count: int) (random: RandomStream) (items: 'T[]) =
        random.Permutation items.Length
        |> Array.truncate count
        |> Array.map (Array.get items)

    let private fit (scorings: Scoring[]) (random: RandomStream) (game: Evaluations) (start: float[]) =
        let masks = game.Coalitions |> Array.map _.Mask
        let raw = game.Means
        let centre = Array.average raw
        let unit = max 1e-300 (raw |> Array.averageBy (fun value -> abs (value - centre)))
        let values = raw |> Array.map (fun value -> (value - centre) / unit)
        let rows = someOf MostFitted random (Array.init masks.Length id)

        let noise =
            NoiseModel(game.Players, game.Coalitions, game.Readings).Pooled
            / float game.Readings[0].Length

        let priorOf = PriorFit.prior game.Players (noise / unit / unit)

        let settings =
            PriorFit.improve
                FitSteps
                priorOf
                (Array.map (Array.get masks) rows)
                (Array.map (Array.get values) rows)
                start

        let model = GameModel(priorOf settings, masks, values)

        let inUnits (scores: Scores) =
            {
                Values = Array.map ((*) unit) scores.Values
                Errors = Array.map ((*) unit) scores.Errors
            }

        {
            Settings = settings
            Model = model
            Predict = fun coalition -> centre + unit * model.Predict coalition.Mask
            Scores = scorings |> Array.map (model.Scores >> inUnits)
        }

    /// A fitted prior is too sure of itself, most of all on few values and where the last round moved the scores far.
    /// The factors were chosen so that intervals cover 95% on sixteen games of 12 to 16 players.
    let private widened (count: int) (before: Scores) (now: Scores) =
        let moves = Array.map2 (-) now.Values before.Values
        let unit = max 1e-300 (max (Array.max now.Errors) (Array.max (Array.map abs moves)))

        let meanSquare (amounts: float[]) =
            amounts |> Array.averageBy (fun amount -> pown (amount / unit) 2)

        let common = 0.15 * meanSquare now.Errors + 0.06 * meanSquare moves
        let caution = sqrt (0.9 + 45.0 / float count)

        { now with
            Errors =
                now.Errors
                |> Array.map (fun error -> unit * caution * sqrt (1.3 * pown (error / unit) 2 + common))
        }

    /// Coalitions not yet asked for, with all sizes equally likely, and their complements.
    let private candidates (count: int) (random: RandomStream) (game: Evaluations) =
        let players = game.Players
        let unasked = 2.0 ** float players - float game.Count

        Seq.initInfinite (fun _ -> Coalition.Of((random.Permutation players)[.. random.NextInt(players - 1)]))
        |> Seq.collect (fun coalition -> [ coalition; game.Complement coalition ])
        |> Seq.filter (game.Has >> not)
        |> Seq.distinct
        |> Seq.take (int (min unasked (float count)))
        |> Seq.map _.Mask
        |> Array.ofSeq

    let private askFor
        (count: int)
        (scorings: Scoring[])
        (random: RandomStream)
        (game: Evaluations)
        (model: GameModel)
        =
        // An index weighs the smallest and the largest coalitions most. Left to itself, it would never see the others.
        let hasIndex =
            scorings |> Array.exists (fun scoring -> scoring.Kind = ScoringKind.Interaction)

        let chance = if hasIndex then 0.35 else 0.1

        let aims =
            scorings
            |> Array.filter (fun scoring -> hasIndex || scoring.Kind = ScoringKind.Shapley)
            |> Array.map (fun scoring ->
                { scoring with
                    Groups = someOf MostPairs random scoring.Groups
                })

        let chosen =
            model.Choose(count, candidates (max 1000 (3 * count)) random game, aims, chance, random)

        game.Ask(Array.map Coalition.FromMask chosen) |> ignore

    /// Single players and their complements carry the most weight, so they come first, up to two thirds of the budget.
    let private askForEdges (budget: int) (random: RandomStream) (game: Evaluations) =
        random.Permutation game.Players
        |> Array.map Coalition.Empty.With
        |> Array.collect (fun single -> [| single; game.Complement single |])
        |> Array.filter (game.Has >> not)
        |> Array.truncate (2 * budget / 3 - game.Count)
        |> game.Ask
        |> ignore

    /// Asks until the game has `budget` evaluations, which is more than it has now, or the scores are good enough.
    let run
        (budget: int)
        (isEnough: Scores[] -> bool)
        (scorings: Scoring[])
        (random: RandomStream)
        (game: Evaluations)
        : FittedGame =
        askForEdges budget random game
        let mutable fitted = fit scorings random game (PriorFit.usual game.Players)
        let mutable reported = fitted
        let mutable rounds = 0

        // One round is too little to judge the model by.
        while game.Count < budget && not (rounds > 1 && isEnough reported.Scores) do
            let ratio = float budget / float game.Count
            let next = float game.Count * ratio ** (1.0 / ceil (log ratio / log Growth))
            askFor (Math.Clamp(int (round next), game.Count + 1, budget) - game.Count) scorings random game fitted.Model
            let before = fitted
            fitted <- fit scorings random game before.Settings

            reported <-
                { fitted with
                    Scores = Array.map2 (widened game.Count) before.Scores fitted.Scores
                }

            rounds <- rounds + 1

        reported
