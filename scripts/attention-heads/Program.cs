// The 72 attention heads of MiniLM as the players of a game. docs/attention-heads.md explains it.
//   dotnet run --project scripts/attention-heads
using AttentionHeads;

switch (args)
{
    case []:
        if (!Checks.AllPass())
        {
            return 1;
        }

        Comparison.Run();
        return 0;
    case ["check"]:
        return Checks.AllPass() ? 0 : 1;
    case ["serve"]:
        Oracle.Serve();
        return 0;
    case ["players"]:
        Console.WriteLine(string.Join(',', Heads.Names));
        return 0;
    default:
        Console.Error.WriteLine(
            """
            With no argument, this checks the model and compares orders of pruning. Or give one of:
              check     only check the model
              serve     answer the requests of gtfep game --oracle
              players   print the names of the heads, for --players
            """
        );
        return 2;
}
