using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GtFep.Theory;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace GtFep.Experiments.Driving;

/// <summary>
/// The Gaussian draws of one episode on a road, in rows with an entry for each vehicle. Two rows start the vehicles.
/// Then each step has a row for each number observed, and one that disturbs the next move.
/// </summary>
internal sealed class RoadNoise(int vehicles, RecentDraws<double> recent)
{
    private const int RowsToStart = 2;
    private const int RowsPerStep = RoadObservation.Size + 1;

    private double[] rows = [];

    public void Reset(ulong seed)
    {
        var count = (RowOf(Traffic.Steps + 1) * vehicles) + Lanes.Count;
        rows = recent.Of(seed, count, draws => Draw(new RandomStream(seed), draws));
    }

    // Each of these gives the draws of eight vehicles, from the first on.
    public Lanes StartOffset(int first) => At(row: 0, first);

    public Lanes StartSpeed(int first) => At(row: 1, first);

    /// <param name="step">The steps done.</param>
    /// <param name="number">As in <see cref="RoadObservation"/>.</param>
    /// <param name="first">The first vehicle.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes OfReading(int step, int number, int first) => At(RowOf(step) + number, first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes OfMoveTo(int step, int first) => At(RowOf(step) - 1, first);

    private static int RowOf(int step) => RowsToStart + (step * RowsPerStep);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes At(int row, int first) => Vector512.Create(rows, (row * vehicles) + first);

    private void Draw(RandomStream random, double[] draws)
    {
        Span<double> byVehicle = stackalloc double[RoadObservation.Size * vehicles];
        random.FillGaussian(draws);
        TurnIntoRows(draws.AsSpan(0, RowsToStart * vehicles), byVehicle);
        for (var step = 0; step <= Traffic.Steps; step++)
        {
            TurnIntoRows(draws.AsSpan(RowOf(step) * vehicles, RoadObservation.Size * vehicles), byVehicle);
        }
    }

    /// <summary>The stream gives one vehicle all its numbers before the next.</summary>
    private void TurnIntoRows(Span<double> draws, Span<double> byVehicle)
    {
        draws.CopyTo(byVehicle);
        var next = 0;
        for (var vehicle = 0; vehicle < vehicles; vehicle++)
        {
            for (var place = vehicle; place < draws.Length; place += vehicles)
            {
                draws[place] = byVehicle[next];
                next++;
            }
        }
    }
}
