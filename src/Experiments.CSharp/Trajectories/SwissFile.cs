using System.Buffers.Text;
using System.Globalization;
using System.Text;

namespace GtFep.Experiments.Trajectories;

/// <summary>A row as the Swiss files keep it: degrees to eight decimals, and the time of day to two.</summary>
internal readonly record struct SwissRow(int Id, string Type, long Lon, long Lat, int Hundredths)
{
    public const int Decimals = 8;
    public const long UnitsPerDegree = 100_000_000;

    public Point Degrees => new((double)Lon / UnitsPerDegree, (double)Lat / UnitsPerDegree);

    public double Seconds => Hundredths / 100.0;

    /// <summary>For places north and east of zero.</summary>
    public static SwissRow Rounded(int id, string type, Point degrees, int hundredths)
    {
        static long InUnits(double angle) => (long)Math.Round(angle * UnitsPerDegree);
        return new SwissRow(id, type, InUnits(degrees.X), InUnits(degrees.Y), hundredths);
    }
}

/// <summary>Writes CSV in the layout of the paper's Swiss files, without making a string for each row.</summary>
internal sealed class SwissFile
{
    private const int LongestRow = 100;
    private const string TimeFormat = "HH:mm:ss.ff";

    private readonly Action<ReadOnlySpan<byte>> write;
    private readonly byte[] buffer = new byte[1 << 16];
    private readonly byte[] lastTime = new byte[TimeFormat.Length];
    private int? lastHundredths;
    private int length;

    public SwissFile(Action<ReadOnlySpan<byte>> write)
    {
        this.write = write;
        Put("track_id,type,lon,lat,time", '\n');
    }

    public void Add(SwissRow row)
    {
        Put(row.Id, digits: 1, ',');
        Put(row.Type, ',');
        PutDegrees(row.Lon);
        PutDegrees(row.Lat);
        PutTime(row.Hundredths);
        if (length > buffer.Length - LongestRow)
        {
            Finish();
        }
    }

    /// <summary>Writes what is held back.</summary>
    public void Finish()
    {
        write(buffer.AsSpan(0, length));
        length = 0;
    }

    /// <summary>The rows of a frame share their time, which is worded only once.</summary>
    private void PutTime(int hundredths)
    {
        if (hundredths != lastHundredths)
        {
            var time = TimeOnly.MinValue.Add(TimeSpan.FromMilliseconds(10L * hundredths));
            time.TryFormat(lastTime, out _, TimeFormat, CultureInfo.InvariantCulture);
            lastHundredths = hundredths;
        }

        lastTime.CopyTo(buffer, length);
        length += lastTime.Length;
        buffer[length++] = (byte)'\n';
    }

    private void PutDegrees(long units)
    {
        Put(units / SwissRow.UnitsPerDegree, digits: 1, '.');
        Put(units % SwissRow.UnitsPerDegree, SwissRow.Decimals, ',');
    }

    private void Put(string text, char after)
    {
        length += Encoding.UTF8.GetBytes(text, buffer.AsSpan(length));
        buffer[length++] = (byte)after;
    }

    private void Put(long number, byte digits, char after)
    {
        Utf8Formatter.TryFormat(number, buffer.AsSpan(length), out var written, new('D', digits));
        length += written;
        buffer[length++] = (byte)after;
    }
}
