using System.IO.Compression;
using System.Text;
using GtFep.Experiments.Curves;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Games;
using GtFep.Experiments.Trajectories;
using GtFep.Theory;
using Parquet;
using Parquet.Schema;
using Parquet.Serialization;
using static GtFep.Tests.Trajectories.TrackText;

namespace GtFep.Tests.Trajectories;

public sealed class ContainerTests
{
    private static readonly string Plain = Rows("id,frame,x,y", (id, t) => $"{id},{t},{t},{10 * id}");

    public static TheoryData<string> Kinds => ["gzip", "gzip twice", "zip", "parquet", "workbook"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task A_container_gives_the_plain_tracks_and_is_refused_when_damaged(string kind)
    {
        var bytes = kind switch
        {
            "gzip" => Gzipped(Plain),
            "gzip twice" => [.. Gzipped(Plain[..100]), .. Gzipped(Plain[100..])],
            "zip" => Zipped(
                new()
                {
                    ["README.txt"] = "Hello",
                    ["__MACOSX/._a.csv"] = "?",
                    ["data/a.csv"] = Plain,
                }
            ),
            "parquet" => await AsParquet(),
            _ => AsWorkbook(),
        };
        Assert.Equal(Flat(Read(Plain)), Flat(TrackReader.Parse("f", bytes)));
        foreach (var length in new[] { 10, bytes.Length / 2, bytes.Length - 12 })
        {
            Assert.StartsWith(
                "f",
                Assert.Throws<InputException>(() => TrackReader.Parse("f", bytes[..length])).Message
            );
        }
    }

    [Theory]
    [InlineData("<f8", false)]
    [InlineData(">f4", true)]
    [InlineData(">u2", false)]
    [InlineData("<u8", true)]
    public void An_array_of_any_type_and_order_gives_the_plain_tracks(string type, bool fortran)
    {
        byte[] Item(int index)
        {
            var (t, id, axis) = fortran
                ? (index % 30, index / 30 % 2, index / 60)
                : (index / 4, index / 2 % 2, index % 2);
            var value = axis == 0 ? t : 10 * (id + 1);
            var bytes = type[1..] switch
            {
                "f8" => BitConverter.GetBytes((double)value),
                "f4" => BitConverter.GetBytes((float)value),
                "u2" => BitConverter.GetBytes((ushort)value),
                _ => BitConverter.GetBytes((ulong)value),
            };
            return type[0] == '>' ? [.. Enumerable.Reverse(bytes)] : bytes;
        }

        var header = Encoding.ASCII.GetBytes(
            $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': (30, 2, 2), }}\n"
        );
        byte[] file =
        [
            0x93,
            .. "NUMPY"u8,
            1,
            0,
            (byte)header.Length,
            0,
            .. header,
            .. Enumerable.Range(0, 120).SelectMany(Item),
        ];
        Assert.Equal(Flat(Read(Plain)), Flat(TrackReader.Parse("f", file)));
    }

    [Fact]
    public async Task A_time_of_day_in_Parquet_is_a_clock()
    {
        var time = new TimeDataField("time", TimeUnitPrecision.Micros);
        var x = new DataField<long>("x");
        var y = new DataField<long>("y");
        var file = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(time, x, y), file))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<long>(time, new long[] { 28_800_000_000, 28_800_500_000 });
            await group.WriteAsync<long>(x, new long[] { 0, 1 });
            await group.WriteAsync<long>(y, new long[] { 0, 0 });
        }

        var summary = TrackReader.Parse("f", file.ToArray()).Summary;
        Assert.Equal(("clock", 0.5), (summary.Times, summary.StepSeconds));
    }

    [Fact]
    public void An_archive_that_claims_too_much_is_refused_unopened()
    {
        const int SizeInDirectory = 24;
        var bytes = Zipped(new() { ["a.csv"] = Plain });
        BitConverter
            .GetBytes(3_000_000_000u)
            .CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + SizeInDirectory);
        Assert.Contains("limit of 2 GB", Assert.Throws<InputException>(() => TrackReader.Parse("f", bytes)).Message);
    }

    [Fact]
    public void Games_and_curves_come_in_containers_too()
    {
        var workbook = GameFile.Read(Path.Combine(SharedData.Repository, "tests", "Unit", "Games", "table.xlsx"));
        Assert.Equal([4, 6], Shapley.Exact(workbook.Game));

        using var scratch = new Scratch();
        var curve = CurveFile.Read(scratch.Write("c.csv.gz", Gzipped("beta,value\n1,0\n2,5\n4,1\n")));
        Assert.Equal([1, 2, 4], curve.Curve.Betas);
        var two = scratch.Write("two.zip", Zipped(new() { ["a.csv"] = "beta,value", ["b.csv"] = "beta,value" }));
        Assert.Contains("several files", Assert.Throws<InputException>(() => CurveFile.Read(two)).Message);
    }

    private static byte[] Gzipped(string text)
    {
        var packed = new MemoryStream();
        using (var writer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            writer.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    private static byte[] Zipped(Dictionary<string, string> files)
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }

        return packed.ToArray();
    }

    private static async Task<byte[]> AsParquet()
    {
        var start = new DateTime(2024, 5, 1, 8, 0, 0, DateTimeKind.Utc);
        var rows = Flat(Read(Plain))
            .Select(seen => new Fix
            {
                Id = seen.Track,
                Time = start.AddSeconds(seen.Step / 4.0),
                X = (float)seen.Position.X,
                Y = seen.Position.Y,
            });
        var file = new MemoryStream();
        await ParquetSerializer.SerializeAsync(rows, file);
        return file.ToArray();
    }

    /// <summary>The least that makes a workbook: a sheet of notes, and then the tracks.</summary>
    private static byte[] AsWorkbook()
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) =>
            char.IsDigit(text[0]) ? $"<c><v>{text}</v></c>" : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        static string Sheet(string text)
        {
            var rows = text.TrimEnd()
                .Split('\n')
                .Select(line => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>");
            return $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>";
        }

        static string Link(string id) =>
            $"<Relationship Id='{id}' Type='{Relations}/worksheet' Target='worksheets/{id}.xml'/>";
        return Zipped(
            new()
            {
                ["xl/workbook.xml"] =
                    $"<workbook {Main} xmlns:r='{Relations}'><sheets><sheet name='Notes' sheetId='1' "
                    + "r:id='a'/><sheet name='Data' sheetId='2' r:id='b'/></sheets></workbook>",
                ["xl/_rels/workbook.xml.rels"] =
                    "<Relationships "
                    + "xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                    + $"{Link("a")}{Link("b")}</Relationships>",
                ["xl/worksheets/a.xml"] = Sheet("Filmed in May"),
                ["xl/worksheets/b.xml"] = Sheet(Plain),
            }
        );
    }

    private sealed class Fix
    {
        public string Id { get; set; } = "";

        public DateTime Time { get; set; }

        public float X { get; set; }

        public double? Y { get; set; }
    }
}
