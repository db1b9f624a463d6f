module internal GtFep.Cli.Program

open System
open Argu
open GtFep.Experiments.Commands
open GtFep.Experiments.Formats

let private allCommands () =
    RunCommands.commands ()
    @ ClaimCommands.commands ()
    @ GameCommands.commands ()
    @ DataCommands.commands ()

let private overview (commands: Command list) =
    let lines = commands |> List.map (fun c -> $"    %-15s{c.Name}{c.Summary}")

    "gtfep: credit assignment and precision among cooperating agents.\n\nCOMMANDS:\n\n"
    + String.Join("\n", lines)
    + "\n\nEXAMPLE:\n\n    gtfep reproduce\n\nEvery command has --help."

let private dispatch (words: string[]) =
    let commands = allCommands ()

    let matches (command: Command) =
        let name = command.Name.Split ' '

        if Array.truncate name.Length words = name then
            Some(command, words[name.Length ..])
        else
            None

    match List.tryPick matches commands, words with
    | Some(command, rest), _ ->
        try
            command.Run rest
        with :? ArguParseException as error ->
            let cause = error.Message.Split('\n').[0].Replace("ERROR: ", "").Trim()

            let hint =
                if cause.Contains "must be followed by" then
                    " Write numbers as 0.5, and counts and seeds as plain digits."
                elif cause.Contains "unrecognized" && Array.contains "--data" rest then
                    " Repeat --data before each file."
                else
                    ""

            raise (InputException $"{cause}{hint} See 'gtfep {command.Name} --help'.")
    | None, ([||] | [| "data" |]) ->
        Console.Error.WriteLine(overview commands)
        2
    | None, ([| "--help" | "-h" | "help" |] | [| "data"; "--help" | "-h" |]) ->
        Console.Out.WriteLine(overview commands)
        0
    | None, [| "--version" |] ->
        Console.Out.WriteLine CodeVersion.Current
        0
    | None, _ ->
        let names = String.Join(", ", commands |> List.map _.Name)
        raise (InputException $"'{words[0]}' is not a command. The commands are: {names}.")

/// Argu takes longer to start than a small game takes to solve, so a file with no flag but --json goes round it.
let private run (words: string[]) =
    match words with
    | [| "game"; file |]
    | [| "game"; file; "--json" |] when not (file.StartsWith '-') -> GameCommands.inFile file (words.Length = 3)
    | _ -> dispatch words

[<EntryPoint>]
let main (words: string[]) : int =
    if words.Length > 0 && words[0] = "game" then
        Rehearsal.OfGame()

    Terminal.Open()

    let fail (code: int) (error: exn) =
        Console.Error.WriteLine $"gtfep: {error.Message}"
        code

    try
        run words
    with
    | :? InputException as error -> fail 2 error
    | :? ArgumentException as error -> fail 2 error
    | error when (error.GetBaseException() :? OutOfMemoryException) -> fail 1 (exn (MemoryNeed.Exhausted()))
    | error -> fail 1 error
