using System.Security.Cryptography;
using GtFep.Experiments.Formats;
using GtFep.Theory;

namespace GtFep.Experiments.Trajectories;

/// <summary>
/// Simulated roundabout traffic in the layout of the paper's Swiss files. Vehicles arrive at random, follow each
/// other by the intelligent driver model, and yield to the ring until a gap opens.
/// </summary>
public static class RoundaboutSimulator
{
    /// <summary>The size of the paper's first file.</summary>
    public const int SwissRows = 435_732;

    /// <summary>The most rows that one simulation gives.</summary>
    public const int MaxRows = 10_000_000;

    /// <summary>The recording starts at eight in the morning.</summary>
    private const int StartInHundredths = 8 * 60 * 60 * 100;

    private const double SignatureTolerance = 1e-8;
    private static readonly LocalProjection Site = new(new Point(8.0, 47.5));

    /// <summary>Writes exactly <paramref name="rows"/> rows of CSV, in time order, below the header.</summary>
    public static void Write(Stream output, int rows, ulong seed)
    {
        var file = new SwissFile(output.Write);
        Drive(Checked(rows), seed, file.Add);
        file.Finish();
    }

    /// <summary>The same traffic as <see cref="Write"/> gives, already read.</summary>
    public static TrackSet Simulate(int rows, ulong seed)
    {
        var recorded = new SwissRow[Checked(rows)];
        var filled = 0;
        Drive(rows, seed, row => recorded[filled++] = row);
        var hashing = Task.Run(() => HashOfFile(recorded));
        var read = TrackRows.InSwissLayout("simulated roundabout", ByVehicle(recorded));
        return TrackAssembler.Assemble(read, sha256: "") with { Sha256 = hashing.Result };
    }

    /// <summary>The first vehicle always starts on one spot, by which a saved file is known to be simulated.</summary>
    internal static bool IsSignature(Point degrees)
    {
        var firstSpot = Site.ToDegrees(new RoundaboutRoute(Arm: 0, Quarters: 1).At(0));
        return (degrees - firstSpot).Length < SignatureTolerance;
    }

    private static int Checked(int rows) =>
        rows is >= 1 and <= MaxRows
            ? rows
            : throw new InputException($"--rows must be from 1 to {MaxRows}, but is {rows}.");

    /// <summary>The text is made only for its hash, by which a run knows its data.</summary>
    private static string HashOfFile(SwissRow[] rows)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var file = new SwissFile(hash.AppendData);
        Array.ForEach(rows, file.Add);
        file.Finish();
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static List<int> CountsByVehicle(SwissRow[] rows)
    {
        var counts = new List<int>();
        foreach (var row in rows)
        {
            if (row.Id > counts.Count)
            {
                counts.Add(0);
            }

            counts[row.Id - 1]++;
        }

        return counts;
    }

    private static List<List<TrackRow>> ByVehicle(SwissRow[] rows)
    {
        var tracks = CountsByVehicle(rows).ConvertAll(count => new List<TrackRow>(count));
        var line = 1;
        foreach (var row in rows)
        {
            line++;
            tracks[row.Id - 1].Add(new TrackRow(row.Seconds, row.Degrees, Source: 0, line));
        }

        return tracks;
    }

    private static void Drive(int rows, ulong seed, Action<SwissRow> record)
    {
        var traffic = new RoundaboutTraffic(new RandomStream(seed).Split("roundabout"));
        var remaining = rows;
        for (var frame = 0L; remaining > 0; frame++)
        {
            var hundredths = StartInHundredths + (int)Math.Round(frame * 100.0 / RoundaboutTraffic.Hertz);
            var vehicles = traffic.Vehicles;
            for (var index = 0; index < Math.Min(vehicles.Count, remaining); index++)
            {
                var vehicle = vehicles[index];
                var degrees = Site.ToDegrees(vehicle.Route.At(vehicle.Travelled));
                record(SwissRow.Rounded(vehicle.Id, vehicle.Type, degrees, hundredths));
            }

            remaining -= vehicles.Count;
            traffic.Advance();
        }
    }
}
