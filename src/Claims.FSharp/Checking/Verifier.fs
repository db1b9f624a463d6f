namespace GtFep.Claims

open System
open GtFep.Theory

/// Checks claims.
[<RequireQualifiedAccess>]
module Verifier =

    /// The number of random cases that the tool tries for each claim.
    [<Literal>]
    let DefaultCases = 2000

    let private describe (e: Expectation) =
        let nearness = Search.nearness e

        match e.Relation with
        | Relation.IsTrue -> $"{e.LeftName} was true each time"
        | Relation.Equal when nearness = 0.0 -> "no error in any equality"
        | Relation.Equal -> $"largest relative error {Text.rounded 2 nearness}"
        | Relation.WithinBound ->
            // Only a bound that is nearly met needs the digits that tell it from one that is met.
            let digits = if nearness > 0.99 then 6 else 2
            $"{e.LeftName} reached {Text.rounded digits (100.0 * nearness)}%% of {e.RightName}"
        | Relation.AtMost
        | Relation.Below when abs nearness <= 1e-13 -> $"{e.LeftName} met {e.RightName} to within rounding"
        | Relation.AtMost
        | Relation.Below -> $"{e.LeftName} came within {Text.rounded 2 (abs (e.Right - e.Left))} of {e.RightName}"

    let private support (cases: int) (proved: bool) (findings: Findings list) =
        let closest =
            findings |> Seq.collect _.Closest.Values |> Seq.fold Search.keepCloser Map.empty

        [
            if proved then
                $"proved for every game of up to {Search.ProofPlayers} players"
            $"no counterexample in {cases} cases"
            yield! closest.Values |> Seq.rev |> Seq.map describe
        ]
        |> String.concat "; "

    let private requireCases (cases: int) =
        if cases < 1 then
            invalidArg (nameof cases) $"cases must be at least 1, but is {cases}."

    /// Searches `cases` random cases for a counterexample, and runs the claim's proof if it has one.
    [<CompiledName "Check">]
    let check (seed: uint64) (cases: int) (claim: Claim) : ClaimResult =
        requireCases cases
        let random = RandomStream(seed).Split claim.Id

        let findings =
            claim.Search.Parts |> List.mapi (fun i part -> part (random.Split i) cases)

        let failed = findings |> List.tryFind _.Refutation.IsSome

        let refutation =
            match failed, claim.Search.Proof with
            | Some found, _ -> found.Refutation
            | None, Some proof -> [ 1 .. Search.ProofPlayers ] |> List.tryPick proof
            | None, None -> None

        let proved = refutation.IsNone && claim.Search.Proof.IsSome
        let tried = (defaultArg failed findings.Head).Cases

        {
            Id = claim.Id
            Statement = claim.Statement
            Assumptions = claim.Assumptions
            Source = claim.Source
            Recorded = claim.Recorded
            Verdict = if refutation.IsSome then Verdict.Refuted else Verdict.Holds
            Cases = tried
            Seed = seed
            ProvedPlayers = if proved then Search.ProofPlayers else 0
            Evidence =
                match refutation with
                | Some found -> $"counterexample {found.Origin} with seed {seed}; {found.Confirmation}"
                | None -> support tried proved findings
            Counterexample =
                refutation
                |> Option.map (fun found -> $"{found.Case}\n{found.Failure}")
                |> Option.toObj
        }

    /// Checks claims in parallel. The results are in order, and do not depend on the number of threads.
    [<CompiledName "CheckAll">]
    let checkAll (seed: uint64) (cases: int) (claims: Claim seq) : ClaimResult[] =
        let attempt (claim: Claim) =
            try
                Ok(check seed cases claim)
            with :? InvalidOperationException as error ->
                Error(InvalidOperationException($"{claim.Id}, seed {seed}: {error.Message}", error))

        requireCases cases

        claims
        |> Array.ofSeq
        |> Array.Parallel.map attempt
        |> Array.map (Result.defaultWith raise)
