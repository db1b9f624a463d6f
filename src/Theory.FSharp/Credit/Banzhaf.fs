namespace GtFep.Theory

open System.Runtime.CompilerServices
open System.Runtime.Intrinsics

/// The Banzhaf value: a player's marginal contribution, averaged over all coalitions of the others.
/// It is not normalised, so the values need not sum to v(N) − v(∅).
[<RequireQualifiedAccess>]
module Banzhaf =

    /// So many players' values are found block by block, which keeps the work in the cache and the memory small.
    [<Literal>]
    let private BlockPlayers = 12

    [<Literal>]
    let private LeastForVectors = 128

    /// Adds the mean gain of each of the first `players` players in one block of a table, and returns the block's mean.
    /// The last player splits the block in halves; averaging them leaves the game of the others.
    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let private addGains (players: int) (table: float[]) (start: int) (averaged: float[]) (gains: float[]) =
        let mutable source = table
        let mutable first = start

        for player in players - 1 .. -1 .. 0 do
            let half = 1 <<< player
            let mutable gain = 0.0

            if half >= LeastForVectors then
                let mutable lanes = Vector512<float>.Zero

                for mask in 0..8 .. half - 1 do
                    let absent = Lanes.load source (first + mask)
                    let present = Lanes.load source (first + mask + half)
                    lanes <- lanes + (present - absent)
                    Lanes.store averaged mask (absent * 0.5 + present * 0.5)

                for lane in 0..7 do
                    gain <- gain + lanes[lane]
            else
                for mask in 0 .. half - 1 do
                    let absent, present = source[first + mask], source[first + mask + half]
                    gain <- gain + (present - absent)
                    averaged[mask] <- 0.5 * absent + 0.5 * present

            gains[player] <- gains[player] + gain / float half
            source <- averaged
            first <- 0

        source[first]

    /// Exact values, in about 2^(N+1) operations.
    [<CompiledName "Exact">]
    let exact (game: Game) : float[] =
        let table = game.Table
        let low = min BlockPlayers game.Players
        let blocks = table.Length >>> low
        let averaged = Array.zeroCreate (max (1 <<< low) blocks)
        let ofLow = Array.zeroCreate low
        let ofHigh = Array.zeroCreate (game.Players - low)

        let means =
            Array.init blocks (fun block -> addGains low table (block <<< low) averaged ofLow)

        addGains ofHigh.Length means 0 averaged ofHigh |> ignore
        Array.append (ofLow |> Array.map (fun total -> total / float blocks)) ofHigh
