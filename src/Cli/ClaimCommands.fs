module internal GtFep.Cli.ClaimCommands

open Argu
open GtFep.Experiments.Commands
open GtFep.Claims
open GtFep.Experiments.Formats

type ClaimRow = GtFep.Experiments.Findings.ClaimRow
type private ShownVerdict = GtFep.Experiments.Findings.Verdict

type VerifyArguments =
    | [<MainCommand>] Ids of id: string list
    | [<Unique>] Cases of n: int
    | [<Unique>] Seed of seed: uint64
    | Json

    interface IArgParserTemplate with
        member this.Usage =
            match this with
            | Ids _ -> "the claims to check, such as nash-bound (default: all)."
            | Cases _ -> $"random cases for each claim (default {Verifier.DefaultCases})."
            | Seed _ -> $"the seed of the search (default {Command.DefaultSeed})."
            | Json -> "print one JSON document."

type NashArguments =
    | [<MainCommand; ExactlyOnce>] File of file: string
    | [<ExactlyOnce>] Beta of beta: float
    | [<Unique>] Default of strategies: string
    | [<Unique>] Encoding of name: string
    | Json

    interface IArgParserTemplate with
        member this.Usage =
            match this with
            | File _ -> "a game in Gambit's strategic form (.nfg)."
            | Beta _ -> "the inverse temperature, above 0."
            | Default _ -> "what each player does outside the coalition, counted from 1, as in 2,2 (default: all 1)."
            | Encoding _ -> "the file's code page, if it is not Unicode."
            | Json -> "print one JSON document."

/// Checks claims on all cores, and returns them as the outputs show them.
let check (seed: uint64) (cases: int) (claims: Claim seq) : ClaimRow[] =
    let verdict (value: Verdict) =
        if value = Verdict.Holds then
            ShownVerdict.Holds
        else
            ShownVerdict.Refuted

    Verifier.checkAll seed cases claims
    |> Array.map (fun r ->
        ClaimRow(
            r.Id,
            verdict r.Verdict,
            verdict r.Recorded,
            r.Statement,
            r.Assumptions,
            r.Source,
            r.Cases,
            r.ProvedPlayers,
            r.Evidence,
            r.Counterexample
        ))

let private find (id: string) =
    match Ledger.All |> Seq.tryFind (fun claim -> claim.Id = id.ToLowerInvariant()) with
    | Some claim -> claim
    | None when id.StartsWith '-' ->
        raise (InputException $"{Words.Quote id} is not an option. See 'gtfep verify --help'.")
    | None ->
        let ids = Ledger.All |> Seq.map _.Id |> String.concat ", "
        raise (InputException $"{Words.Quote id} is not a claim. The claims are: {ids}.")

let private verify (arguments: ParseResults<VerifyArguments>) =
    let seed = arguments.GetResult(Seed, Command.DefaultSeed)
    let cases = arguments.GetResult(Cases, Verifier.DefaultCases)

    if cases < 1 then
        raise (InputException $"--cases must be at least 1, but is {cases}.")

    let claims =
        match List.concat (arguments.GetResults Ids) with
        | [] -> List.ofSeq Ledger.All
        | ids -> ids |> List.map find |> List.distinctBy _.Id

    VerifyCommand.Print(check seed cases claims, seed, cases, arguments.Contains VerifyArguments.Json)

let private nash (arguments: ParseResults<NashArguments>) =
    NashCommand.Run(
        arguments.GetResult File,
        arguments.TryGetResult Encoding |> Option.toObj,
        arguments.GetResult Beta,
        arguments.TryGetResult Default |> Option.toObj,
        arguments.Contains NashArguments.Json
    )

    0

let commands () : Command list =
    [
        Command.define
            "verify"
            "Test the paper's statements, and show a counterexample to each that fails."
            "gtfep verify nash-bound value-bound --cases 10000"
            verify
        Command.define
            "nash"
            "Measure how far Theorem 2's policy is from a Nash equilibrium of your game."
            "gtfep nash dilemma.nfg --beta 10 --default 2,2"
            nash
    ]
