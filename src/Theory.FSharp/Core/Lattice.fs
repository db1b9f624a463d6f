namespace GtFep.Theory

open System
open System.Numerics

/// The plain algorithms on tables in binary order, for any number type: `float`, or `Fraction` for exact answers.
/// They are the reference that the tuned `float` routines are tested against.
[<RequireQualifiedAccess>]
module Plain =

    /// The N of a table with 2^N entries.
    let players (length: int) : int =
        if not (BitOperations.IsPow2 length) then
            invalidArg (nameof length) $"A table needs 2^N values, but has {length}."

        BitOperations.Log2(uint32 length)

    /// One pass per player, in which each coalition with the player takes in the same coalition without it.
    let inline butterfly ([<InlineIfLambda>] combine: 'T -> 'T -> 'T) (table: 'T[]) : 'T[] =
        let result = Array.copy table

        for player in 0 .. players table.Length - 1 do
            for mask in 0 .. table.Length - 1 do
                if mask &&& (1 <<< player) <> 0 then
                    result[mask] <- combine result[mask] result[mask ^^^ (1 <<< player)]

        result

    /// g(B) = Σ over A ⊆ B of (−1)^(|B| − |A|) f(A).
    let inline mobius (table: ^T[]) : ^T[] = butterfly (fun a b -> a - b) table

    /// f(C) = Σ over B ⊆ C of g(B).
    let inline zeta (table: ^T[]) : ^T[] = butterfly (fun a b -> a + b) table

    /// ξ_i = Σ over B ∋ i of Δ(B)/|B|. `ofInt` converts a whole number to the number type.
    let inline shapleyOfDividends (ofInt: int -> ^T) (dividends: ^T[]) : ^T[] =
        let credit = Array.create (players dividends.Length) (ofInt 0)

        for mask in 1 .. dividends.Length - 1 do
            let share: ^T = dividends[mask] / ofInt (BitOperations.PopCount(uint32 mask))

            for player in 0 .. credit.Length - 1 do
                if mask &&& (1 <<< player) <> 0 then
                    credit[player] <- credit[player] + share

        credit

    /// Shapley values from coalition values, by way of the dividends.
    let inline shapley (ofInt: int -> ^T) (table: ^T[]) : ^T[] =
        table |> mobius |> shapleyOfDividends ofInt

/// The Möbius and zeta transforms on tables of 2^N values in binary order (S3). Both cost N·2^N operations.
[<RequireQualifiedAccess>]
module Lattice =

    /// Overwrites a table with its Möbius transform.
    [<CompiledName "MobiusInPlace">]
    let mobiusInPlace (table: float[]) : unit =
        Require.notNull (nameof table) table

        if Butterfly.suits table then
            Butterfly.subtract table
        else
            (Plain.mobius table).CopyTo(table, 0)

    /// Overwrites a table with its zeta transform.
    [<CompiledName "ZetaInPlace">]
    let zetaInPlace (table: float[]) : unit =
        Require.notNull (nameof table) table

        if Butterfly.suits table then
            Butterfly.add table
        else
            (Plain.zeta table).CopyTo(table, 0)

    /// g(B) = Σ over A ⊆ B of (−1)^(|B| − |A|) f(A), as a new table.
    [<CompiledName "Mobius">]
    let mobius (table: float[]) : float[] =
        let result = Array.copy table
        mobiusInPlace result
        result

    /// f(C) = Σ over B ⊆ C of g(B), as a new table.
    [<CompiledName "Zeta">]
    let zeta (table: float[]) : float[] =
        let result = Array.copy table
        zetaInPlace result
        result
