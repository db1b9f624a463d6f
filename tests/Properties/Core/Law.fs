/// What the laws of the kernel share.
module GtFep.Laws.Law

open Xunit
open FsCheck
open FsCheck.FSharp
open FsCheck.Xunit
open GtFep.Claims
open GtFep.Theory

/// A property with a fixed seed.
type LawAttribute() =
    inherit PropertyAttribute(Replay = "20260526,26279", MaxTest = 200, QuietOnSuccess = true)

let forAll (cases: Cases<'T>) (law: 'T -> bool) : Property =
    Prop.forAll (Cases.toArbitrary cases) (fun case -> law case |> Prop.label (cases.Show case))

let within (tolerance: float) (expected: float) (actual: float) : bool = abs (expected - actual) <= tolerance

let allWithin (tolerance: float) (expected: float[]) (actual: float[]) : bool =
    Array.forall2 (within tolerance) expected actual

/// What a few hundred roundings of the game's values can amount to.
let roundingOf (game: Game) : float = 1e-12 * (1.0 + Games.magnitude game)

let gaussians (seed: uint64) (count: int) : float[] =
    let random = RandomStream seed
    Array.init count (fun _ -> random.NextGaussian())

let seeds: Cases<uint64> =
    Cases.whole 0 1_000_000 |> Cases.convert uint64 float |> Cases.named "seed"

let refuses (action: unit -> 'T) : unit =
    Assert.ThrowsAny<System.ArgumentException>(fun () -> action () |> ignore)
    |> ignore
