namespace GtFep.Theory

/// A small game with a few dividends, or a small tree ensemble, is a short sum of rules. A smooth model only comes
/// near such a game, and a search for the rules can recover it whole.
[<RequireQualifiedAccess>]
module internal ExactRules =

    /// Operations that the search may spend.
    [<Literal>]
    let private Work = 3e8

    /// The search sees the first three quarters of the values, up to so many. Its rules must then predict the rest.
    [<Literal>]
    let private MostSearched = 2000

    let private findRules (game: Evaluations) =
        let unit = max 1e-300 game.LargestMagnitude

        let inner =
            game.Coalitions
            |> Array.filter (fun known -> known.Size % game.Players > 0)
            |> Array.truncate (min MostSearched (3 * game.Count / 4))

        let inUnits = game.Ask >> Array.map (fun value -> value / unit)
        let sampler = CoalitionSampler(game.Players, 1, inner, RandomStream 0UL, inUnits)
        let search = RuleSearch(sampler.Sample(), Array.init inner.Length id)

        for threshold in [ 24.0; 9.0 ] do
            search.Grow(threshold, Work)

        search.Rules |> Array.map (fun (rule, weight) -> rule, weight * unit), unit

    /// The table of a sum of rules and a function of size, if one gives every value seen. For up to about 20 players.
    let tryRecover (game: Evaluations) : Game option =
        let rules, unit = findRules game

        let ofRules (mask: uint64) =
            let holds (rule: Rule) =
                mask &&& (rule.In.Mask ||| rule.Out.Mask) = rule.In.Mask

            rules |> Array.sumBy (fun (rule, weight) -> if holds rule then weight else 0.0)

        let leftBySize =
            Array.init (game.Players + 1) (fun size ->
                game.Coalitions
                |> Array.filter (fun known -> known.Size = size)
                |> Array.map (fun known -> game[known] - ofRules known.Mask))

        let isExplained (left: float[]) =
            left.Length > 0 && Array.max left - Array.min left < 1e-9 * unit

        if Array.forall isExplained leftBySize then
            let value (mask: int) =
                ofRules (uint64 mask) + leftBySize[System.Int32.PopCount mask][0]

            Some(Game.OwnTable(Array.Parallel.init (1 <<< game.Players) value))
        else
            None
