/// The kernel against the definitions that the Coq theorems are about, as Coq evaluated them on seeded games.
module GtFep.Laws.ProvedDefinitionLaws

open System.IO
open System.Reflection
open Fractions
open Xunit
open GtFep.Theory
open GtFep.Laws.Law

/// Each game's fractions, by the name of the quantity.
let private answers: Map<string, Map<string, Fraction[]>> =
    use reader =
        new StreamReader(Assembly.GetExecutingAssembly().GetManifestResourceStream "seeded-games.tsv")

    let quantity (row: string[]) =
        row[2], row[3].Split ' ' |> Array.map Fraction.FromString

    reader.ReadToEnd().Trim().Split '\n'
    |> Array.tail
    |> Array.map _.Split('\t')
    |> Array.groupBy (fun row -> $"seed {row[0]}, N = {row[1]}")
    |> Array.map (fun (name, rows) -> name, Map(Array.map quantity rows))
    |> Map

let games: obj[] seq = answers.Keys |> Seq.map (fun name -> [| box name |])

[<Theory; MemberData(nameof games)>]
let ``the plain algorithms give Coq's fractions`` (name: string) : unit =
    let coq = answers[name]
    let values = coq["values"]

    Assert.Equal<Fraction>(coq["zeta"], Plain.zeta values)
    Assert.Equal<Fraction>(coq["mobius"], Plain.mobius values)
    Assert.Equal<Fraction>(coq["shapley"], Plain.shapley (fun n -> Fraction n) values)

[<Theory; MemberData(nameof games)>]
let ``the tuned routines give Coq's numbers`` (name: string) : unit =
    let coq (quantity: string) =
        answers[name][quantity] |> Array.map _.ToDouble()

    let game = Game.ofTable (coq "values")

    // The values are quarters, so their sums are exact.
    Assert.Equal<float>(coq "zeta", Lattice.zeta (coq "values"))
    Assert.Equal<float>(coq "mobius", Lattice.mobius (coq "values"))
    Assert.Equal<float>(coq "mobius", Harsanyi.dividends game)
    Assert.True(allWithin (roundingOf game) (coq "shapley") (Shapley.exact game))
    Assert.Equal(Array.exactlyOne (coq "potential"), Potential.hartMasColell game, roundingOf game)
