namespace GtFep.Cli

open System
open Argu
open GtFep.Experiments.Formats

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

    /// Only the command that is called builds its parsers, which keeps start-up short.
    let private parser<'Args when 'Args :> IArgParserTemplate> (name: string) =
        ArgumentParser.Create<'Args>(
            programName = $"gtfep {name}",
            usageStringCharacterWidth = 100,
            checkStructure = false
        )

    let private asksForHelp (words: string[]) =
        words |> Array.exists (fun word -> word = "--help" || word = "-h")

    /// Argu would take an unknown flag for a file, or for one more name in a list.
    let private parse<'Args when 'Args :> IArgParserTemplate> (name: string) (words: string[]) =
        let own = parser<'Args> name
        let flags = own.GetArgumentCases() |> List.collect _.CommandLineNames.Value

        match
            words
            |> Array.tryFind (fun word -> word.StartsWith "--" && not (List.contains word flags))
        with
        | Some word when word.Contains '=' ->
            raise (InputException $"{Words.Quote word} is not an option. Put a space between a flag and its value.")
        | Some word -> raise (InputException $"{Words.Quote word} is not an option. See 'gtfep {name} --help'.")
        | None -> own.ParseCommandLine words

    let private create<'Args when 'Args :> IArgParserTemplate> name summary example (moreHelp: unit -> string) run =
        let help () =
            Console.Out.WriteLine
                $"{summary}\n\n{(parser<'Args> name).PrintUsage()}{moreHelp ()}\nEXAMPLE:\n\n    {example}"

            0

        {
            Name = name
            Summary = summary
            Run = fun words -> if asksForHelp words then help () else run words
        }

    /// Declares a command.
    let define<'Args when 'Args :> IArgParserTemplate>
        (name: string)
        (summary: string)
        (example: string)
        (action: ParseResults<'Args> -> int)
        : Command =
        create<'Args> name summary example (fun () -> "") (parse<'Args> name >> action)

    /// Declares a command whose action also gets the words after the name, for a report to quote.
    let defineQuoting<'Args when 'Args :> IArgParserTemplate>
        (name: string)
        (summary: string)
        (example: string)
        (action: string[] -> ParseResults<'Args> -> int)
        : Command =
        create<'Args> name summary example (fun () -> "") (fun words -> action words (parse<'Args> name words))

    /// The help of a group of flags that several commands share.
    let groupHelp<'Group when 'Group :> IArgParserTemplate> (title: string) : string =
        let usage = (parser<'Group> "").PrintUsage()

        $"\n{title}"
        + usage[usage.IndexOf "OPTIONS:" + "OPTIONS".Length .. usage.LastIndexOf "    --help" - 1]

    /// Takes a group's flags out of the words, and returns the rest.
    let takeGroup<'Group when 'Group :> IArgParserTemplate> (words: string[]) : ParseResults<'Group> * string[] =
        let results = (parser<'Group> "").ParseCommandLine(words, ignoreUnrecognized = true)
        results, Array.ofList results.UnrecognizedCliParams

    /// Declares a command that also has shared flags, which `shared` takes out before the command's own are parsed.
    let defineWith<'Shared, 'Args when 'Args :> IArgParserTemplate>
        (shared: string[] -> 'Shared * string[], sharedHelp: unit -> string)
        (name: string)
        (summary: string)
        (example: string)
        (action: 'Shared -> ParseResults<'Args> -> int)
        : Command =
        create<'Args> name summary example sharedHelp (fun words ->
            let common, rest = shared words
            action common (parse<'Args> name rest))
