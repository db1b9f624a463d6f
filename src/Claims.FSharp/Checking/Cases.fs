namespace GtFep.Claims

open System
open FsCheck
open FsCheck.FSharp

/// The cases that a claim ranges over: how to draw one, make it simpler, and print it.
[<NoEquality; NoComparison>]
type Cases<'T> =
    {
        /// Draws a case.
        Generate: Gen<'T>
        /// Valid cases that are strictly simpler, simplest first.
        Shrink: 'T -> 'T seq
        /// The case in words and numbers.
        Show: 'T -> string
    }

/// Building blocks for cases.
[<RequireQualifiedAccess>]
module Cases =

    /// The cases as FsCheck knows them, for `Prop.forAll`.
    let toArbitrary (cases: Cases<'T>) : Arbitrary<'T> =
        Arb.fromGenShrink (cases.Generate, cases.Shrink)

    /// Prints cases as "name = ...".
    let named (name: string) (cases: Cases<'T>) : Cases<'T> =
        { cases with
            Show = fun case -> $"{name} = {cases.Show case}"
        }

    /// The same cases as another type; `back` undoes `forth`.
    let convert (forth: 'T -> 'U) (back: 'U -> 'T) (cases: Cases<'T>) : Cases<'U> =
        {
            Generate = Gen.map forth cases.Generate
            Shrink = back >> cases.Shrink >> Seq.map forth
            Show = back >> cases.Show
        }

    /// Independent pairs.
    let zip (first: Cases<'T>) (second: Cases<'U>) : Cases<'T * 'U> =
        {
            Generate = Gen.zip first.Generate second.Generate
            Shrink =
                fun (a, b) ->
                    Seq.append (first.Shrink a |> Seq.map (fun x -> x, b)) (second.Shrink b |> Seq.map (fun y -> a, y))
            Show = fun (a, b) -> $"{first.Show a}; {second.Show b}"
        }

    /// Independent triples.
    let zip3 (first: Cases<'T>) (second: Cases<'U>) (third: Cases<'V>) : Cases<'T * 'U * 'V> =
        zip first (zip second third)
        |> convert (fun (a, (b, c)) -> a, b, c) (fun (a, b, c) -> a, (b, c))

    /// Every array that has one entry made simpler.
    let internal shrinkOne (shrink: 'T -> 'T seq) (items: 'T[]) : 'T[] seq =
        Seq.init items.Length (fun i -> shrink items[i] |> Seq.map (fun x -> Array.updateAt i x items))
        |> Seq.concat

    /// Arrays of `shortest` to `longest` independent entries.
    let array (shortest: int) (longest: int) (entry: Cases<'T>) : Cases<'T[]> =
        let shorter (items: 'T[]) =
            Seq.init (if items.Length > shortest then items.Length else 0) (fun i -> Array.removeAt i items)

        {
            Generate =
                Gen.choose (shortest, longest)
                |> Gen.bind (fun n -> Gen.arrayOfLength n entry.Generate)
            Shrink = fun items -> Seq.append (shorter items) (shrinkOne entry.Shrink items)
            Show = Array.map entry.Show >> Text.tuple
        }

    /// Numbers from `generate` that shrink towards small whole numbers within the range.
    let internal numbers (low: float) (high: float) (generate: Gen<float>) : Cases<float> =
        let complexity (x: float) =
            not (Double.IsInteger x), abs x, x < 0.0

        let shrink (x: float) =
            [
                0.0
                1.0
                -1.0
                2.0
                -2.0
                3.0
                5.0
                10.0
                truncate (x / 2.0)
                round x
                abs x
                x - float (sign x)
            ]
            |> Seq.filter (fun y -> y >= low && y <= high && Double.IsInteger y && complexity y < complexity x)
            // Counting down from a large number would take for ever.
            |> Seq.filter (fun y -> abs x <= 20.0 || abs (x - y) <> 1.0)
            |> Seq.distinct

        {
            Generate = generate
            Shrink = shrink
            Show = Text.number
        }

    /// Whole numbers from `low` to `high`, held as floats.
    let whole (low: int) (high: int) : Cases<float> =
        Gen.choose (low, high) |> Gen.map float |> numbers low high

    /// Numbers spread evenly from `low` to `high`.
    let uniform (low: float) (high: float) : Cases<float> =
        Gen.choose (0, 999_999_937)
        |> Gen.map (fun step -> min high (low + (high - low) * (float step / 999_999_937.0)))
        |> numbers low high

    /// Positive numbers spread evenly in their logarithm, with extra weight on both ends.
    let logUniform (low: float) (high: float) : Cases<float> =
        let inside =
            (uniform (log low) (log high)).Generate
            |> Gen.map (fun x -> Math.Clamp(exp x, low, high))

        Gen.frequency [ 1, Gen.elements [ low; high ]; 9, inside ] |> numbers low high

    /// β from 1e-3 to 1e6. Half lie from 0.1 to 10, where values of ordinary size compete with entropy.
    let inverseTemperature: Cases<float> =
        Gen.oneof [ (logUniform 1e-3 1e6).Generate; (logUniform 0.1 10.0).Generate ]
        |> numbers 1e-3 1e6
        |> named "β"
