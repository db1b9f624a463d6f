namespace GtFep.Theory

open System

/// Where no dividend involves more than two players, v(S) − v(N∖S) is the sum of the Shapley values inside S less the
/// sum of those outside. About 2N evaluations then settle them, and every further pair of coalitions is a test.
[<RequireQualifiedAccess>]
module internal PairwiseShortcut =

    /// Tables are often rounded to six digits.
    [<Literal>]
    let private Tolerance = 1e-5

    [<Literal>]
    let private MostSplits = 6

    let leastBudget (players: int) : int = 2 * players + 2

    /// v(S) − v(N∖S) for each coalition.
    let private contrasts (game: Evaluations) (coalitions: Coalition[]) =
        game.Ask(Array.append coalitions (Array.map game.Complement coalitions))
        |> ignore

        coalitions
        |> Array.map (fun coalition -> game[coalition] - game[game.Complement coalition])

    /// What each coalition's members earn together, if the game is pairwise.
    let private earnings (game: Evaluations) (coalitions: Coalition[]) =
        let total = game[Coalition.Grand game.Players] - game[Coalition.Empty]

        contrasts game coalitions
        |> Array.map (fun contrast -> 0.5 * (contrast + total))

    let private isSmall (game: Evaluations) (miss: float) =
        let values = game.Coalitions |> Array.map (fun coalition -> game[coalition])
        abs miss <= Tolerance * (Array.max values - Array.min values)

    let private threeParts (random: RandomStream) (players: int) =
        random.Permutation players
        |> Array.splitInto 3
        |> Array.map (fun part -> Coalition.Of part)

    /// Asks for the six coalitions of one test, which also show what kind of values the game has.
    let probe (random: RandomStream) (game: Evaluations) : unit =
        contrasts game (threeParts random game.Players) |> ignore

    /// In a pairwise game, the earnings of three parts add up to the whole. It costs six evaluations.
    let private addsUp (game: Evaluations) (parts: Coalition[]) =
        let total = game[Coalition.Grand game.Players] - game[Coalition.Empty]
        isSmall game (Array.sum (earnings game parts) - total)

    /// One member of each part gets what the others leave of the part's earnings, which saves asking for it.
    let private solve (game: Evaluations) (parts: Coalition[]) =
        let values = Array.zeroCreate game.Players
        let asked = parts |> Array.collect (fun part -> Array.tail part.Members)

        for player, value in Array.zip asked (earnings game (Array.map Coalition.Empty.With asked)) do
            values[player] <- value

        for part, total in Array.zip parts (earnings game parts) do
            values[part.Members[0]] <- total - Array.sumBy (Array.get values) part.Members

        values

    let private unasked (random: RandomStream) (game: Evaluations) (count: int) =
        let draw (_: int) =
            Coalition.Of((random.Permutation game.Players)[.. random.NextInt(game.Players - 1)])

        // The half with player 0 stands for the pair.
        Seq.initInfinite draw
        |> Seq.map (fun coalition ->
            if coalition.Contains 0 then
                coalition
            else
                game.Complement coalition)
        |> Seq.filter (game.Has >> not)
        |> Seq.distinct
        |> Seq.take count
        |> Array.ofSeq

    let private misses (game: Evaluations) (values: float[]) (coalitions: Coalition[]) =
        let predicted (coalition: Coalition) =
            Array.sumBy (Array.get values) coalition.Members

        Array.map2 (-) (earnings game coalitions) (Array.map predicted coalitions)

    /// Tests on ever more pairs, until one fails, the budget ends or the scores are good enough.
    [<TailCall>]
    let rec private verify
        (budget: int)
        (isEnough: Scores -> bool)
        (random: RandomStream)
        (game: Evaluations)
        (values: float[])
        (missed: float[])
        : Scores option =
        let worst = missed |> Array.fold (fun most miss -> max most (abs miss)) 0.0
        let size = Array.averageBy abs values
        // A dividend of three escapes most single tests, so doubt fades only as tests are passed.
        let doubt = size * (1e-14 + 0.2 * 0.6 ** float missed.Length)

        let scores =
            {
                Values = values
                Errors = Array.create values.Length (Double.Hypot(worst, doubt))
            }

        let left = (budget - game.Count) / 2

        if not (isSmall game worst) && left >= 4 then
            None
        elif left = 0 || isEnough scores then
            Some scores
        else
            let next = unasked random game (min left (max 2 missed.Length))
            verify budget isEnough random game values (Array.append missed (misses game values next))

    /// The Shapley values, which are also the Banzhaf values, unless the game turns out not to be pairwise.
    /// ∅ and N have been asked for, and the budget is at least `leastBudget` and less than the table.
    let tryEstimate
        (budget: int)
        (isEnough: Scores -> bool)
        (random: RandomStream)
        (game: Evaluations)
        : Scores option =
        let count = min MostSplits (1 + (budget - leastBudget game.Players) / 12)
        let splits = Array.init count (fun _ -> threeParts random game.Players)

        if Array.forall (addsUp game) splits then
            let values = solve game splits[0]
            let tests = splits[1..] |> Array.concat
            verify budget isEnough random game values (misses game values tests)
        else
            None
