using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using static GtFep.Experiments.Forecasting.PointLanes;

namespace GtFep.Experiments.Forecasting;

/// <summary>Windows in blocks of eight, laid out so that a predictor scores a block at a time.</summary>
internal sealed class WindowBatch
{
    private static readonly ConditionalWeakTable<Window[], WindowBatch> Known = [];

    /// <summary>By block and position, in the file's own coordinates.</summary>
    private readonly PointLanes[] positions;

    public WindowBatch(Window[] windows)
    {
        Count = windows.Length;
        positions = new PointLanes[Blocks * Window.Length];
        for (var index = 0; index < windows.Length; index++)
        {
            var block = positions.AsSpan(index / Width * Window.Length, Window.Length);
            PutInLane(block, index % Width, windows[index].AsWritten);
        }
    }

    public int Count { get; }

    public int Blocks => (Count + Width - 1) / Width;

    /// <summary>The windows are laid out once, however many callers ask.</summary>
    public static WindowBatch Of(Window[] windows) => Known.GetValue(windows, key => new WindowBatch(key));

    /// <summary>Only the last block may hold fewer than eight.</summary>
    public int CountIn(int block) => Math.Min(Width, Count - (block * Width));

    public ReadOnlySpan<PointLanes> Block(int block) => positions.AsSpan(block * Window.Length, Window.Length);

    /// <summary>Standard normal noise for the past positions of one block, drawn window after window.</summary>
    public void DrawNoise(int block, RandomStream random, Span<PointLanes> noise)
    {
        Span<Point> drawn = stackalloc Point[TrackSet.Past];
        for (var lane = 0; lane < CountIn(block); lane++)
        {
            random.FillGaussian(MemoryMarshal.Cast<Point, double>(drawn));
            PutInLane(noise, lane, drawn);
        }
    }

    /// <summary>The noise of every block in turn.</summary>
    public PointLanes[] DrawNoise(RandomStream random, PointLanes[]? reused = null)
    {
        var noise = reused ?? new PointLanes[Blocks * TrackSet.Past];
        for (var block = 0; block < Blocks; block++)
        {
            DrawNoise(block, random, noise.AsSpan(block * TrackSet.Past, TrackSet.Past));
        }

        return noise;
    }

    private static void PutInLane(Span<PointLanes> block, int lane, ReadOnlySpan<Point> points)
    {
        for (var position = 0; position < points.Length; position++)
        {
            block[position].Put(lane, points[position]);
        }
    }
}
