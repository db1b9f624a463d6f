module internal GtFep.Cli.ClaimCommands

let commands: Command list = []
