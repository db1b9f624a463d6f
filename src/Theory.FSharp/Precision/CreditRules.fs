namespace GtFep.Theory

/// The simple ways to share credit that the paper compares with the Shapley value. All suit games of any size.
[<RequireQualifiedAccess>]
module CreditRules =

    /// (v(N) − v(∅))/N for everyone. Two evaluations.
    [<CompiledName "Uniform">]
    let uniform (game: Game) : float[] =
        Array.create game.Players ((game.GrandValue - game.Baseline) / float game.Players)

    /// Difference rewards, v(N) − v(N without i). N + 1 evaluations.
    [<CompiledName "DifferenceRewards">]
    let differenceRewards (game: Game) : float[] =
        let everyone, total = Coalition.Grand game.Players, game.GrandValue
        Array.init game.Players (fun i -> total - game.Value(everyone.Without i))

    /// Σ Δ(B)/|B| over the coalitions B ∋ i of at most `order` members, each evaluated once. With order N this is
    /// the Shapley value.
    [<CompiledName "TruncatedHarsanyi">]
    let truncatedHarsanyi (order: int) (game: Game) : float[] =
        Require.atLeast (nameof order) 1 order
        let known = System.Collections.Generic.Dictionary<Coalition, float>()

        let remembered =
            Game.ofFunction game.Players (fun coalition ->
                if not (known.ContainsKey coalition) then
                    known[coalition] <- game.Value coalition

                known[coalition])

        let credit = Array.zeroCreate<float> game.Players

        let rec extend (coalition: Coalition) =
            for player in coalition.Span .. game.Players - 1 do
                let larger = coalition.With player
                let share = Harsanyi.dividend larger remembered / float larger.Size

                for i in larger.Members do
                    credit[i] <- credit[i] + share

                if larger.Size < order then
                    extend larger

        extend Coalition.Empty
        credit
