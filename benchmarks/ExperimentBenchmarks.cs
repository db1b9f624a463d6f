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
    private const int Vehicles = 8;

    private readonly double[] betas = [.. Enumerable.Repeat(4.0, Vehicles)];
    private readonly Mover[][] scenes;
    private readonly VelocityPrior prior;
    private readonly SceneGames batch;

    public SceneBenchmarks()
    {
        MathNet.Numerics.Control.UseSingleThread();
        var train = Windows.Of(RoundaboutSimulator.Simulate(100_000, 1)).Train;
        scenes = new Scenes(train, Vehicles).Draw(SceneBatch.Width, new RandomStream(1));
        prior = VelocityPrior.Of(train);
        batch = new SceneBatch(scenes, prior).Read(betas, new RandomStream(2));
    }

    [Benchmark(Baseline = true)]
    public double Plain() => scenes.Sum(SumOfPlainValues);

    [Benchmark]
    public object Tuned() => batch.Play(betas).Game;

    private double SumOfPlainValues(Mover[] scene)
    {
        var readings = Array.ConvertAll(scene, mover => mover.Velocity);
        var coalitions = Enumerable.Range(0, 1 << Vehicles).Select(mask => Coalition.FromMask((ulong)mask));
        return coalitions.Sum(coalition => prior.Value(scene, readings, betas, coalition));
    }
}

/// <summary>
/// The paper's flock: 100 agents in a box of 20 for 500 steps, at β = 4. The cost follows how it clusters, so ten
/// seeds are averaged.
/// </summary>
public class FlockBenchmarks
{
    private const int Seeds = 10;
    private const int Agents = 100;

    private readonly FlockSettings settings = new(Agents, Box: 20, Steps: 500, Noise: 0.1);
    private readonly double[] betas = [.. Enumerable.Repeat(4.0, Agents)];

    [Benchmark(Baseline = true)]
    public object Plain()
    {
        var start = new FlockEnvironment(settings);
        start.Reset(0);
        var birds = start.Birds.ToArray();
        var random = new RandomStream(0);
        for (var step = 0; step < settings.Steps; step++)
        {
            birds = PlainFlock.Step(birds, betas, settings, random);
        }

        return birds;
    }

    [Benchmark(OperationsPerInvoke = Seeds)]
    public double Tuned() => Enumerable.Range(0, Seeds).Sum(Order);

    private double Order(int seed) =>
        FlockEpisode.Run(settings, betas, measured: 100, new RandomStream((ulong)seed)).Order;
}

/// <summary>Ten steps of ever larger flocks at the paper's density.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class FlockScaleBenchmarks
{
    private const double AreaPerAgent = 4;

    [Params(10_000, 100_000, 1_000_000)]
    public int Agents { get; set; }

    [Benchmark]
    public double TenSteps()
    {
        var settings = new FlockSettings(Agents, Box: Math.Sqrt(AreaPerAgent * Agents), Steps: 10, Noise: 0.1);
        double[] betas = [.. Enumerable.Repeat(4.0, Agents)];
        return FlockEpisode.Run(settings, betas, measured: 1, new RandomStream(1)).Order;
    }
}

/// <summary>One learning episode of ten vehicles, with fresh noise.</summary>
public class ControlBenchmarks
{
    private readonly RandomStream random = new(1);
    private readonly QLearners learners;

    public ControlBenchmarks()
    {
        var traffic = Traffic.From(RoundaboutSimulator.Simulate(100_000, 1), vehicles: 10);
        learners = new QLearners(new RoadEnvironment(traffic, tau: 4));
    }

    [Benchmark]
    public double Episode() => learners.Learn(random.NextBits());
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
    public object Plain()
    {
        var rows = File.ReadLines(path).Skip(1).Select(line => line.Split(','));
        return rows.ToLookup(row => row[0], Parse);
    }

    [Benchmark]
    public object Reader() => TrackReader.Read(path);

    private static Fix Parse(string[] row)
    {
        var x = double.Parse(row[2], CultureInfo.InvariantCulture);
        var y = double.Parse(row[3], CultureInfo.InvariantCulture);
        var time = TimeSpan.Parse(row[4], CultureInfo.InvariantCulture);
        return new Fix(x, y, time);
    }

    private readonly record struct Fix(double X, double Y, TimeSpan Time);
}
