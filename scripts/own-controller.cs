// Enters a controller of your own in a contest. The settings of adapt, control and flock-adapt take entrants too.
//   dotnet run scripts/own-controller.cs
#:project ../src/Experiments.CSharp/Experiments.CSharp.csproj
#:property PublishAot=false

using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Theory;

var climber = new Entrant("climber", (range, _) => new Climber(range, range.Initial, Factor: 1.1, double.NaN));
var run = Catalogue.Track.Run(new TrackSettings { Runs = 8, Entrants = [climber] });
foreach (var (name, regret) in run.Findings.Scenarios["benchmark"].OrderBy(entry => entry.Value.Mean))
{
    Console.WriteLine($"{name, -20} regret {regret.Mean:F3} [{regret.Low:F3}, {regret.High:F3}]");
}

Console.WriteLine($"Report: {Report.Save(run)}");

/// <summary>Moves β by a constant factor, and turns round when credit falls.</summary>
internal sealed record Climber(PrecisionRange Range, double Estimate, double Factor, double LastCredit) : IController
{
    public double Propose() => Estimate;

    public IController Observe(double credit)
    {
        var factor = credit < LastCredit ? 1 / Factor : Factor;
        return new Climber(Range, Range.Clamp(Estimate * factor), factor, credit);
    }
}
