namespace GtFep.Theory

/// The sparse surrogate: a weighted sum of rules, as in teams with a few real synergies, or a tree ensemble.
[<RequireQualifiedAccess>]
module internal RuleSurrogate =

    /// The search sees at most this many rows, so that its cost stops growing with the budget.
    [<Literal>]
    let private MaxRows = 20_000

    /// Roughly how many operations all folds may spend. Counted, not timed, so that a seed fixes the result.
    [<Literal>]
    let private Work = 1.5e9

    /// A rule with a players in and b out pays (a − 1)!·b!/(a + b)! to each of the first, and the mirror image
    /// is charged to each of the second.
    let private shapley (players: int) (rules: (Rule * float)[]) =
        let credit = Array.zeroCreate<float> players

        for rule, coefficient in rules do
            let share =
                coefficient / Counting.choose (rule.In.Size + rule.Out.Size) rule.In.Size

            for side, sign in [ rule.In, 1.0; rule.Out, -1.0 ] do
                for player in side.Members do
                    credit[player] <- credit[player] + sign * share / float side.Size

        credit

    /// A rule of k conditions pays or charges each of its players 2/2^k. The sample has no rows for ∅ and N, where the
    /// surrogate is zero, so a rule that holds there gives that part back.
    let private banzhaf (players: int) (rules: (Rule * float)[]) =
        let credit = Array.zeroCreate<float> players
        let mutable atEnds = 0.0

        for rule, coefficient in rules do
            for side, sign in [ rule.In, 1.0; rule.Out, -1.0 ] do
                if side.Size = 0 then
                    atEnds <- atEnds + sign * coefficient * pown 0.5 (players - 1)

                for player in side.Members do
                    credit[player] <-
                        credit[player]
                        + sign * coefficient * pown 0.5 (rule.In.Size + rule.Out.Size - 1)

        credit |> Array.map ((+) atEnds)

    let private surrogate (sample: CoalitionSample) (everyRow: RuleRows) (rules: (Rule * float)[][]) =
        let residuals (fold: int) =
            let left = Array.copy sample.Values

            for rule, coefficient in rules[fold] do
                RuleRows.Visit(everyRow.Where rule, fun row -> left[row] <- left[row] - coefficient)

            left

        {
            Residuals = Surrogate.perFold sample residuals
            Credit =
                shapley sample.Players (Array.concat rules)
                |> Array.map (fun credit -> credit / float sample.FoldCount)
                |> Membership.centre
            Banzhaf =
                banzhaf sample.Players (Array.concat rules)
                |> Array.map (fun credit -> credit / float sample.FoldCount)
        }

    /// Admits rules on ever weaker evidence, for as long as the held-out rows gain by it.
    let fit (sample: CoalitionSample) : Surrogate =
        let everyRow = RuleRows(sample, Array.init sample.Rows id)

        let searches =
            Surrogate.perFold sample (fun fold ->
                let rows =
                    Array.init sample.Rows id |> Array.filter (fun row -> sample.Folds[row] <> fold)

                let kept = min MaxRows rows.Length
                RuleSearch(sample, Array.init kept (fun k -> rows[int (int64 k * int64 rows.Length / int64 kept)])))

        let mutable best, bestLoss, gaining = Surrogate.zero sample, infinity, true

        for threshold in [ 24.0; 14.0; 9.0; 6.0 ] do
            if gaining then
                let rules =
                    Surrogate.perFold sample (fun fold ->
                        searches[fold].Grow(threshold, Work / float sample.FoldCount)
                        searches[fold].Rules)

                let next = surrogate sample everyRow rules

                let loss =
                    next
                    |> Surrogate.oddPart sample
                    |> SizeCurve.remove sample
                    |> Surrogate.loss sample

                gaining <- loss <= bestLoss

                if gaining then
                    best <- next
                    bestLoss <- loss

        best
