namespace GtFep.Cli

open Argu
open GtFep.Experiments.Trajectories

/// The flags of every command that reads tracks.
type internal TrackArguments =
    | [<AltCommandLine "--id-column">] Id of column: string
    | [<AltCommandLine "--time-column">] Time of column: string
    | X of column: string
    | Y of column: string
    | Lon of column: string
    | Lat of column: string
    | Recording of column: string
    | Part of name: string
    | Step of length: float
    | [<AltCommandLine "--frame-rate">] Fps of rate: float
    | [<CustomCommandLine "--time-unit">] TimeUnit of unit: string
    | Scale of metres: float
    | [<CustomCommandLine "--max-speed">] MaxSpeed of speed: float
    | Encoding of name: string
    | [<CustomCommandLine "--skip-bad-rows">] SkipBadRows

    interface IArgParserTemplate with
        member this.Usage: string =
            match this with
            | Id _ -> "the column that names each individual; any column may be a number, counted from 1."
            | Time _ -> "the column of times or frames."
            | X _ -> "the column of x."
            | Y _ -> "the column of y."
            | Lon _ -> "the column of longitudes."
            | Lat _ -> "the column of latitudes."
            | Recording _ -> "the column that tells separate recordings apart, or none."
            | Part _ -> "the body part to follow, where the file has several."
            | Step _ -> "the step of the common clock: seconds, or frames without a frame rate."
            | Fps _ -> "frames per second, where times are frames."
            | TimeUnit _ -> "frames, seconds, milliseconds, minutes and so on, where the column's name does not say."
            | Scale _ -> "metres per unit of x and y."
            | MaxSpeed _ -> "the speed above which a move is an impossible jump."
            | Encoding _ -> "the code page of a file that is not Unicode, such as windows-1251."
            | SkipBadRows -> "report malformed rows, duplicate times and jumps, and go on without them."

[<RequireQualifiedAccess>]
module internal TrackArguments =

    let private options (args: ParseResults<TrackArguments>) =
        TrackOptions(
            Id = Option.toObj (args.TryGetResult Id),
            Time = Option.toObj (args.TryGetResult Time),
            X = Option.toObj (args.TryGetResult X),
            Y = Option.toObj (args.TryGetResult Y),
            Lon = Option.toObj (args.TryGetResult Lon),
            Lat = Option.toObj (args.TryGetResult Lat),
            Recording = Option.toObj (args.TryGetResult Recording),
            Part = Option.toObj (args.TryGetResult Part),
            Step = Option.toNullable (args.TryGetResult Step),
            Fps = Option.toNullable (args.TryGetResult Fps),
            TimeUnit = Option.toObj (args.TryGetResult TimeUnit),
            Scale = Option.toNullable (args.TryGetResult Scale),
            MaxSpeed = Option.toNullable (args.TryGetResult MaxSpeed),
            Encoding = Option.toObj (args.TryGetResult Encoding),
            SkipBadRows = args.Contains SkipBadRows
        )

    let take (words: string[]) : TrackOptions * string[] =
        let args, rest = Command.takeGroup<TrackArguments> words
        options args, rest

    let help () : string =
        Command.groupHelp<TrackArguments> "READING TRACKS"
