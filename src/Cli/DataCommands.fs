module internal GtFep.Cli.DataCommands

open Argu
open GtFep.Experiments.Commands
open GtFep.Experiments.Trajectories

[<RequireQualifiedAccess>]
type InspectArguments =
    | [<MainCommand; ExactlyOnce>] File of file: string
    | [<Unique>] Out of folder: string
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | File _ -> "a file of tracks, or a folder or an archive of such files."
            | Out _ -> "a folder for a page that draws the map, the speeds and the gaps."
            | Json -> "print one JSON document."

[<RequireQualifiedAccess>]
type SimulateArguments =
    | [<ExactlyOnce>] Out of file: string
    | [<Unique>] Rows of n: int
    | [<Unique>] Seed of seed: uint64
    | Force
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Out _ -> "the CSV file to write."
            | Rows _ -> $"the number of rows (default {RoundaboutSimulator.SwissRows}, as in the paper's first file)."
            | Seed _ -> $"the seed of the traffic (default {Command.DefaultSeed})."
            | Force -> "replace the file if it exists."
            | Json -> "print one JSON document."

[<RequireQualifiedAccess>]
type FetchArguments =
    | [<Unique>] Out of folder: string
    | [<Unique>] Url of address: string
    | Json

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Out _ -> $"where to put the files (default {SwissDownload.Folder}, where reproduce looks)."
            | Url _ -> $"a mirror that holds the same files (default {SwissDownload.Source})."
            | Json -> "print one JSON document."

let private inspect (reading: TrackOptions) (args: ParseResults<InspectArguments>) =
    DataCommands.Inspect(
        args.GetResult InspectArguments.File,
        reading,
        Option.toObj (args.TryGetResult InspectArguments.Out),
        args.Contains InspectArguments.Json
    )

    0

let private simulate (args: ParseResults<SimulateArguments>) =
    DataCommands.Simulate(
        args.GetResult SimulateArguments.Out,
        args.GetResult(SimulateArguments.Rows, RoundaboutSimulator.SwissRows),
        args.GetResult(SimulateArguments.Seed, Command.DefaultSeed),
        args.Contains SimulateArguments.Force,
        args.Contains SimulateArguments.Json
    )

    0

let private fetch (args: ParseResults<FetchArguments>) =
    DataCommands.Fetch(
        args.GetResult(FetchArguments.Url, SwissDownload.Source),
        args.GetResult(FetchArguments.Out, SwissDownload.Folder),
        args.Contains FetchArguments.Json
    )

    0

let commands () : Command list =
    [
        Command.defineWith
            (TrackArguments.take, TrackArguments.help)
            "data inspect"
            "Say what is understood of a file of tracks."
            "gtfep data inspect sheep.csv --fps 10"
            inspect
        Command.define
            "data simulate"
            "Generate roundabout traffic in the layout of the paper's files."
            "gtfep data simulate --out traffic.csv --rows 50000"
            simulate
        Command.define
            "data fetch"
            "Download the paper's two Swiss roundabout files (55 MB, CC BY 4.0)."
            "gtfep data fetch"
            fetch
    ]
