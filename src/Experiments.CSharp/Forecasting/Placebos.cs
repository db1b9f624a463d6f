using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Forecasting;

/// <summary>Stand-ins for a recording. What they show too belongs to the model, and not to the recording.</summary>
internal static class Placebos
{
    private const int MostParked = 2048;

    /// <summary>Windows at even intervals, in which each individual stays where it was last seen.</summary>
    public static Windows Parked(Windows windows) =>
        new(Parked(windows.Train), Parked(windows.Validation), Parked(windows.Test));

    /// <summary>The same places, with straight-line velocities drawn independently from the prior.</summary>
    public static Mover[][] Independent(Mover[][] scenes, VelocityPrior prior, RandomStream random)
    {
        Mover Simulated(Mover mover)
        {
            var velocity = Math.Sqrt(prior.Variance) * new Point(random.NextGaussian(), random.NextGaussian());
            return mover with { Velocity = velocity, Onward = prior.Persistence * velocity };
        }

        return Array.ConvertAll(scenes, scene => Array.ConvertAll(scene, Simulated));
    }

    private static Window[] Parked(Window[] windows)
    {
        var count = Math.Min(MostParked, windows.Length);
        return [.. Enumerable.Range(0, count).Select(index => Parked(windows[(long)index * windows.Length / count]))];
    }

    private static Window Parked(Window window)
    {
        static Point[] Still(Point place) => [.. Enumerable.Repeat(place, Window.Length)];
        var asWritten = window.AsWritten[TrackSet.Past - 1];
        var segment = new Segment(window.Segment.Track, window.Step, Still(window.Now), Still(asWritten));
        return new Window(segment, window.Step);
    }
}
