namespace GtFep.Theory

open System
open System.Collections.Generic
open System.Numerics
open System.Threading.Tasks

/// A cooperative game: a number of players and a finite value v(C) for each coalition. v(∅) may be non-zero.
[<Sealed>]
type Game private (players: int, table: float[], value: Func<Coalition, float>) =

    /// The most players for which all 2^N values are held or enumerated (2 GiB of doubles).
    static member MaxTablePlayers: int = Coalition.MostEnumerated

    /// Takes the array over without copying or checking it.
    static member internal OwnTable(values: float[]) : Game =
        Game(BitOperations.Log2(uint32 values.Length), values, null)

    /// A game that takes over an array of 2^N values in binary order, without a copy. Never write to it afterwards.
    static member Adopt(values: float[]) : Game =
        Require.notNull (nameof values) values

        if
            not (BitOperations.IsPow2 values.Length)
            || values.Length > (1 <<< Game.MaxTablePlayers)
        then
            invalidArg
                (nameof values)
                $"A table needs 2^N values with N up to {Game.MaxTablePlayers}, but has {values.Length}."

        Require.allFinite (nameof values) values
        Game.OwnTable values

    /// A game from its 2^N values in binary order: entry m belongs to the coalition whose members are m's set bits.
    static member FromTable(values: IReadOnlyList<float>) : Game =
        Require.notNull (nameof values) values
        Require.between "the number of values" 0 (1 <<< Game.MaxTablePlayers) values.Count
        Game.Adopt(Array.ofSeq values)

    /// A game of any size whose values are computed on demand.
    static member FromFunction(players: int, value: Func<Coalition, float>) : Game =
        Require.atLeast (nameof players) 0 players
        Require.notNull (nameof value) value
        Game(players, null, value)

    /// The number of players, N.
    member _.Players: int = players

    /// v(C). A value function that returns NaN or an infinity is an error.
    member _.Value(coalition: Coalition) : float =
        if coalition.Span > players then
            invalidArg (nameof coalition) $"{coalition} is no coalition of players 0 to {players - 1}."

        if isNull table then
            let result = value.Invoke coalition

            if not (Double.IsFinite result) then
                invalidArg (nameof value) $"The value of {coalition} must be finite, but is %g{result}."

            result
        else
            table[int coalition.Mask]

    /// v(∅).
    member this.Baseline: float = this.Value Coalition.Empty

    /// v(N).
    member this.GrandValue: float = this.Value(Coalition.Grand players)

    /// All values in binary order, shared with the game where it holds them: never write to the result.
    member internal this.Table: float[] =
        if not (isNull table) then
            table
        elif players > Game.MaxTablePlayers then
            invalidArg
                "game"
                $"Enumerating coalitions is limited to {Game.MaxTablePlayers} players, but the game has {players}. Use a sampling method."
        else
            Array.init (1 <<< players) (fun mask -> this.Value(Coalition.FromMask(uint64 mask)))

    /// Overwrites an array of length 2^N with all values in binary order.
    member this.CopyTo(target: float[]) : unit =
        Require.notNull (nameof target) target
        let source, block = this.Table, 1 <<< 20
        Require.length (nameof target) source.Length target.Length

        if source.Length <= block then
            source.CopyTo(target, 0)
        else
            // Most of the time goes to getting fresh pages from the system, which cores can do side by side.
            let copyBlock (index: int) =
                Array.Copy(source, index * block, target, index * block, block)

            Parallel.For(0, source.Length / block, copyBlock) |> ignore

    /// A fresh array of all 2^N values in binary order.
    member this.ToTable() : float[] =
        if isNull table then
            this.Table
        else
            let copy = GC.AllocateUninitializedArray<float> table.Length
            this.CopyTo copy
            copy

    /// The same game with each value computed once and kept. Costs 2^N evaluations.
    member this.Tabulate() : Game = Game.OwnTable this.Table

/// Games from F# values and functions.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Game =

    /// See `Game.FromTable`.
    let ofTable (values: float[]) : Game = Game.FromTable values

    /// See `Game.FromFunction`.
    let ofFunction (players: int) (value: Coalition -> float) : Game = Game.FromFunction(players, value)
