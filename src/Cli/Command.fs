namespace GtFep.Cli

open System
open Argu

/// One command of the tool. `Run` takes the words after the name and returns the exit code.
type internal Command =
    {
        Name: string
        Summary: string
        Run: string[] -> int
    }

[<RequireQualifiedAccess>]
module internal Command =

    [<Literal>]
    let DefaultSeed = 1UL

    /// Declares a command. Only the command that is called builds its parser, which keeps start-up short.
    let define<'Args when 'Args :> IArgParserTemplate>
        (name: string)
        (summary: string)
        (example: string)
        (action: ParseResults<'Args> -> int)
        : Command =
        let run (words: string[]) =
            let parser =
                ArgumentParser.Create<'Args>(
                    programName = $"gtfep {name}",
                    usageStringCharacterWidth = 100,
                    checkStructure = false
                )

            if words |> Array.exists (fun word -> word = "--help" || word = "-h") then
                Console.Out.WriteLine $"{summary}\n\n{parser.PrintUsage()}\nEXAMPLE:\n\n    {example}"
                0
            else
                action (parser.ParseCommandLine words)

        {
            Name = name
            Summary = summary
            Run = run
        }
