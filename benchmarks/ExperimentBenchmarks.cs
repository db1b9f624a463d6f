using System.Globalization;
using BenchmarkDotNet.Attributes;
using GtFep.Experiments.Driving;
using GtFep.Experiments.Flocking;
using GtFep.Experiments.Forecasting;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Benchmarks;

/// <summary>One β and one run of the paper's sweep, on simulated traffic of the size of its first file.</summary>
public class SweepBenchmarks
{
    private readonly Windows windows = Windows.Of(RoundaboutSimulator.Simulate(RoundaboutSimulator.SwissRows, 1));

    [GlobalSetup]
    public void OneThread() => MathNet.Numerics.Control.UseSingleThread();

    [Benchmark(Baseline = true)]
    public object PlainFit() => NoisyTraining.FitPlainly(windows.Train, PaperForecast.Spreads(2), new RandomStream(1));

    [Benchmark]
    public object FitAndScore() => PaperForecast.Score(windows.Train, windows.Test, [2], new RandomStream(1));
}

/// <summary>All 256 coalitions of eight scenes of eight vehicles.</summary>
public class SceneBenchmarks
{
    private readonly double[] betas = [.. Enumerable.Repeat(4.0, 8)];
    private readonly Mover[][] scenes;
    private readonly VelocityPrior prior;
    private readonly SceneBatch batch;

    public SceneBenchmarks()
    {
        MathNet.Numerics.Control.UseSingleThread();
        var train = Windows.Of(RoundaboutSimulator.Simulate(100_000, 1)).Train;
        (scenes, prior) = (new Scenes(train, 8).Draw(8, new RandomStream(1)), VelocityPrior.Of(train));
        batch = new SceneBatch(scenes, prior).Read(betas, new RandomStream(2));
    }

    [Benchmark(Baseline = true)]
    public double Plain() =>
        scenes.Sum(scene =>
        {
            var readings = Array.ConvertAll(scene, mover => mover.Velocity);
            return Enumerable
                .Range(0, 256)
                .Sum(mask => prior.Value(scene, readings, betas, Coalition.FromMask((ulong)mask)));
        });

    [Benchmark]
    public object Tuned() => batch.Play(betas).Game;
}

/// <summary>The paper's flock: 100 agents in a box of 20 for 500 steps, at β = 4. The cost follows how it clusters, so ten seeds are averaged.</summary>
public class FlockBenchmarks
{
    private const int Seeds = 10;
    private readonly FlockSettings settings = new(100, 20, 500, 0.1);
    private readonly double[] betas = [.. Enumerable.Repeat(4.0, 100)];

    [Benchmark(Baseline = true)]
    public object Plain()
    {
        var (start, random) = (new FlockEnvironment(settings), new RandomStream(0));
        start.Reset(0);
        return Enumerable
            .Range(0, settings.Steps)
            .Aggregate(start.Birds.ToArray(), (birds, _) => PlainFlock.Step(birds, betas, settings, random));
    }

    [Benchmark(OperationsPerInvoke = Seeds)]
    public double Tuned() =>
        Enumerable
            .Range(0, Seeds)
            .Sum(seed => FlockEpisode.Run(settings, betas, 100, new RandomStream((ulong)seed)).Order);
}

/// <summary>Ten steps of ever larger flocks at the paper's density.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class FlockScaleBenchmarks
{
    [Params(10_000, 100_000, 1_000_000)]
    public int Agents { get; set; }

    [Benchmark]
    public double TenSteps() =>
        FlockEpisode
            .Run(
                new(Agents, Math.Sqrt(4.0 * Agents), 10, 0.1),
                [.. Enumerable.Repeat(4.0, Agents)],
                1,
                new RandomStream(1)
            )
            .Order;
}

/// <summary>One learning episode of ten vehicles. The code is plain already, so it has no tuned twin.</summary>
public class ControlBenchmarks
{
    private readonly QLearners learners = new(
        new RoadEnvironment(Traffic.From(RoundaboutSimulator.Simulate(100_000, 1), 10), 4)
    );
    private readonly RandomStream random = new(1);

    [Benchmark]
    public double Episode() => learners.Learn(random);
}

/// <summary>Reading, checking and indexing a file of the Swiss size and layout, and one ten times as long.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class ReadBenchmarks
{
    private readonly string path = Path.GetTempFileName();

    [Params(RoundaboutSimulator.SwissRows, 10 * RoundaboutSimulator.SwissRows)]
    public int Rows { get; set; }

    [GlobalSetup]
    public void Write()
    {
        using var file = File.Create(path);
        RoundaboutSimulator.Write(file, Rows, 1);
    }

    [GlobalCleanup]
    public void Remove() => File.Delete(path);

    /// <summary>Splits and groups the rows, with no checks and no projection.</summary>
    [Benchmark(Baseline = true)]
    public object Plain() =>
        File.ReadLines(path)
            .Skip(1)
            .Select(line => line.Split(','))
            .ToLookup(
                row => row[0],
                row =>
                    (
                        double.Parse(row[2], CultureInfo.InvariantCulture),
                        double.Parse(row[3], CultureInfo.InvariantCulture),
                        TimeSpan.Parse(row[4], CultureInfo.InvariantCulture)
                    )
            );

    [Benchmark]
    public object Reader() => TrackReader.Read(path);
}
