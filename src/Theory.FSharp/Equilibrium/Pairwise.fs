namespace GtFep.Theory

open System
open System.Numerics.Tensors

/// A game with no dividends beyond pairs: v(C) = v(∅) + Σ Δ({i}) + Σ Δ({i, j}), over members and unordered pairs of
/// members. The energies of S4 are φ_i = −Δ({i}) and ψ_ij = −Δ({i, j}). Holds N² numbers.
[<Sealed>]
type PairwiseGame private (baseline: float, singles: float[], pairs: float[][]) =

    /// The most players that a pairwise game may have (800 MB of pair dividends).
    static member MaxPlayers: int = 10_000

    /// A game from its dividends. `pairDividend` is called once for each i < j.
    static member FromDividends
        (baseline: float, singleDividends: float[], pairDividend: Func<int, int, float>)
        : PairwiseGame =
        Require.finite (nameof baseline) baseline
        Require.allFinite (nameof singleDividends) singleDividends
        Require.notNull (nameof pairDividend) pairDividend
        let n = singleDividends.Length
        Require.between "players" 0 PairwiseGame.MaxPlayers n
        let pairs = Array.init n (fun _ -> Array.zeroCreate<float> n)

        for i in 0 .. n - 1 do
            for j in i + 1 .. n - 1 do
                let dividend = pairDividend.Invoke(i, j)
                Require.finite (nameof pairDividend) dividend
                pairs[i][j] <- dividend
                pairs[j][i] <- dividend

        PairwiseGame(baseline, Array.copy singleDividends, pairs)

    /// The number of players, N.
    member _.Players: int = singles.Length

    /// v(∅).
    member _.Baseline: float = baseline

    /// Δ({player}).
    member _.SingleDividend(player: int) : float = singles[player]

    /// Δ({first, second}); 0 where both are the same player.
    member _.PairDividend(first: int, second: int) : float = pairs[first][second]

    /// What `player` expects to add by joining, when each other player j is a member with probability q_j.
    member internal _.Field(player: int, q: float[]) : float =
        singles[player]
        + TensorPrimitives.Dot(ReadOnlySpan pairs[player], ReadOnlySpan q)

    /// The same values as an ordinary game, computed on demand.
    member _.ToGame() : Game =
        Game.ofFunction singles.Length (fun coalition ->
            let members = coalition.Members
            let mutable total = baseline

            for place in 0 .. members.Length - 1 do
                let row = pairs[members[place]]
                total <- total + singles[members[place]]

                for earlier in 0 .. place - 1 do
                    total <- total + row[members[earlier]]

            total)

/// The pairwise truncation of S4.
[<RequireQualifiedAccess>]
module Pairwise =

    /// Drops every dividend of three or more players. Evaluates only the coalitions of up to two.
    [<CompiledName "Truncate">]
    let truncate (game: Game) : PairwiseGame =
        Require.between "players" 0 PairwiseGame.MaxPlayers game.Players
        let baseline = game.Baseline
        let solo = Array.init game.Players (fun i -> game.Value(Coalition.Empty.With i))

        PairwiseGame.FromDividends(
            baseline,
            solo |> Array.map (fun value -> value - baseline),
            fun i j -> (game.Value(Coalition.Of(i, j)) - solo[i]) - (solo[j] - baseline)
        )
