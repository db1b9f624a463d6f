// An experiment of your own, with threads, resuming, shards and the report.
//   dotnet run scripts/own-experiment.cs
#:project ../src/Experiments.CSharp/Experiments.CSharp.csproj
#:property PublishAot=false

using GtFep.Experiments.Findings;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;

var experiment = new OneSensor();
var settings = new SensorSettings { Tau = 4 };
var folder = Directory.CreateTempSubdirectory("one-sensor-").FullName;

// Each shard could run on a machine of its own. The same call resumes one that was interrupted.
string[] shards = [Path.Combine(folder, "shard-1"), Path.Combine(folder, "shard-2")];
foreach (var (index, shard) in shards.Index())
{
    Runner.RunShard(
        [experiment.Study(settings)],
        new Shard(index + 1, shards.Length),
        new RunOptions { Folder = shard }
    );
}

var merged = experiment.Open(shards);
Console.WriteLine(merged.Findings.Curve.ShapeInWords);
Console.WriteLine($"Report: {Report.Save(merged)}");
Directory.Delete(folder, recursive: true);

var atOnce = experiment.Run(settings, options: new RunOptions { Threads = 1 });
return Report.ToJson(atOnce) == Report.ToJson(merged) ? 0 : 1;

internal sealed record SensorSettings
{
    [Setting("independent readings", Least = 2)]
    public int Runs { get; init; } = 2000;

    [Setting("the sensor's true precision", Least = 1e-6)]
    public double Tau { get; init; } = 1;

    public IReadOnlyList<double> Betas { get; init; } = [1, 2, 4, 8, 16];
}

internal sealed record SensorCell(double[] Scores);

internal sealed class OneSensor : Experiment<SensorSettings, SensorCell, CurveFindings>
{
    public override string Name => "one-sensor";

    public override string Title => "One sensor";

    public override string Method => "The log score of one reading of precision τ, for a sensor that assumes β.";

    protected override CellPlan<SensorCell> Plan(SensorSettings settings, StudyInputs inputs) =>
        new(settings.Runs, run => Score(settings, inputs.Random.Split(run).NextGaussian()));

    protected override CurveFindings Judge(FinishedStudy<SensorSettings, SensorCell> study)
    {
        var curve = new PrecisionCurve(study.Settings.Betas, study.Columns(cell => cell.Scores), study.Random);
        var claim = new Claim("peak-at-tau", "A lone sensor's log score peaks at its true precision.");
        return new CurveFindings
        {
            Curve = curve,
            Ledger = [new LedgerRow(claim, curve.ShapeInWords, Verdicts.PeakNear(study.Settings.Tau, curve))],
            Exhibits = [curve.Draw("Score against precision", "log score")],
        };
    }

    private static SensorCell Score(SensorSettings settings, double standardError)
    {
        var squaredError = standardError * standardError / settings.Tau;
        return new SensorCell([.. settings.Betas.Select(beta => (Math.Log(beta) - (beta * squaredError)) / 2)]);
    }
}
