namespace GtFep.Claims

open System
open FsCheck
open FsCheck.FSharp
open GtFep.Theory

/// A case that breaks a claim.
type internal Refutation =
    {
        Case: string
        Failure: string
        Confirmation: string
        /// How it was found, such as "found at case 3 and shrunk in 9 steps".
        Origin: string
    }

/// What a search saw.
type internal Findings =
    {
        Cases: int
        /// For each kind of comparison, the one that came nearest to failing.
        Closest: Map<Relation, Expectation>
        Refutation: Refutation option
    }

/// A way to look for counterexamples. Made by the functions of `Search`.
[<NoEquality; NoComparison>]
type Search =
    internal
        {
            /// Each takes a random stream and a number of cases.
            Parts: (RandomStream -> int -> Findings) list
            /// Checks one player count exhaustively.
            Proof: (int -> Refutation option) option
        }

/// Keeps FsCheck's result and prints nothing.
type private Recorder() =
    member val Result: TestResult option = None with get, set

    interface IRunner with
        member _.OnStartFixture _ = ()
        member _.OnArguments(_, _, _) = ()
        member _.OnShrink(_, _) = ()
        member this.OnFinished(_, result) = this.Result <- Some result

/// Random search with FsCheck, and proof by linearity.
[<RequireQualifiedAccess>]
module Search =

    /// The most players for which `provedOnBasis` covers every game.
    [<Literal>]
    let ProofPlayers = 8

    /// Larger is nearer to failing.
    let internal nearness (e: Expectation) : float =
        match e.Relation with
        | Relation.IsTrue -> 0.0
        | Relation.Equal -> abs (e.Left - e.Right) / e.Scale
        | Relation.WithinBound -> if e.Right > 0.0 then e.Left / e.Right else 0.0
        | Relation.AtMost
        | Relation.Below -> (e.Left - e.Right) / e.Scale

    let internal keepCloser (closest: Map<Relation, Expectation>) (e: Expectation) : Map<Relation, Expectation> =
        match closest.TryFind e.Relation with
        | Some held when nearness held >= nearness e -> closest
        | _ -> closest.Add(e.Relation, e)

    let private refute (case: string) (origin: string) (expectations: Expectation list) =
        expectations
        |> List.tryFind (Expect.isMet >> not)
        |> Option.map (fun unmet ->
            let failure, confirmation = Expect.explain unmet

            {
                Case = case
                Failure = failure
                Confirmation = confirmation
                Origin = origin
            })

    let private run (cases: Cases<'T>) (test: 'T -> Expectation list) (random: RandomStream) (count: int) =
        let closest, recorder = ref Map.empty, Recorder()

        let property (case: 'T) =
            let expectations = test case
            closest.Value <- List.fold keepCloser closest.Value expectations
            not expectations.IsEmpty ==> List.forall Expect.isMet expectations

        let config =
            Config.Quick
                .WithMaxTest(count)
                .WithMaxRejected(int (min 2e9 (1000.0 + 100.0 * float count)))
                .WithReplay(random.NextBits(), random.NextBits() ||| 1UL)
                .WithRunner(recorder)

        Check.One(config, Prop.forAll (Cases.toArbitrary cases) property)

        match recorder.Result with
        | Some(TestResult.Passed(data, _)) ->
            {
                Cases = data.NumberOfTests
                Closest = closest.Value
                Refutation = None
            }
        | Some(TestResult.Failed(data, _, shrunk, _, _, _, _)) ->
            let case = unbox<'T> shrunk.Head

            let origin =
                $"found at case {data.NumberOfTests} and shrunk in {data.NumberOfShrinks} steps"

            // FsCheck counts an exception as a failure; running the case again tells the two apart.
            let refutation =
                try
                    refute (cases.Show case) origin (test case)
                with error ->
                    raise (
                        InvalidOperationException($"The test broke down on {cases.Show case}: {error.Message}", error)
                    )

            if refutation.IsNone then
                invalidOp $"The test failed once and then passed on {cases.Show case}. Make it deterministic."

            {
                Cases = data.NumberOfTests
                Closest = Map.empty
                Refutation = refutation
            }
        | _ -> invalidOp "Too few of the generated cases meet the assumptions. Narrow the generator."

    /// Draws cases until one fails an expectation, and shrinks it. A case for which `test` returns no expectations
    /// lies outside the claim's assumptions, and is not counted. An exception is an error, never a counterexample.
    let forAll (cases: Cases<'T>) (test: 'T -> Expectation list) : Search =
        {
            Parts = [ run cases test ]
            Proof = None
        }

    /// Runs each search with the full number of cases. Their proofs are kept only if every one has a proof.
    let all (searches: Search list) : Search =
        if searches.IsEmpty then
            invalidArg (nameof searches) "searches must hold at least one search."

        let proofs = searches |> List.choose _.Proof

        {
            Parts = searches |> List.collect _.Parts
            Proof =
                if proofs.Length = searches.Length then
                    Some(fun players -> proofs |> List.tryPick (fun proof -> proof players))
                else
                    None
        }

    /// Adds a proof for a statement that is linear in the game. `test players mask` checks, with
    /// `Expect.exactlyEqual`, the member of a basis that belongs to the coalition `mask`.
    let provedOnBasis (test: int -> int -> Expectation list) (search: Search) : Search =
        let proof (players: int) =
            let check = test players

            Seq.init (1 <<< players) id
            |> Seq.tryPick (fun mask ->
                let expectations = check mask

                if not (expectations |> List.exists _.ExactOnly) then
                    invalidOp "A proof needs an exact comparison for every basis game."

                refute
                    $"the basis game of {Text.coalition mask} among {players} players"
                    "found on a basis"
                    expectations)

        { search with Proof = Some proof }
