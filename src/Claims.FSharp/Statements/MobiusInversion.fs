module internal GtFep.Claims.Statements.MobiusInversion

open Fractions
open GtFep.Theory
open GtFep.Claims

let private roundTrips (game: Game) =
    let table, scale = game.ToTable(), Games.magnitude game

    let worst (back: float[]) =
        Array.map2 (fun x y -> abs (x - y)) back table |> Array.max

    [
        Expect.equal ("the error of zeta after Möbius", worst (Lattice.zeta (Lattice.mobius table))) ("0", 0.0)
        Expect.equal ("the error of Möbius after zeta", worst (Lattice.mobius (Lattice.zeta table))) ("0", 0.0)
    ]
    |> List.map (Expect.atScale scale)

/// Both transforms meet their definitions and undo each other. The tuned ones are exact here too: all is 0 or ±1.
let private onBasis (players: int) (mask: int) =
    let unit = Exact.indicator players ((=) mask)
    let supersets = Exact.indicator players (fun other -> other &&& mask = mask)

    let signed =
        supersets
        |> Array.mapi (fun other x ->
            if Coalition.FromMask(uint64 (other ^^^ mask)).Size % 2 = 0 then
                x
            else
                -x)

    let same (name: string) (expected: Fraction[]) (actual: Fraction[]) =
        let wrong =
            Array.map2 (fun (x: Fraction) (y: Fraction) -> abs (x.CompareTo y)) expected actual
            |> Array.sum

        Expect.exactlyEqual ($"the count of wrong entries in {name}", Exact.ofInt wrong) ("0", Fraction.Zero)

    let tuned (transform: float[] -> float[]) =
        unit |> Exact.toFloats |> transform |> Array.map Exact.ofFloat

    [
        same "zeta" supersets (Plain.zeta unit)
        same "Möbius" signed (Plain.mobius unit)
        same "Möbius after zeta" unit (Plain.mobius supersets)
        same "zeta after Möbius" unit (Plain.zeta signed)
        same "the tuned zeta" supersets (tuned Lattice.zeta)
        same "the tuned Möbius" signed (tuned Lattice.mobius)
    ]

let private search =
    Search.forAll (Games.upTo 7) roundTrips |> Search.provedOnBasis onBasis

let claim: Claim =
    {
        Id = "mobius-inversion"
        Statement = "The zeta transform (sums over subsets) and the Möbius transform (dividends) invert each other."
        Assumptions = "Any function on coalitions; it need not be 0 on the empty one."
        Source = "Axiom 2, S3"
        Recorded = Verdict.Holds
        Search = search
    }
