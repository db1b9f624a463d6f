using GtFep.Experiments.Commands;
using GtFep.Experiments.Studies;
using Spectre.Console;

namespace GtFep.Experiments.Reports;

/// <summary>The ledger on standard output.</summary>
internal static class TerminalLedger
{
    public static void Print(RunReport report)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings { Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect }
        );
        console.Profile.Width = Console.IsOutputRedirected || console.Profile.Width < 40 ? 140 : console.Profile.Width;
        foreach (var rows in report.Ledger.GroupBy(entry => entry.Row.Claim))
        {
            var claim = rows.Key;
            var theory = rows.First().Study.IsTheory;
            if (!theory)
            {
                console.Write(new Text($"{claim.Statement}\n", new Style(decoration: Decoration.Bold)));
                console.Write(
                    new Text(
                        $"{claim.Place}{(claim.Published.Length > 0 ? $". Published: {claim.Published}" : "")}\n",
                        new Style(decoration: Decoration.Dim)
                    )
                );
            }

            var grid = new Grid().AddColumn(new GridColumn().Width(14).PadLeft(2).PadRight(2)).AddColumn();
            foreach (var (row, study) in rows)
            {
                var colour = row.InFavour switch
                {
                    true => Color.Green,
                    false => Color.DarkOrange,
                    null => Color.Default,
                };
                grid.AddRow(
                    new Text(row.VerdictInWords, new Style(colour)),
                    new Text($"{(theory ? claim.Id : $"{study.ProtocolName}, {study.DataName}")}: {row.Measured}")
                );
            }

            console.Write(grid);
            console.Write(new Text(theory ? "" : "\n"));
        }
    }
}
