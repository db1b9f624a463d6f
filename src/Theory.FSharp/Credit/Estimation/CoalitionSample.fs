namespace GtFep.Theory

open System

/// Evaluated coalitions other than ∅ and N, one per row, in order of size.
///
/// With p = |S|/N, the Shapley value is (v(N) − v(∅))/N plus, for each size, N/(|S|(N − |S|)) times the mean of
/// v(S)·(1[i ∈ S] − p) over coalitions of that size. The rows estimate those means.
type internal CoalitionSample =
    {
        Players: int
        Sizes: int[]
        /// One bit per player, row after row, each row in whole bytes.
        Members: byte[]
        Values: float[]
        /// The share of its size's coalitions that the row stands for, and of those of nearby sizes that have no row.
        Shares: float[]
        /// For each size, its share of all 2^N coalitions.
        SizeShares: float[]
        /// The row's weight in the sum above.
        Weights: float[]
        /// The fraction of all coalitions of the row's size that the sample holds; 1 for a row that was given.
        Covered: float[]
        /// What a unit of squared residual in the row adds to the variance of a player's estimate.
        Importance: float[]
        FoldCount: int
        /// The fold that is fitted without the row; −1 where it stands for no other coalition.
        Folds: int[]
        /// The row of each row's complement; empty unless all were drawn in such pairs.
        Partners: int[]
    }

    member this.Rows: int = this.Sizes.Length
    member this.BytesPerRow: int = (this.Players + 7) / 8

/// Products with the matrix of membership bits, eight players to a table look-up.
[<RequireQualifiedAccess>]
module internal Membership =

    let contains (sample: CoalitionSample) (row: int) (player: int) : bool =
        int sample.Members[row * sample.BytesPerRow + player / 8] >>> player % 8 &&& 1 = 1

    /// For each row, the sum of its members' scores.
    let sumByRow (sample: CoalitionSample) (scores: float[]) : float[] =
        let width, members = sample.BytesPerRow, sample.Members
        let table = Array.zeroCreate<float>(256 * width)

        for player in 0 .. sample.Players - 1 do
            let start, bit = 256 * (player / 8), 1 <<< player % 8

            for lower in 0 .. bit - 1 do
                table[start + bit + lower] <- table[start + lower] + scores[player]

        Array.init sample.Rows (fun row ->
            let mutable total = 0.0

            for place in 0 .. width - 1 do
                total <- total + table[256 * place + int members[row * width + place]]

            total)

    /// Totals, for each player, the amounts of the rows that have the player in them.
    [<Sealed>]
    type Tally(sample: CoalitionSample) =
        let width, members = sample.BytesPerRow, sample.Members
        let buckets = Array.zeroCreate<float>(256 * width)

        member _.Add(row: int, amount: float) : unit =
            for place in 0 .. width - 1 do
                let bucket = 256 * place + int members[row * width + place]
                buckets[bucket] <- buckets[bucket] + amount

        /// Returns the totals and starts afresh.
        member _.Take() : float[] =
            let totals = Array.zeroCreate sample.Players

            for player in sample.Players - 1 .. -1 .. 0 do
                let start, bit = 256 * (player / 8), 1 <<< player % 8
                let mutable total = 0.0

                for lower in start .. start + bit - 1 do
                    total <- total + buckets[lower + bit]
                    buckets[lower] <- buckets[lower] + buckets[lower + bit]

                totals[player] <- total

            Array.Clear buckets
            totals

    /// For each player, the sum of `amount` over the rows that have the player in them.
    let inline sumByPlayer (sample: CoalitionSample) ([<InlineIfLambda>] amount: int -> float) : float[] =
        let tally = Tally sample

        for row in 0 .. sample.Rows - 1 do
            let value = amount row

            if value <> 0.0 then
                tally.Add(row, value)

        tally.Take()

    /// Subtracts the mean, which turns a sum over 1[i ∈ S] into one over 1[i ∈ S] − |S|/N.
    let centre (scores: float[]) : float[] =
        let mean = Array.average scores
        scores |> Array.map (fun score -> score - mean)
