module internal GtFep.Cli.RunCommands

open System
open Argu
open GtFep.Experiments.Commands
open GtFep.Experiments.Studies
open GtFep.Claims
open GtFep.Experiments.Runs

[<RequireQualifiedAccess>]
type SharedArguments =
    | Data of file: string
    | [<Unique>] Out of folder: string
    | [<Unique>] Seed of seed: uint64
    | [<Unique>] Shard of part: string
    | [<Unique>] Threads of n: int
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Data _ ->
                "tracks: a file, a folder, or 'simulated'; may be repeated (default: the paper's files if fetched, else simulated)."
            | Out _ -> "the folder to write or resume (default: one under results/, named after the settings)."
            | Seed _ -> $"the seed of every random stream (default {Command.DefaultSeed})."
            | Shard _ -> "I/N: run only the I-th of N parts, counted from 1; merge them with 'gtfep report'."
            | Threads _ -> "threads to use (default: all cores). Results do not depend on it."
            | Json -> "print one JSON document."

[<RequireQualifiedAccess>]
type ReproduceArguments =
    | Full

    interface IArgParserTemplate with
        member _.Usage: string =
            "use the paper's run counts or more, in place of the reduced ones."

/// Each case after Protocol is a setting of some experiments, which check its value.
[<RequireQualifiedAccess>]
type RunArguments =
    | [<MainCommand; ExactlyOnce>] Name of name: string
    | [<Unique>] Protocol of name: string
    | [<Unique>] Runs of n: string
    | [<Unique>] Betas of list: string
    | [<Unique>] Tau of precision: string
    | [<Unique>] Agents of n: string
    | [<Unique>] Epochs of n: string
    | [<Unique>] Episodes of n: string
    | [<Unique>] Steps of n: string
    | [<Unique>] Box of side: string
    | [<Unique>] Noise of nu: string
    | [<Unique>] Schedule of name: string
    | [<Unique; CustomCommandLine "--network-agents">] NetworkAgents of n: string
    | [<Unique>] Radius of distance: string
    | [<Unique>] Blend

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Name _ -> $"one of: {Catalogue.Names}."
            | Protocol _ -> "paper (β sets the noise), calibrated (β is assumed; the default), or both."
            | Runs _ -> "independent runs, or seeds."
            | Betas _ -> "sweep, control, flock: the precisions to try, as in 0.5,1,2."
            | Tau _ -> "calibrated: the true precision (default 4; 2 in a flock)."
            | Agents _ -> "the size of a scene, the traffic or the flock."
            | Epochs _ -> "adapt, sensitivity, credit: the horizon."
            | Episodes _ -> "control, flock-adapt: the horizon."
            | Steps _ -> "flock, flock-adapt: steps in an episode."
            | Box _ -> "flock, flock-adapt: the side of the box (default: grows with the flock)."
            | Noise _ -> "flock: the intrinsic noise ν, in radians (default 0.1)."
            | Schedule _ -> "flock-adapt: rising, or script for the order of ν in the authors' script."
            | NetworkAgents _ -> "credit: train value networks for the coalitions of this many agents."
            | Radius _ -> "swarm: how far neighbours reach (default: three median nearest-neighbour distances)."
            | Blend -> "flock, flock-adapt under paper: add the blending term of the authors' adaptive script."

[<RequireQualifiedAccess>]
type ReportArguments =
    | [<MainCommand; Mandatory>] Folders of folder: string list
    | [<Unique>] Out of folder: string
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Folders _ -> "a run's folder, or the folders of all its shards."
            | Out _ -> "where to write (default: the folder itself; for shards, one under results/)."
            | Json -> "print one JSON document."

[<RequireQualifiedAccess>]
type PeakArguments =
    | [<MainCommand; ExactlyOnce>] File of file: string
    | [<Unique>] Seed of seed: uint64
    | [<Unique>] Encoding of name: string
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | File _ -> "a table with the columns beta and value, and perhaps run."
            | Seed _ -> $"the seed of the vertex's bootstrap interval (default {Command.DefaultSeed})."
            | Encoding _ -> "the file's code page, if it is not Unicode."
            | Json -> "print one JSON document."

let private takeRequest (words: string[]) =
    let reading, others = TrackArguments.take words
    let args, rest = Command.takeGroup<SharedArguments> others
    let seed = args.GetResult(SharedArguments.Seed, Command.DefaultSeed)

    let check (index: int) =
        Array.exactlyOne (ClaimCommands.check seed Verifier.DefaultCases [ Ledger.All[index] ])

    RunRequest(
        Array.ofList (args.GetResults SharedArguments.Data),
        reading,
        seed,
        Option.toObj (args.TryGetResult SharedArguments.Out),
        Option.toObj (args.TryGetResult SharedArguments.Shard),
        args.GetResult(SharedArguments.Threads, Environment.ProcessorCount),
        args.Contains SharedArguments.Json,
        ClaimSource((fun () -> Ledger.All.Count), check, typeof<Claim>.Assembly)
    ),
    rest

let private request =
    takeRequest, (fun () -> Command.groupHelp<SharedArguments> "RUNNING" + TrackArguments.help ())

let private reproduce (request: RunRequest) (args: ParseResults<ReproduceArguments>) =
    RunCommands.Reproduce(request, args.Contains ReproduceArguments.Full)

let private run (request: RunRequest) (args: ParseResults<RunArguments>) =
    let setting (argument: RunArguments) =
        match argument, args.Parser.PrintCommandLineArguments [ argument ] with
        | (RunArguments.Name _ | RunArguments.Protocol _), _ -> None
        | _, [| flag; value |] -> Some(flag.TrimStart '-', value)
        | _, words -> Some(words[0].TrimStart '-', "true")

    RunCommands.Run(
        request,
        args.GetResult RunArguments.Name,
        Option.toObj (args.TryGetResult RunArguments.Protocol),
        args.GetAllResults() |> List.choose setting |> readOnlyDict
    )

let private report (args: ParseResults<ReportArguments>) =
    RunCommands.Report(
        Array.ofList (List.concat (args.GetResults ReportArguments.Folders)),
        Option.toObj (args.TryGetResult ReportArguments.Out),
        args.Contains ReportArguments.Json
    )

let private peak (args: ParseResults<PeakArguments>) =
    PeakCommand.Run(
        args.GetResult PeakArguments.File,
        Option.toObj (args.TryGetResult PeakArguments.Encoding),
        args.GetResult(PeakArguments.Seed, Command.DefaultSeed),
        args.Contains PeakArguments.Json
    )

    0

let commands: Command list =
    [
        Command.defineWith
            request
            "reproduce"
            "Check every claim, run every experiment, and write one report."
            "gtfep reproduce --data tracks.csv"
            reproduce
        Command.defineWith
            request
            "run"
            "Run one experiment at full size."
            "gtfep run sweep --protocol both --data tracks.csv"
            run
        Command.define
            "report"
            "Rebuild a report from saved results, or merge shards."
            "gtfep report shards/* --out merged"
            report
        Command.define "peak" "Test whether your own curve is an inverted U." "gtfep peak curve.csv" peak
    ]
