namespace GtFep.Theory

open System.Collections.Generic
open System.Numerics

/// "All of these players are in, and all of those are out."
[<Struct>]
type internal Rule = { In: Coalition; Out: Coalition }

/// A rule as a column of a regression.
type internal RuleColumn =
    {
        Rule: Rule
        /// One bit per training row: whether the rule holds there.
        Holds: uint64[]
        /// Per band of sizes, the number of those rows over the root of the band's number of rows.
        Bands: float[]
    }

/// The rows of a sample as one bit set per player, on which rules are tested 64 rows at a time.
[<Sealed>]
type internal RuleRows(sample: CoalitionSample, rows: int[]) =
    let bitsWhere (test: int -> bool) =
        let words = Array.zeroCreate<uint64>((rows.Length + 63) / 64)

        for place in 0 .. rows.Length - 1 do
            if test rows[place] then
                words[place / 64] <- words[place / 64] ||| (1UL <<< place % 64)

        words

    let everywhere = bitsWhere (fun _ -> true)

    let present =
        Array.init sample.Players (fun i -> lazy (bitsWhere (fun row -> Membership.contains sample row i)))

    static member inline Visit(holds: uint64[], [<InlineIfLambda>] action: int -> unit) : unit =
        for index in 0 .. holds.Length - 1 do
            let mutable word = holds[index]

            while word <> 0UL do
                action (64 * index + BitOperations.TrailingZeroCount word)
                word <- word &&& (word - 1UL)

    static member CountBoth(left: uint64[], right: uint64[]) : float =
        let mutable count = 0

        for index in 0 .. left.Length - 1 do
            count <- count + BitOperations.PopCount(left[index] &&& right[index])

        float count

    member _.With(player: int) : uint64[] = present[player].Value

    member this.Where(rule: Rule) : uint64[] =
        let holds = Array.copy everywhere

        for players, flip in [ rule.In, 0UL; rule.Out, ~~~0UL ] do
            for player in players.Members do
                let bits = this.With player

                for index in 0 .. holds.Length - 1 do
                    holds[index] <- holds[index] &&& (bits[index] ^^^ flip)

        holds

/// Stepwise search for the rules that explain the given rows, beside a free constant for each band of sizes.
[<Sealed>]
type internal RuleSearch(sample: CoalitionSample, rows: int[]) =
    let bits = RuleRows(sample, rows)
    let tally = Membership.Tally sample

    // A band ends with a size, once it has enough rows to fix a constant.
    let bandOf =
        let bands = Array.zeroCreate<int> rows.Length
        let mutable start = 0

        for place in 1 .. rows.Length - 1 do
            let ends =
                sample.Sizes[rows[place]] <> sample.Sizes[rows[place - 1]]
                && place - start >= max 4 (sample.Players * rows.Length / 100_000)

            bands[place] <- bands[place - 1] + (if ends then 1 else 0)
            start <- if ends then place else start

        bands

    let bandRows = bandOf |> Array.countBy id |> Array.map (snd >> float)

    let centre (values: float[]) =
        let sums = Array.zeroCreate<float> bandRows.Length

        values
        |> Array.iteri (fun place value -> sums[bandOf[place]] <- sums[bandOf[place]] + value)

        values
        |> Array.mapi (fun place value -> value - sums[bandOf[place]] / bandRows[bandOf[place]])

    let target = centre (rows |> Array.map (fun row -> sample.Values[row]))
    let sumOfSquares (values: float[]) = values |> Array.sumBy (fun x -> x * x)

    let column (rule: Rule) =
        let holds, counts = bits.Where rule, Array.zeroCreate<float> bandRows.Length
        RuleRows.Visit(holds, fun place -> counts[bandOf[place]] <- counts[bandOf[place]] + 1.0)

        {
            Rule = rule
            Holds = holds
            Bands = Array.map2 (fun count total -> count / sqrt total) counts bandRows
        }

    let inner (left: RuleColumn) (right: RuleColumn) =
        let mutable product = RuleRows.CountBoth(left.Holds, right.Holds)

        for band in 0 .. bandRows.Length - 1 do
            product <- product - left.Bands[band] * right.Bands[band]

        product

    let sumWhere (holds: uint64[]) (values: float[]) =
        let mutable total = 0.0
        RuleRows.Visit(holds, fun place -> total <- total + values[place])
        total

    let capacity = min 200 (rows.Length / 3)

    let model =
        StepwiseRegression<RuleColumn>(capacity, inner, fun c -> sumWhere c.Holds target)

    let residuals () =
        let left = Array.copy target

        for k in 0 .. model.Columns.Count - 1 do
            let coefficient = model.Coefficient k
            RuleRows.Visit(model.Columns[k].Holds, fun place -> left[place] <- left[place] - coefficient)

        centre left

    let shortenings (rule: Rule) =
        [|
            for player in rule.In.Members ->
                { rule with
                    In = rule.In.Without player
                }
            for player in rule.Out.Members ->
                { rule with
                    Out = rule.Out.Without player
                }
        |]

    let mutable work = 0.0

    /// The players by whom the rule's rows are best split, each with a rough gain and the two longer rules.
    let splits (left: float[]) (most: int) (rule: Rule) =
        let holds = bits.Where rule
        RuleRows.Visit(holds, fun place -> tally.Add(rows[place], left[place]))

        let sums, total, count =
            tally.Take(), sumWhere holds left, RuleRows.CountBoth(holds, holds)

        work <- work + (count + 512.0 + float rows.Length / 8.0) * float sample.BytesPerRow

        let gains =
            sums
            |> Array.mapi (fun player sum ->
                let inside = RuleRows.CountBoth(holds, bits.With player)
                let spread = inside * (count - inside)

                if spread > 0.0 then
                    pown (sum - total * inside / count) 2 * count / spread
                else
                    0.0)

        Array.init (min most gains.Length) (fun _ ->
            let gain = Array.max gains
            let player = System.Array.IndexOf(gains, gain)
            gains[player] <- -1.0

            gain,
            [|
                { rule with In = rule.In.With player }
                { rule with Out = rule.Out.With player }
            |])

    /// Rules one step from those in the model: a condition added, dropped or exchanged.
    let candidates (left: float[]) =
        let current = model.Columns |> Seq.map _.Rule |> Array.ofSeq
        let shorter = current |> Array.collect shortenings |> Array.distinct

        let longer =
            Array.append current shorter
            |> Array.collect (splits left 1)
            |> Array.append (
                splits
                    left
                    20
                    {
                        In = Coalition.Empty
                        Out = Coalition.Empty
                    }
            )
            |> Seq.sortByDescending fst
            |> Seq.truncate 60
            |> Seq.collect snd

        Seq.append longer shorter |> Seq.except current |> Array.ofSeq

    /// Searches on until no rule gains `threshold` times the residual variance, or the allowance of work is spent.
    member _.Grow(threshold: float, allowance: float) : unit =
        let mutable sweeps = if capacity = 0 then 0 else 40
        let negligible = 1e-12 * sumOfSquares target

        while sweeps > 0 && work < allowance do
            let left = residuals ()
            let freedom = max 1 (rows.Length - bandRows.Length - model.Columns.Count)
            let least = max negligible (threshold * sumOfSquares left / float freedom)

            let ranked =
                candidates left |> Array.map column |> Array.map (fun c -> model.Gain c, c)

            let size = float model.Columns.Count
            let perProduct = size / 4.0 + float (rows.Length / 64 + bandRows.Length)
            work <- work + float ranked.Length * (size * perProduct + float rows.Length)
            let mutable added = 0

            // A rule that has lost half its gain to those added before it waits for the next sweep.
            for gain, candidate in ranked |> Seq.filter (fun (gain, _) -> gain > least) |> Seq.sortByDescending fst do
                if
                    added < 4 + model.Columns.Count / 3
                    && model.TryAdd(candidate, max least (0.5 * gain))
                then
                    added <- added + 1

            model.Prune(0.9 * least)
            sweeps <- if added = 0 then 0 else sweeps - 1

    /// The rules found, with their coefficients.
    member _.Rules: (Rule * float)[] =
        Array.init model.Columns.Count (fun k -> model.Columns[k].Rule, model.Coefficient k)
