namespace GtFep.Claims

open System
open System.Collections.Generic
open System.Runtime.InteropServices

/// What the search made of a conjecture. It depends only on the conjecture, the seed and the number of cases.
[<Sealed>]
type ConjectureResult<'T> internal (details: ClaimResult, lastCase: 'T) =

    /// Whether no counterexample was found.
    member _.Holds: bool = details.Verdict = Verdict.Holds

    /// The shrunk case that breaks the conjecture. Where it holds, asking for one is an error.
    member this.Counterexample: 'T =
        if this.Holds then
            invalidOp $"'{details.Id}' holds, so it has no counterexample."

        lastCase

    /// The verdict, the evidence and the counterexample in words.
    member _.Details: ClaimResult = details

    /// The statement, the verdict with its evidence, and any counterexample, on a few lines.
    override _.ToString() : string =
        $"{details.Statement}\n{details.Verdict}: {details.Evidence}\n{details.Counterexample}".TrimEnd()

/// A statement of your own about some cases, made by `Conjecture.ForAll`.
[<Sealed>]
type Conjecture<'T> internal (id: string, statement: string, cases: Cases<'T>, test: 'T -> Expectation list) =

    let claimOf (test: 'T -> Expectation list) =
        Search.forAll cases test |> Claim.conjecture id statement

    /// The conjecture as a claim, for `Verifier.CheckAll`.
    member _.Claim: Claim = claimOf test

    /// Tries random cases until one fails, and shrinks it. An exception in the test is an error, not a counterexample.
    member _.Check
        (
            [<Optional; DefaultParameterValue(1UL)>] seed: uint64,
            [<Optional; DefaultParameterValue(Verifier.DefaultCases)>] cases: int
        ) : ConjectureResult<'T> =
        let lastCase = ref Unchecked.defaultof<'T>

        // A search that fails ends by testing its shrunk case once more.
        let recording (case: 'T) =
            lastCase.Value <- case
            test case

        let details = Verifier.check seed cases (claimOf recording)
        ConjectureResult<'T>(details, lastCase.Value)

/// States claims from C#. `id` is a short name, which decides the random cases together with the seed.
[<AbstractClass; Sealed>]
type Conjecture =

    /// For every case, the lambda's comparisons are all met. A case for which it returns none lies outside the
    /// conjecture's assumptions, and is not counted.
    static member ForAll<'T>
        (id: string, statement: string, cases: Cases<'T>, test: Func<'T, IEnumerable<Expectation>>)
        : Conjecture<'T> =
        ArgumentNullException.ThrowIfNull(test, nameof test)
        Conjecture<'T>(id, statement, cases, test.Invoke >> List.ofSeq)

    /// For every case, the lambda's comparison is met.
    static member ForAll<'T>
        (id: string, statement: string, cases: Cases<'T>, test: Func<'T, Expectation>)
        : Conjecture<'T> =
        ArgumentNullException.ThrowIfNull(test, nameof test)
        Conjecture<'T>(id, statement, cases, test.Invoke >> List.singleton)

    /// For every case, the lambda returns true. Nothing is allowed for rounding, so compare numbers through `Expected`.
    static member ForAll<'T>(id: string, statement: string, cases: Cases<'T>, test: Func<'T, bool>) : Conjecture<'T> =
        ArgumentNullException.ThrowIfNull(test, nameof test)
        Conjecture<'T>(id, statement, cases, test.Invoke >> Expect.isTrue "the condition" >> List.singleton)
