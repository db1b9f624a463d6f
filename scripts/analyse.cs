// Loads tracks, a cooperative game and a strategic game, and analyses them as the commands do.
//   dotnet run scripts/analyse.cs
#:project ../src/Experiments.CSharp/Experiments.CSharp.csproj
#:property PublishAot=false

using GtFep.Experiments.Games;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Strategic;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

// As `gtfep data inspect`, on a file of simulated traffic.
Directory.CreateDirectory("results");
using (var file = File.Create("results/simulated-traffic.csv"))
{
    RoundaboutSimulator.Write(file, rows: 20_000, seed: 1);
}

var tracks = TrackReader.Read("results/simulated-traffic.csv");
Console.WriteLine($"{tracks.Summary.Tracks} simulated tracks, {tracks.Summary.MeanPresent:F1} at a time");

// As `gtfep game --index k-SII --beta 2 --out results/team-script`.
var team = GameFile.Read("data/games/team.csv");
var settings = new GameSettings { Index = InteractionIndex.KShapley, Beta = 2 };
var findings = new GameAnalysis(team, settings).RunWithFigures();
foreach (var (player, credit) in findings.Result.Shapley)
{
    Console.WriteLine($"{player}: {credit:F3}");
}

Console.WriteLine(Report.Save(findings, "results/team-script"));

// As `gtfep nash --beta 10 --default 2,2`.
var dilemma = NashAnalysis.Of(NfgGame.Read("data/games/dilemma.nfg"), beta: 10, defaults: [2, 2]);
Console.WriteLine($"ε = {dilemma.Epsilon:F3}, against a bound of {dilemma.Bound:F3}");
return dilemma.WithinBound ? 1 : 0;
