namespace GtFep.Theory

open System
open System.Collections.Generic
open System.Numerics
open Fractions

/// A number that belongs to one coalition, such as its dividend or its interaction index.
[<Struct>]
type CoalitionScore = { Coalition: Coalition; Score: float }

/// A way to extend the Shapley value from players to groups of up to k players.
type InteractionIndex =
    /// SII (Grabisch and Roubens 1999): the Shapley value of a group's joint effect. Not efficient.
    | ShapleyInteraction = 0
    /// k-SII (Bordt and von Luxburg 2023): SII at order k, with lower orders corrected so that all are efficient.
    | KShapley = 1
    /// STII (Sundararajan, Dhamdhere and Agarwal 2020): dividends below order k, and all the rest at order k.
    | ShapleyTaylor = 2
    /// FSII (Tsai, Yeh and Ravikumar 2023): the best fit of order k under the Shapley kernel.
    | FaithfulShapley = 3

/// Exact interaction indices. Each is I(S) = Σ over T ⊇ S of c(|S|, |T|)·Δ(T), with its own shares c.
[<RequireQualifiedAccess>]
module Interactions =

    /// The most groups that one call lists.
    [<Literal>]
    let MaxGroups = 2_000_000

    let private ratio (top: int) (bottom: int) = Fraction(bigint top, bigint bottom)

    let private choose (n: int) (k: int) =
        Seq.fold (fun (count: BigInteger) i -> count * bigint (n - i + 1) / bigint i) BigInteger.One (seq { 1..k })
        |> Fraction

    /// B_0 to B_last, with B_1 = −1/2.
    let private bernoulli (last: int) =
        let numbers = Array.create (last + 1) Fraction.One

        for m in 1..last do
            let earlier =
                Array.init m (fun j -> choose (m + 1) j * numbers[j]) |> Array.reduce (+)

            numbers[m] <- ratio -1 (m + 1) * earlier

        numbers

    /// c(s, t) for s ≤ t. Worked out in fractions, because the sums of k-SII cancel heavily.
    let private shares (index: InteractionIndex) (k: int) : int -> int -> float =
        let numbers = lazy (bernoulli k)

        let share (s: int) (t: int) =
            match index with
            | InteractionIndex.ShapleyInteraction -> ratio 1 (t - s + 1)
            | _ when t <= k -> if s = t then Fraction.One else Fraction.Zero
            | InteractionIndex.KShapley ->
                Array.init (k - s + 1) (fun j -> numbers.Value[j] * choose (t - s) j * ratio 1 (t - s - j + 1))
                |> Array.reduce (+)
            | InteractionIndex.ShapleyTaylor -> if s = k then Fraction.One / choose t k else Fraction.Zero
            | _ ->
                ratio (pown -1 (k - s) * s) (k + s) * choose k s * choose (t - 1) k
                / choose (t + k - 1) (k + s)

        fun s t -> (share s t).ToDouble()

    let private check (index: InteractionIndex) (order: int) (players: int) (groups: unit -> float) =
        if not (Enum.IsDefined index) then
            invalidArg (nameof index) $"{index} is no interaction index."

        Require.between (nameof order) 1 (max 1 players) order

        if groups () > float MaxGroups then
            invalidArg (nameof order) $"Order {order} needs more than {MaxGroups} groups. Choose a lower order."

    /// How many groups of 1 to `order` members there are among `players`.
    [<CompiledName "GroupCount">]
    let groupCount (order: int) (players: int) : float =
        Seq.sumBy (Counting.choose players) (seq { 1 .. min order players })

    /// The index of every group of 1 to `order` players, by size and then in dictionary order.
    /// Costs `order` + 1 transforms of the table.
    [<CompiledName "Exact">]
    let exact (index: InteractionIndex) (order: int) (game: Game) : CoalitionScore[] =
        let n = game.Players
        check index order n (fun () -> groupCount order n)
        let share = shares index order
        let dividends = Harsanyi.dividends game
        let grand = dividends.Length - 1
        let sums = Array.zeroCreate<float> dividends.Length

        [|
            for size in 1 .. min order n do
                let bySize = Array.init (n + 1) (fun t -> if t < size then 0.0 else share size t)

                // Stored by complement, a sum over supersets is the zeta transform's sum over subsets.
                for mask in 0..grand do
                    sums[grand - mask] <- bySize[BitOperations.PopCount(uint32 mask)] * dividends[mask]

                Lattice.zetaInPlace sums

                for group in Counting.subsets size [| 0 .. n - 1 |] do
                    {
                        Coalition = group
                        Score = sums[grand - int group.Mask]
                    }
        |]

    /// The same from a list of dividends, for any number of players. Lists every single player, and the groups
    /// that lie inside a listed coalition; the index of any other group is zero.
    [<CompiledName "OfDividends">]
    let ofDividends
        (index: InteractionIndex)
        (order: int)
        (players: int)
        (dividends: CoalitionScore[])
        : CoalitionScore[] =
        check index order players (fun () -> dividends |> Array.sumBy (fun d -> groupCount order d.Coalition.Size))
        let share = shares index order
        let scores = Dictionary<Coalition, float>()

        for player in 0 .. players - 1 do
            scores[Coalition.Empty.With player] <- 0.0

        for members, alike in dividends |> Array.groupBy _.Coalition.Size do
            for size in 1 .. min order members do
                let part = share size members

                for dividend in alike do
                    Require.between "dividend's highest player" 0 (players - 1) (dividend.Coalition.Span - 1)

                    for group in Counting.subsets size dividend.Coalition.Members do
                        scores[group] <- scores.GetValueOrDefault group + part * dividend.Score

        // F# orders arrays by length first, which is the order of `exact`.
        scores
        |> Seq.map (fun pair ->
            pair.Key.Members,
            {
                Coalition = pair.Key
                Score = pair.Value
            })
        |> Seq.sortBy fst
        |> Seq.map snd
        |> Array.ofSeq
