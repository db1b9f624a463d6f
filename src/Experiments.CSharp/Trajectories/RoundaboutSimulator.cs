using System.Globalization;
using System.Text;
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

    private const int BufferLength = 1 << 16;
    private const int DegreeDecimals = 8;
    private const double SignatureTolerance = 1e-8;
    private static readonly LocalProjection Site = new(new Point(8.0, 47.5));
    private static readonly TimeOnly StartOfRecording = new(8, 0);
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>Writes exactly <paramref name="rows"/> rows of CSV, in time order, below the header.</summary>
    public static void Write(Stream output, int rows, ulong seed)
    {
        if (rows is < 1 or > MaxRows)
        {
            throw new InputException($"--rows must be from 1 to {MaxRows}, but is {rows}.");
        }

        using var writer = new StreamWriter(output, Utf8, BufferLength, leaveOpen: true);
        writer.Write("track_id,type,lon,lat,time\n");
        var traffic = new RoundaboutTraffic(new RandomStream(seed).Split("roundabout"));
        var remaining = rows;
        for (var frame = 0L; remaining > 0; frame++)
        {
            var clock = ClockAt(frame);
            foreach (var vehicle in traffic.Vehicles.Take(remaining))
            {
                writer.Write(Row(vehicle, clock));
            }

            remaining -= traffic.Vehicles.Count;
            traffic.Advance();
        }
    }

    /// <summary>The same traffic as <see cref="Write"/> gives, already read.</summary>
    public static TrackSet Simulate(int rows, ulong seed)
    {
        using var text = new MemoryStream();
        Write(text, rows, seed);
        return TrackReader.Parse("simulated roundabout", text.ToArray());
    }

    /// <summary>The first vehicle always starts on one spot, by which a saved file is known to be simulated.</summary>
    internal static bool IsSignature(Point degrees)
    {
        var firstSpot = Site.ToDegrees(new RoundaboutRoute(Arm: 0, Quarters: 1).At(0));
        return (degrees - firstSpot).Length < SignatureTolerance;
    }

    /// <summary>Rounded to hundredths of a second, as in the Swiss files.</summary>
    private static string ClockAt(long frame)
    {
        var hundredths = Math.Round(frame * 100.0 / RoundaboutTraffic.Hertz);
        var time = StartOfRecording.Add(TimeSpan.FromMilliseconds(10 * hundredths));
        return time.ToString("HH:mm:ss.ff", CultureInfo.InvariantCulture);
    }

    private static string Row(RoundaboutVehicle vehicle, string clock)
    {
        var degrees = Site.ToDegrees(vehicle.Route.At(vehicle.Travelled));
        var lon = (decimal)Math.Round(degrees.X, DegreeDecimals);
        var lat = (decimal)Math.Round(degrees.Y, DegreeDecimals);
        return string.Create(CultureInfo.InvariantCulture, $"{vehicle.Id},{vehicle.Type},{lon:F8},{lat:F8},{clock}\n");
    }
}
