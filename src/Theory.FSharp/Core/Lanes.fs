namespace GtFep.Theory

open System.Runtime.CompilerServices
open System.Runtime.InteropServices
open System.Runtime.Intrinsics

/// Eight doubles at a time. The runtime splits them into the registers that the processor has, so sums are taken
/// in the same order at every width. Nothing here checks bounds.
[<RequireQualifiedAccess>]
module internal Lanes =

    let inline get (table: float[]) (index: int) : float =
        Unsafe.Add(&MemoryMarshal.GetArrayDataReference table, index)

    let inline set (table: float[]) (index: int) (value: float) : unit =
        Unsafe.Add(&MemoryMarshal.GetArrayDataReference table, index) <- value

    let inline load (table: float[]) (index: int) : Vector512<float> =
        Vector512.LoadUnsafe(&MemoryMarshal.GetArrayDataReference table, unativeint index)

    let inline store (table: float[]) (index: int) (value: Vector512<float>) : unit =
        Vector512.StoreUnsafe(value, &MemoryMarshal.GetArrayDataReference table, unativeint index)
