namespace GtFep.Theory

open System
open System.Numerics
open System.Runtime.CompilerServices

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

/// Marsaglia and Tsang's ziggurat: 256 layers of equal area under exp(−x²/2).
[<AbstractClass; Sealed>]
type internal Ziggurat private () =
    static let edges =
        let tail, area = 3.6541528853610088, 0.00492867323399
        let density (x: float) = exp (-0.5 * x * x)
        let x = Array.zeroCreate 257
        x[0] <- area / density tail
        x[1] <- tail

        for i in 2..255 do
            x[i] <- sqrt (-2.0 * log (area / x[i - 1] + density x[i - 1]))

        x

    static member Edges: float[] = edges

/// A seeded source of random numbers (xoshiro256++). Drawing advances it, so give each thread and each purpose its
/// own with `Split`. A child depends on the seed and the labels only, never on what the parent has drawn.
[<Sealed>]
type RandomStream(seed: uint64) =
    let edges = Ziggurat.Edges
    let mutable s0 = Mixing.scramble (seed + Mixing.Golden)
    let mutable s1 = Mixing.scramble (seed + 2UL * Mixing.Golden)
    let mutable s2 = Mixing.scramble (seed + 3UL * Mixing.Golden)
    let mutable s3 = Mixing.scramble (seed + 4UL * Mixing.Golden)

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
        let a, b = s0, s1
        let c, d = s2 ^^^ a, s3 ^^^ b
        let result = BitOperations.RotateLeft(a + s3, 23) + a
        s0 <- a ^^^ d
        s1 <- b ^^^ c
        s2 <- c ^^^ (b <<< 17)
        s3 <- BitOperations.RotateLeft(d, 45)
        result

    /// Uniform on [0, 1).
    member this.NextDouble() : float =
        float (int64 (this.NextBits() >>> 11)) * (1.0 / 9007199254740992.0)

    /// Uniform on 0 to count − 1; the bias is below 2⁻³².
    member this.NextInt(count: int) : int =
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
            let bottom = exp (-0.5 * edges[layer] * edges[layer])
            let top = exp (-0.5 * edges[layer + 1] * edges[layer + 1])

            if bottom + this.NextDouble() * (top - bottom) < exp (-0.5 * x * x) then
                x
            else
                this.NextGaussian()

    /// Standard normal.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member this.NextGaussian() : float =
        let bits = this.NextBits()
        let layer = int (bits &&& 255UL)
        let x = float (int64 bits >>> 11) * (1.0 / 4503599627370496.0) * edges[layer]

        if abs x < edges[layer + 1] then
            x
        else
            this.GaussianEdge(layer, x)

    /// Overwrites `target` with standard normal draws.
    member this.FillGaussian(target: Span<float>) : unit =
        for i in 0 .. target.Length - 1 do
            target[i] <- this.NextGaussian()

    /// The numbers 0 to count − 1 in uniformly random order.
    member this.Permutation(count: int) : int[] =
        Require.atLeast (nameof count) 0 count
        let order = Array.zeroCreate count

        for i in 0 .. count - 1 do
            let j = this.NextInt(i + 1)
            order[i] <- order[j]
            order[j] <- i

        order
