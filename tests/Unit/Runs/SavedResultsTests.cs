using System.Text.Json;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;

namespace GtFep.Tests.Runs;

/// <summary>The folders under Fixtures/v1 were saved by the first release. They must open for good: never remake them.</summary>
public sealed class SavedResultsTests
{
    private static readonly string Fixtures = Path.Combine(SharedData.Repository, "tests", "Unit", "Fixtures", "v1");

    public static TheoryData<string> Folders =>
        [.. Directory.GetDirectories(Fixtures).Select(folder => Path.GetFileName(folder)).Order()];

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_version_1_folder_opens_whole(string name)
    {
        var report = new RunReport(ShardMerge.Load([Path.Combine(Fixtures, name)]));
        using var expected = JsonDocument.Parse(File.ReadAllText(Path.Combine(Fixtures, name, "expected.json")));
        AssertHolds(expected.RootElement, JsonSerializer.SerializeToElement(report.Json(), JsonOutput.Compact));
        using var scratch = new Scratch();
        report.Write(scratch.Folder);
        Assert.Contains(
            HtmlPage.Escape(report.Ledger[^1].Row.Measured),
            File.ReadAllText(scratch.PathOf("report.html"))
        );
    }

    [Fact]
    public void An_unknown_version_gets_a_clear_message()
    {
        using var scratch = new Scratch();
        scratch.Write("a/results.json", "{\"formatVersion\": 99}");
        var result = scratch.Run("report", "a");
        Assert.Equal(
            (2, true),
            (result.ExitCode, result.Error.Contains("formatVersion '99' is not known", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void Damaged_results_are_read_or_refused_clearly()
    {
        var bytes = File.ReadAllBytes(Path.Combine(Fixtures, "claims", "results.json"));
        var errors = Games
            .Damage.Copies(bytes, 1500)
            .Where((_, i) => i >= bytes.Length || i % 50 == 0)
            .Select(copy => Record.Exception(() => RunReport.OfSaved(SavedResults.Parse("f", copy), "f")))
            .OfType<Exception>()
            .ToArray();
        Assert.True(errors.Length > 200);
        Assert.All(errors, error => Assert.StartsWith("f", Assert.IsType<InputException>(error).Message));
    }

    /// <summary>Later releases may add fields, but not lose or change any.</summary>
    private static void AssertHolds(JsonElement expected, JsonElement actual)
    {
        if (expected.ValueKind == JsonValueKind.Object)
        {
            Assert.All(expected.EnumerateObject(), field => AssertHolds(field.Value, actual.GetProperty(field.Name)));
        }
        else if (expected.ValueKind == JsonValueKind.Array)
        {
            Assert.All(Enumerable.Range(0, expected.GetArrayLength()), i => AssertHolds(expected[i], actual[i]));
        }
        else if (expected.ValueKind == JsonValueKind.Number)
        {
            Assert.Equal(expected.GetDouble(), actual.GetDouble(), 1e-9 * (1 + Math.Abs(expected.GetDouble())));
        }
        else
        {
            Assert.Equal(expected.ToString(), actual.ToString());
        }
    }
}
