namespace GtFep.Theory

open System
open System.Collections.Generic
open System.Numerics

/// An immutable set of players, numbered from 0, of any size.
[<Struct; CustomEquality; NoComparison>]
type Coalition private (low: uint64, high: uint64[]) =
    // Players 0 to 63 need no allocation. `high` is null or ends in a non-zero word, so equal sets have equal words.
    member private _.Low = low
    member private _.High = if isNull high then Array.Empty() else high

    static member private OfWords(first: uint64, rest: uint64[]) =
        match rest |> Array.tryFindIndexBack (fun word -> word <> 0UL) with
        | None -> Coalition(first, null)
        | Some last -> Coalition(first, (if last = rest.Length - 1 then rest else rest[..last]))

    /// The coalition with no members.
    static member Empty: Coalition = Coalition(0UL, null)

    /// The coalition whose members are the set bits of `mask`; player 0 is the lowest bit.
    static member FromMask(mask: uint64) : Coalition = Coalition(mask, null)

    /// The coalition of the given players; order and repeats do not matter.
    static member Of(players: IEnumerable<int>) : Coalition =
        Require.notNull (nameof players) players
        let members = Array.ofSeq players
        members |> Array.iter (Require.atLeast "player" 0)
        let words = Array.zeroCreate<uint64>(Array.fold max 0 members / 64 + 1)

        for player in members do
            words[player / 64] <- words[player / 64] ||| (1UL <<< player % 64)

        Coalition.OfWords(words[0], words[1..])

    /// The coalition of the given players.
    static member Of([<ParamArray>] players: int[]) : Coalition =
        Coalition.Of(players :> IEnumerable<int>)

    /// Players 0 to `players` − 1.
    static member Grand(players: int) : Coalition =
        Require.atLeast (nameof players) 0 players
        Coalition.Of(Array.init players id)

    static member internal MostEnumerated: int = 28

    /// All 2^N coalitions of up to 28 players, in the binary order of a table.
    static member All(players: int) : Coalition[] =
        Require.between (nameof players) 0 Coalition.MostEnumerated players
        Array.init (1 <<< players) (fun mask -> Coalition.FromMask(uint64 mask))

    /// Whether `player` is a member.
    member this.Contains(player: int) : bool =
        let word = player / 64

        player >= 0
        && word <= this.High.Length
        && ((if word = 0 then low else high[word - 1]) >>> player % 64) &&& 1UL = 1UL

    member private this.Flip(player: int) =
        Require.atLeast (nameof player) 0 player

        if player < 64 then
            Coalition(low ^^^ (1UL <<< player), high)
        else
            let words = Array.zeroCreate<uint64>(max this.High.Length (player / 64))
            this.High.CopyTo(words, 0)
            words[player / 64 - 1] <- words[player / 64 - 1] ^^^ (1UL <<< player % 64)
            Coalition.OfWords(low, words)

    /// This coalition with `player` in it.
    member this.With(player: int) : Coalition =
        if this.Contains player then this else this.Flip player

    /// This coalition with `player` out of it.
    member this.Without(player: int) : Coalition =
        if this.Contains player then this.Flip player else this

    /// Those of so many players who are no members.
    member internal this.Complement(players: int) : Coalition =
        let own = this
        Coalition.Of(Array.init players id |> Array.filter (fun player -> not (own.Contains player)))

    /// The number of members.
    member this.Size: int =
        BitOperations.PopCount low
        + Array.sumBy (fun (word: uint64) -> BitOperations.PopCount word) this.High

    /// One more than the highest member: the fewest players that a game needs to hold this coalition.
    member _.Span: int =
        if isNull high then
            64 - BitOperations.LeadingZeroCount low
        else
            64 * (high.Length + 1) - BitOperations.LeadingZeroCount high[high.Length - 1]

    /// The members in rising order.
    member this.Members: int[] =
        let members = Array.zeroCreate this.Size
        let mutable count = 0

        for index in 0 .. this.High.Length do
            let mutable word = if index = 0 then low else high[index - 1]

            while word <> 0UL do
                members[count] <- 64 * index + BitOperations.TrailingZeroCount word
                count <- count + 1
                word <- word &&& (word - 1UL)

        members

    /// The members as bits, which is also the coalition's place in a table. Only for players below 64.
    member this.Mask: uint64 =
        if not (isNull high) then
            invalidOp $"A mask holds players 0 to 63, but this coalition has player {this.Span - 1}."

        low

    /// Whether every member is also in `other`.
    member this.IsSubsetOf(other: Coalition) : bool =
        let mine, theirs = this.High, other.High
        let mutable inside = low &&& ~~~other.Low = 0UL && mine.Length <= theirs.Length

        for i in 0 .. mine.Length - 1 do
            inside <- inside && mine[i] &&& ~~~theirs[i] = 0UL

        inside

    /// Whether both have the same members.
    member this.Equals(other: Coalition) : bool =
        low = other.Low
        && MemoryExtensions.SequenceEqual(ReadOnlySpan this.High, ReadOnlySpan other.High)

    static member op_Equality(left: Coalition, right: Coalition) : bool = left.Equals right
    static member op_Inequality(left: Coalition, right: Coalition) : bool = not (left.Equals right)

    interface IEquatable<Coalition> with
        member this.Equals(other: Coalition) : bool = this.Equals other

    override this.Equals(other: obj) : bool =
        match other with
        | :? Coalition as coalition -> this.Equals coalition
        | _ -> false

    override this.GetHashCode() : int =
        int (Array.fold Mixing.combine (Mixing.scramble low) this.High)

    override this.ToString() : string =
        "{" + String.Join(", ", this.Members) + "}"
