module internal GtFep.Cli.GameCommands

let commands: Command list = []
