using GtFep.Experiments.Trajectories;
using GtFep.Theory;

namespace GtFep.Experiments.Forecasting;

/// <summary>One individual in a scene. Velocities are per step.</summary>
/// <param name="Velocity">The least-squares slope of its ten past positions.</param>
/// <param name="Onward">The constant velocity that best fits its five future positions.</param>
internal sealed record Mover(Window Window, Point Velocity, Point Onward)
{
    /// <summary>Σ(t − t̄)² over ten readings: a slope is this many times as precise as one reading.</summary>
    public const double SlopePrecision = 82.5;

    /// <summary>The mean of h² over the five horizons.</summary>
    public const double HorizonSquare = 11;

    public static Mover Of(Window window)
    {
        Point past = default,
            future = default;
        for (var i = 0; i < Window.Length; i++)
        {
            var offset = window.Positions[i] - window.Now;
            past += i < TrackSet.Past ? (i - 4.5) / SlopePrecision * offset : default;
            future +=
                i < TrackSet.Past ? default : (i - TrackSet.Past + 1) / (TrackSet.Future * HorizonSquare) * offset;
        }

        return new Mover(window, past, future);
    }

    /// <summary>The mean squared error that forecasting this velocity saves against "stays where it is".</summary>
    public double Saved(Point forecast) => HorizonSquare * ((2 * Onward.Dot(forecast)) - forecast.Dot(forecast));

    /// <summary>The mean distance from that forecast to the truth.</summary>
    public double Error(Point forecast)
    {
        var sum = 0.0;
        for (var ahead = 1; ahead <= TrackSet.Future; ahead++)
        {
            sum += (Window.Positions[TrackSet.Past - 1 + ahead] - Window.Now - (ahead * forecast)).Length;
        }

        return sum / TrackSet.Future;
    }

    public double DistanceTo(Mover other) => (Window.Now - other.Window.Now).Length;
}

/// <summary>Draws scenes: one individual, then its nearest neighbours at the same step, nearest first.</summary>
internal sealed class Scenes
{
    private readonly ArraySegment<Window>[] companyOf;

    /// <param name="windows">In order of step.</param>
    /// <param name="most">Scenes have this size if half the windows have that much company, and are smaller if not.</param>
    public Scenes(Window[] windows, int most)
    {
        var company = new List<ArraySegment<Window>>(windows.Length);
        for (var (start, end) = (0, 0); start < windows.Length; start = end)
        {
            while (end < windows.Length && windows[end].Step == windows[start].Step)
            {
                end++;
            }

            company.AddRange(Enumerable.Repeat(new ArraySegment<Window>(windows, start, end - start), end - start));
        }

        Size = Math.Min(most, company.Select(group => group.Count).Order().ElementAt(company.Count / 2));
        companyOf = [.. company.Where(group => group.Count >= Size)];
    }

    public int Size { get; }

    public Mover[] Draw(RandomStream random)
    {
        var present = companyOf[random.NextInt(companyOf.Length)];
        var focal = present[random.NextInt(present.Count)];
        return
        [
            .. present
                .OrderBy(other => ReferenceEquals(other.Segment, focal.Segment) ? -1 : (other.Now - focal.Now).Length)
                .Take(Size)
                .Select(Mover.Of),
        ];
    }

    public Mover[][] Draw(int count, RandomStream random) => [.. Enumerable.Range(0, count).Select(_ => Draw(random))];
}
