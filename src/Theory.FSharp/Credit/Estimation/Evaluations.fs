namespace GtFep.Theory

open System.Collections.Generic

/// All that an estimate has asked of a game. No coalition is asked for twice.
[<Sealed>]
type internal Evaluations(players: int, read: Coalition[] -> float[][]) =
    let values = Dictionary<Coalition, float>()
    let asked = List<Coalition>()
    let means = List<float>()
    let readings = List<float[]>()

    member _.Players: int = players
    member _.Count: int = asked.Count

    /// In the order of asking.
    member _.Coalitions: Coalition[] = asked.ToArray()

    member _.Readings: float[][] = readings.ToArray()

    /// The mean reading of each coalition, in the order of asking.
    member _.Means: float[] = means.ToArray()

    member _.LargestMagnitude: float =
        means |> Seq.fold (fun most value -> max most (abs value)) 0.0

    member _.Has(coalition: Coalition) : bool = values.ContainsKey coalition

    /// The mean reading of a coalition that has been asked for.
    member _.Item
        with get (coalition: Coalition): float = values[coalition]

    /// The mean readings, asking in one batch for those that are new.
    member this.Ask(coalitions: Coalition[]) : float[] =
        let fresh = coalitions |> Array.distinct |> Array.filter (this.Has >> not)

        if fresh.Length > 0 then
            let answers = read (Array.copy fresh)
            Require.notNull "values" answers
            Require.length "values" fresh.Length answers.Length

            for coalition, own in Array.zip fresh answers do
                Require.allFinite "values" own
                Require.atLeast "the number of readings" 1 own.Length
                let mean = Array.average own
                values[coalition] <- mean
                means.Add mean
                asked.Add coalition
                readings.Add own

        coalitions |> Array.map (fun coalition -> values[coalition])

    member _.Complement(coalition: Coalition) : Coalition = coalition.Complement players
