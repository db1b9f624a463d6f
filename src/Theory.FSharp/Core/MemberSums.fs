namespace GtFep.Theory

open System

/// For every player, the sum of a table over the coalitions that hold the player and over those that do not, from
/// one pass. The caller views the table as a grid, low players across and high players down, and fills in the sum
/// of each column and each row.
[<Sealed>]
type internal MemberSums(players: int) =
    // Half the players keeps small tables cheap; at most 10 keeps the columns in the first-level cache.
    let low = Math.Clamp((players + 1) / 2, 3, 10)
    let columns = Array.zeroCreate<float>(1 <<< low)
    let rows = Array.zeroCreate<float>(1 <<< (players - low))

    /// The fewest players whose table fills a vector.
    static member MinPlayers: int = 3

    member _.Columns: float[] = columns
    member _.Rows: float[] = rows

    /// The sums without and with each player. Both are added in the same order, so equal halves give equal sums.
    /// Uses the grid up.
    member _.Finish() : struct (float[] * float[]) =
        let outside, inside =
            Array.zeroCreate<float> players, Array.zeroCreate<float> players

        let fold (sums: float[]) (first: int) (count: int) =
            for bit in count - 1 .. -1 .. 0 do
                let half = 1 <<< bit
                let mutable lower = 0.0
                let mutable upper = 0.0

                for i in 0 .. half - 1 do
                    lower <- lower + sums[i]
                    upper <- upper + sums[half + i]
                    sums[i] <- sums[i] + sums[half + i]

                outside[first + bit] <- lower
                inside[first + bit] <- upper

        fold columns 0 low
        fold rows low (players - low)
        struct (outside, inside)
