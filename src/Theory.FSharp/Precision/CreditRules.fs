namespace GtFep.Theory

open System.Collections.Generic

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
        let known = Dictionary<Coalition, float>()

        let remembered =
            Game.ofFunction game.Players (fun coalition ->
                if not (known.ContainsKey coalition) then
                    known[coalition] <- game.Value coalition

                known[coalition])

        let credit = Array.zeroCreate<float> game.Players

        let mutable layer = [| Coalition.Empty |]

        for size in 1 .. min order game.Players do
            layer <-
                layer
                |> Array.collect (fun smaller -> [| smaller.Span .. game.Players - 1 |] |> Array.map smaller.With)

            for coalition in layer do
                let share = Harsanyi.dividend coalition remembered / float size

                for i in coalition.Members do
                    credit[i] <- credit[i] + share

        credit
