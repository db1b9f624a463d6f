using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Forecasting;

/// <summary>The game that a batch of scenes makes, and the grand coalition's mean forecast error.</summary>
internal readonly record struct SceneOutcome(Game Game, double Error);

/// <summary>The grand coalition's value, and its mean forecast error.</summary>
internal readonly record struct TeamOutcome(double Value, double Error);

/// <summary>
/// The forecasting game on a batch of scenes. Eight scenes share a vector, and coalitions are visited depth first, so
/// that each costs one update of its parent. Not safe to share between threads.
/// </summary>
/// <param name="scenes">They are of one size, and their number is a multiple of <see cref="Width"/>.</param>
internal abstract class SceneGames(Mover[][] scenes)
{
    /// <summary>The scenes in one block, each in a lane of its own.</summary>
    public const int Width = PointLanes.Width;

    /// <summary>
    /// By block, mover and horizon, the way that the mover really goes. It is laid out when first needed.
    /// </summary>
    private PointLanes[]? travelled;

    protected Mover[][] Scenes => scenes;

    /// <summary>The movers in each scene.</summary>
    protected int Size { get; } = scenes[0].Length;

    protected int Blocks => scenes.Length / Width;

    /// <summary>Each coalition's unscaled value, summed over the blocks.</summary>
    protected Lanes[] Sums { get; } = new Lanes[1 << scenes[0].Length];

    /// <summary>Takes new readings, with each mover's true precision.</summary>
    public abstract SceneGames Read(double[] taus, RandomStream random);

    /// <summary>The game at these assumed precisions, and the grand coalition's mean forecast error.</summary>
    public SceneOutcome Play(double[] betas)
    {
        Array.Clear(Sums);
        return Outcome(Search(betas, required: 0, withError: true));
    }

    /// <summary>The game of <see cref="Play"/> alone.</summary>
    public Game GameAt(double[] betas)
    {
        Array.Clear(Sums);
        return Outcome(Search(betas, required: 0, withError: false)).Game;
    }

    /// <summary>What <see cref="Play"/> gives the grand coalition, without the work of the others.</summary>
    public TeamOutcome PlayTogether(double[] betas)
    {
        Sums[^1] = Lanes.Zero;
        var error = Search(betas, required: Size, withError: true);
        return new TeamOutcome(MeanValue(Sums[^1]), error);
    }

    /// <summary>
    /// <see cref="Play"/> for each β of the first mover. The coalitions without that mover are valued only once.
    /// </summary>
    public SceneOutcome[] SweepFirst(IReadOnlyList<double> ofFirst, double[] ofOthers, bool withErrors)
    {
        SceneOutcome At(double beta, int turn)
        {
            for (var withFirst = 1; withFirst < Sums.Length; withFirst += 2)
            {
                Sums[withFirst] = Lanes.Zero;
            }

            return Outcome(Search([beta, .. ofOthers], required: turn == 0 ? 0 : 1, withErrors));
        }

        Array.Clear(Sums);
        return [.. ofFirst.Select(At)];
    }

    /// <summary>In a fixed order, so that the sum is the same at every vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static double SumOfLanes(Lanes v) => v[0] + v[1] + v[2] + v[3] + v[4] + v[5] + v[6] + v[7];

    /// <summary>One axis of <see cref="Mover.Saved"/>, without the factors that every coalition shares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Lanes Saved(Lanes estimate, Lanes truth, Lanes persistence) =>
        estimate * (truth + truth - (persistence * estimate));

    /// <summary>
    /// Adds to the sums of all coalitions that hold the first so many movers, and of some smaller ones on the way.
    /// Returns the grand coalition's mean forecast error, or NaN if that is not wanted.
    /// </summary>
    protected abstract double Search(double[] betas, int required, bool withError);

    protected abstract double MeanValue(Lanes sum);

    /// <summary><see cref="Mover.Error"/> of one mover in each scene of a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected Lanes Errors(int block, int mover, Lanes forecastX, Lanes forecastY)
    {
        travelled ??= WaysTravelled();
        var sum = Lanes.Zero;
        var ahead = 0.0;
        foreach (ref var way in travelled.AsSpan(((block * Size) + mover) * TrackSet.Future, TrackSet.Future))
        {
            ahead++;
            var missX = way.X - (ahead * forecastX);
            var missY = way.Y - (ahead * forecastY);
            sum += Vector512.Sqrt((missX * missX) + (missY * missY));
        }

        return sum / TrackSet.Future;
    }

    private PointLanes[] WaysTravelled()
    {
        var ways = new PointLanes[Blocks * Size * TrackSet.Future];
        for (var scene = 0; scene < scenes.Length; scene++)
        {
            var (block, lane) = Math.DivRem(scene, Width);
            for (var mover = 0; mover < Size; mover++)
            {
                var own = scenes[scene][mover];
                var future = own.Window.Positions[TrackSet.Past..];
                for (var step = 0; step < future.Length; step++)
                {
                    ways[(((block * Size) + mover) * TrackSet.Future) + step].Put(lane, future[step] - own.Place);
                }
            }
        }

        return ways;
    }

    private SceneOutcome Outcome(double error) => new(Game.Adopt(Array.ConvertAll(Sums, MeanValue)), error);
}
