module GtFep.Laws.LatticeLaws

open Xunit
open FsCheck
open GtFep.Claims
open GtFep.Theory
open GtFep.Laws.Law

[<Law>]
let ``zeta sums over subsets`` () : Property =
    forAll (Games.upTo 6) (fun game ->
        let table = game.ToTable()

        let overSubsets (mask: int) =
            table
            |> Array.mapi (fun part x -> if part &&& mask = part then x else 0.0)
            |> Array.sum

        allWithin (roundingOf game) (Array.init table.Length overSubsets) (Lattice.zeta table))

[<Fact>]
let ``the tuned transforms match the plain ones to the last bit at every size`` () : unit =
    for players in 0..19 do
        let table = gaussians (uint64 players) (1 <<< players)
        Assert.True((Plain.mobius table = Lattice.mobius table), $"Möbius, {players} players")
        Assert.True((Plain.zeta table = Lattice.zeta table), $"zeta, {players} players")

[<Fact>]
let ``only the in-place transforms overwrite their table`` () : unit =
    let table = Array.create 8 1.0
    Lattice.zeta table |> ignore
    Lattice.mobius table |> ignore
    Lattice.zetaInPlace table
    Assert.Equal<float[]>([| 1.0; 2.0; 2.0; 4.0; 2.0; 4.0; 4.0; 8.0 |], table)
    Lattice.mobiusInPlace table
    Assert.Equal<float[]>(Array.create 8 1.0, table)

[<Fact>]
let ``a length that is no power of two is refused`` () : unit =
    for length in [ 0; 3; 24; 4104 ] do
        refuses (fun () -> Lattice.mobiusInPlace (Array.zeroCreate length))
        refuses (fun () -> Lattice.zeta (Array.zeroCreate length))
