module internal GtFep.Cli.RunCommands

open System
open Argu
open GtFep.Experiments.Commands
open GtFep.Claims
open GtFep.Experiments.Runs
open GtFep.Experiments.Studies

[<RequireQualifiedAccess>]
type SharedArguments =
    | Data of file: string
    | [<Unique>] Out of folder: string
    | [<Unique>] Seed of seed: uint64
    | [<Unique>] Shard of part: string
    | [<Unique>] Threads of n: int
    | Json
    | Verbose

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Data _ ->
                "tracks: a file, a folder, or 'simulated'; may be repeated "
                + "(default: the paper's files if fetched, else simulated)."
            | Out _ -> "the folder to write or resume (default: one under results/, named after the settings)."
            | Seed _ -> $"the seed of every random stream (default {Command.DefaultSeed})."
            | Shard _ -> "I/N: run only the I-th of N parts, counted from 1; merge them with 'gtfep report'."
            | Threads _ -> "threads to use (default: all cores). Results do not depend on it."
            | Json -> "print one JSON document."
            | Verbose -> "print the whole ledger too: every study's verdict on every claim."

[<RequireQualifiedAccess>]
type ReproduceArguments =
    | Full

    interface IArgParserTemplate with
        member _.Usage: string =
            "use the paper's run counts or more, in place of the reduced ones."

/// The experiments' own flags come from their settings records.
[<RequireQualifiedAccess>]
type RunArguments =
    | [<MainCommand; ExactlyOnce>] Name of name: string
    | [<Unique>] Protocol of name: string

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Name _ -> $"one of: {Catalogue.Names}."
            | Protocol _ -> "paper (β sets the noise), calibrated (β is assumed; the default), or both."

[<RequireQualifiedAccess>]
type ReportArguments =
    | [<MainCommand; Mandatory>] Folders of folder: string list
    | [<Unique>] Out of folder: string
    | Json
    | Verbose

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Folders _ -> "a folder that run, reproduce, game or tune wrote, or the folders of all of a run's shards."
            | Out _ -> "where to write (default: the folder itself; for shards, one under results/)."
            | Json -> "print one JSON document."
            | Verbose -> "print a run's whole ledger too: every study's verdict on every claim."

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

let private takeShared (words: string[]) =
    let reading, others = TrackArguments.take words
    let args, rest = Command.takeGroup<SharedArguments> others
    let seed = args.GetResult(SharedArguments.Seed, Command.DefaultSeed)

    let check (index: int) =
        Array.exactlyOne (ClaimCommands.check seed Verifier.DefaultCases [ Ledger.All[index] ])

    let options =
        RunOptions(
            Seed = seed,
            Threads = args.GetResult(SharedArguments.Threads, Environment.ProcessorCount),
            Folder = Option.toObj (args.TryGetResult SharedArguments.Out)
        )

    let command =
        RunCommand(
            Array.ofList (args.GetResults SharedArguments.Data),
            reading,
            options,
            Option.toObj (args.TryGetResult SharedArguments.Shard),
            args.Contains SharedArguments.Json,
            args.Contains SharedArguments.Verbose,
            ClaimSource((fun () -> Ledger.All.Count), check, typeof<Claim>.Assembly)
        )

    command, rest

let private sharedHelp () =
    Command.groupHelp<SharedArguments> "RUNNING" + TrackArguments.help ()

let private takeWithSettings (words: string[]) =
    DataChoice.Anticipate words
    let command, others = takeShared words
    let flags = SettingFlags.Take others
    (command, flags), flags.Rest

let private reproduce (command: RunCommand) (args: ParseResults<ReproduceArguments>) =
    command.Reproduce(args.Contains ReproduceArguments.Full)

let private run (command: RunCommand, flags: SettingFlags) (args: ParseResults<RunArguments>) =
    command.Run(args.GetResult RunArguments.Name, Option.toObj (args.TryGetResult RunArguments.Protocol), flags.Given)

let private report (args: ParseResults<ReportArguments>) =
    ReportCommand.Run(
        Array.ofList (List.concat (args.GetResults ReportArguments.Folders)),
        Option.toObj (args.TryGetResult ReportArguments.Out),
        args.Contains ReportArguments.Json,
        args.Contains ReportArguments.Verbose
    )

let private peak (args: ParseResults<PeakArguments>) =
    PeakCommand.Run(
        args.GetResult PeakArguments.File,
        Option.toObj (args.TryGetResult PeakArguments.Encoding),
        args.GetResult(PeakArguments.Seed, Command.DefaultSeed),
        args.Contains PeakArguments.Json
    )

    0

let commands () : Command list =
    [
        Command.defineWith
            (takeShared, sharedHelp)
            "reproduce"
            "Check every claim, run every experiment but marl, and write one report."
            "gtfep reproduce --data tracks.csv"
            reproduce
        Command.defineWith
            (takeWithSettings, (fun () -> sharedHelp () + SettingFlags.Help()))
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
