namespace GtFep.Theory

open System
open System.Numerics
open System.Runtime.CompilerServices
open System.Runtime.InteropServices

module internal Mixing =

    [<Literal>]
    let Golden = 0x9E3779B97F4A7C15UL

    /// The SplitMix64 finaliser: a bijection that spreads each input bit over the whole word.
    let scramble (x: uint64) : uint64 =
        let a = (x ^^^ (x >>> 30)) * 0xBF58476D1CE4E5B9UL
        let b = (a ^^^ (a >>> 27)) * 0x94D049BB133111EBUL
        b ^^^ (b >>> 31)

    let combine (key: uint64) (word: uint64) : uint64 =
        scramble (scramble (key + Golden) ^^^ word)

/// The state of xoshiro256++. It is a value, so that a loop can keep a copy of it in registers.
[<Struct; NoComparison; NoEquality>]
type private Xoshiro =
    val mutable private S0: uint64
    val mutable private S1: uint64
    val mutable private S2: uint64
    val mutable private S3: uint64

    new(seed: uint64) =
        {
            S0 = Mixing.scramble (seed + Mixing.Golden)
            S1 = Mixing.scramble (seed + 2UL * Mixing.Golden)
            S2 = Mixing.scramble (seed + 3UL * Mixing.Golden)
            S3 = Mixing.scramble (seed + 4UL * Mixing.Golden)
        }

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Output() : uint64 =
        BitOperations.RotateLeft(this.S0 + this.S3, 23) + this.S0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.Advance() : unit =
        let a, b = this.S0, this.S1
        let c, d = this.S2 ^^^ a, this.S3 ^^^ b
        this.S0 <- a ^^^ d
        this.S1 <- b ^^^ c
        this.S2 <- c ^^^ (b <<< 17)
        this.S3 <- BitOperations.RotateLeft(d, 45)

/// Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(−x²/2).
[<AbstractClass; Sealed>]
type internal Ziggurat private () =
    static let density (x: float) = exp (-0.5 * x * x)

    static let edges =
        let tail, area = 3.6541528853610088, 0.00492867323399
        let x = Array.zeroCreate 257
        x[0] <- area / density tail
        x[1] <- tail

        for i in 2..255 do
            x[i] <- sqrt (-2.0 * log (area / x[i - 1] + density x[i - 1]))

        x

    static let heights = Array.map density edges

    /// The half-width of each layer, from the bottom up.
    static member Edges: float[] = edges

    /// The density at each edge.
    static member Heights: float[] = heights

    static member inline LayerOf(bits: uint64) : int = int (bits &&& 255UL)

    /// Uniform on [−1, 1), from the bits that do not choose the layer.
    static member inline PlaceOf(bits: uint64) : float =
        float (int64 bits >>> 11) * (1.0 / 4503599627370496.0)

/// A seeded source of random numbers (xoshiro256++). Drawing advances it, so give each thread and each purpose its
/// own with `Split`. A child depends on the seed and the labels only, never on what the parent has drawn.
[<Sealed>]
type RandomStream(seed: uint64) =
    let edges = Ziggurat.Edges
    let mutable state = Xoshiro seed

    /// The seed that recreates this stream from its start.
    member _.Seed: uint64 = seed

    /// An independent stream for a numbered purpose, such as a run or an agent.
    member _.Split(index: int) : RandomStream =
        RandomStream(Mixing.combine seed (uint64 (uint32 index)))

    /// An independent stream for a named purpose.
    member _.Split(label: string) : RandomStream =
        Require.notNull (nameof label) label
        // Bit 32 keeps every label apart from every index.
        let mutable key = Mixing.combine seed (1UL <<< 32)

        for letter in label do
            key <- Mixing.combine key (uint64 letter)

        RandomStream key

    /// 64 uniform bits.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.NextBits() : uint64 =
        let bits = state.Output()
        state.Advance()
        bits

    /// Uniform on [0, 1).
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.NextDouble() : float =
        float (int64 (this.NextBits() >>> 11)) * (1.0 / 9007199254740992.0)

    /// Uniform on 0 to count − 1; the bias is below 2⁻³².
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.NextInt(count: int) : int =
        if count < 1 then
            Require.atLeast (nameof count) 1 count

        let mutable low = 0UL
        int (Math.BigMul(this.NextBits(), uint64 count, &low))

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private this.GaussianEdge(layer: int, x: float) : float =
        if layer = 0 then
            let mutable beyond = 0.0
            let mutable accepted = false

            while not accepted do
                beyond <- -log(1.0 - this.NextDouble()) / edges[1]
                accepted <- -2.0 * log (1.0 - this.NextDouble()) > beyond * beyond

            Math.CopySign(edges[1] + beyond, x)
        else
            let bottom, top = Ziggurat.Heights[layer], Ziggurat.Heights[layer + 1]

            if bottom + this.NextDouble() * (top - bottom) < exp (-0.5 * x * x) then
                x
            else
                this.NextGaussian()

    /// Standard normal.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.NextGaussian() : float =
        let bits = this.NextBits()
        let layer = Ziggurat.LayerOf bits
        let x = Ziggurat.PlaceOf bits * Lanes.get edges layer

        if abs x < Lanes.get edges (layer + 1) then
            x
        else
            this.GaussianEdge(layer, x)

    /// Draws from `first` on while the draws lie wholly under the density, and returns where it stopped. It makes no
    /// call, so that all its variables stay in registers.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.FillInside(target: Span<float>, first: int) : int =
        let firstEdge = &MemoryMarshal.GetArrayDataReference edges
        let mutable held = state
        let mutable next = first
        let mutable limit = target.Length

        while next < limit do
            let bits = held.Output()
            let edge = &Unsafe.Add(&firstEdge, unativeint (Ziggurat.LayerOf bits))
            let x = Ziggurat.PlaceOf bits * edge

            if abs x >= Unsafe.Add(&edge, 1) then
                limit <- next
            else
                target[next] <- x
                held.Advance()
                next <- next + 1

        state <- held
        next

    /// Overwrites `target` with the standard normal draws that `NextGaussian` would give, in less time.
    member this.FillGaussian(target: Span<float>) : unit =
        let mutable next = this.FillInside(target, 0)

        while next < target.Length do
            target[next] <- this.NextGaussian()
            next <- this.FillInside(target, next + 1)

    /// The numbers 0 to count − 1 in uniformly random order.
    member this.Permutation(count: int) : int[] =
        Require.atLeast (nameof count) 0 count
        let order = Array.zeroCreate count

        for i in 0 .. count - 1 do
            let j = this.NextInt(i + 1)
            order[i] <- order[j]
            order[j] <- i

        order
