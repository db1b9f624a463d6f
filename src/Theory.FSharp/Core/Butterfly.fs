namespace GtFep.Theory

open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.Intrinsics

/// The tuned form of `Plain.butterfly`. It does the same operations on each entry in the same order, so the results
/// agree to the last bit; it only visits memory less often.
[<RequireQualifiedAccess>]
module internal Butterfly =

    /// Three players' passes over the eight entries that differ only in those players.
    let inline private threePlayers
        ([<InlineIfLambda>] load: int -> 'T)
        ([<InlineIfLambda>] store: int -> 'T -> unit)
        ([<InlineIfLambda>] combine: 'T -> 'T -> 'T)
        (at: int)
        (stride: int)
        =
        let x0, x2, x4, x6 =
            load at, load (at + 2 * stride), load (at + 4 * stride), load (at + 6 * stride)

        let x1 = combine (load (at + stride)) x0
        let x3 = combine (load (at + 3 * stride)) x2
        let x5 = combine (load (at + 5 * stride)) x4
        let x7 = combine (load (at + 7 * stride)) x6
        let y2, y3, y6, y7 = combine x2 x0, combine x3 x1, combine x6 x4, combine x7 x5
        store (at + stride) x1
        store (at + 2 * stride) y2
        store (at + 3 * stride) y3
        store (at + 4 * stride) (combine x4 x0)
        store (at + 5 * stride) (combine x5 x1)
        store (at + 6 * stride) (combine y6 y2)
        store (at + 7 * stride) (combine y7 y3)

    /// Players 0 to 2, whose entries are neighbours.
    let inline private lowest ([<InlineIfLambda>] combine: float -> float -> float) (table: float[]) start length =
        let mutable at = start

        while at < start + length do
            threePlayers (fun i -> Lanes.get table i) (fun i x -> Lanes.set table i x) combine at 1
            at <- at + 8

    /// Three players, the first of them at `stride`.
    let inline private higher ([<InlineIfLambda>] combine) (table: float[]) start length stride =
        let mutable block = start

        while block < start + length do
            let mutable at = block

            while at < block + stride do
                threePlayers (fun i -> Lanes.load table i) (fun i x -> Lanes.store table i x) combine at stride
                at <- at + 8

            block <- block + 8 * stride

    /// One player, at `stride`.
    let inline private single ([<InlineIfLambda>] combine) (table: float[]) start length stride =
        let mutable block = start

        while block < start + length do
            let mutable at = block

            while at < block + stride do
                Lanes.store table (at + stride) (combine (Lanes.load table (at + stride)) (Lanes.load table at))
                at <- at + 8

            block <- block + 2 * stride

    /// 32 KiB, which stays in the first-level cache.
    [<Literal>]
    let private BlockLength = 4096

    /// Finishes each block while it is in cache, and joins eight finished blocks as soon as the last is done.
    let inline private run
        ([<InlineIfLambda>] scalar: float -> float -> float)
        ([<InlineIfLambda>] vector: Vector512<float> -> Vector512<float> -> Vector512<float>)
        (table: float[])
        =
        let block = min BlockLength table.Length
        let mutable finished = 0
        let mutable stride = 8

        while finished < table.Length do
            lowest scalar table finished block
            finished <- finished + block
            stride <- 8

            while 8 * stride <= table.Length && finished &&& (8 * stride - 1) = 0 do
                let length = max block (8 * stride)
                higher vector table (finished - length) length stride
                stride <- 8 * stride

        while stride < table.Length do
            single vector table 0 table.Length stride
            stride <- 2 * stride

    /// Whether a table is long enough, and the processor has vector instructions.
    let suits (table: float[]) : bool =
        Vector128.IsHardwareAccelerated
        && table.Length >= 8
        && BitOperations.IsPow2 table.Length

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let subtract (table: float[]) : unit =
        run (fun a b -> a - b) (fun a b -> a - b) table

    [<MethodImpl(MethodImplOptions.AggressiveOptimization)>]
    let add (table: float[]) : unit =
        run (fun a b -> a + b) (fun a b -> a + b) table
