// Runs an experiment with typed settings, reads its typed findings, and saves a chart and the report.
//   dotnet run scripts/sweep.cs               on simulated traffic
//   dotnet run scripts/sweep.cs tracks.csv    on your own tracks
#:project ../src/Experiments.CSharp/Experiments.CSharp.csproj
#:property PublishAot=false

using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using Plotly.NET;

var warnings = new Progress<Notice>(notice =>
{
    if (notice.Kind == NoticeKind.Warning)
    {
        Console.Error.WriteLine(notice);
    }
});
var recording = args is [var path] ? Recording.Load(path, progress: warnings) : Recording.Simulated();

var settings = new SweepSettings { Runs = 20, Tau = 4 };
var run = Catalogue.Sweep.Run(settings, recording, progress: warnings);
Console.WriteLine($"{recording.Name}: {run.Findings.Curve.ShapeInWords}");
Console.WriteLine($"Report: {Report.Save(run)}");

var chart = run.Findings.Figures[0].ToChart();
File.WriteAllText("results/credit.html", GenericChart.toEmbeddedHTML(chart));
Console.WriteLine($"Chart: {Path.GetFullPath("results/credit.html")}");
