using System.Text.Json;
using GtFep.Experiments.Formats;
using GtFep.Experiments.Reports;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;
using GtFep.Tests.Games;

namespace GtFep.Tests.Promises;

/// <summary>The folders under Fixtures were saved by releases. They must open for good: never remake them.</summary>
public sealed class SavedRunTests
{
    private static readonly string Fixtures = Path.Combine(SharedData.Repository, "tests", "Unit", "Fixtures");

    public static TheoryData<string> Folders =>
        [
            .. from version in Directory.GetDirectories(Fixtures, "v?")
            from folder in Directory.GetDirectories(version).Order()
            select Path.GetRelativePath(Fixtures, folder),
        ];

    [Theory]
    [MemberData(nameof(Folders))]
    public void A_saved_run_opens_whole(string name)
    {
        var results = Runner.Open([Path.Combine(Fixtures, name)], Catalogue.All);
        var expected = SavedJson.Read(Path.Combine(Fixtures, name, "expected.json"));
        SavedJson.AssertHolds(expected, JsonSerializer.Deserialize<JsonElement>(Report.ToJson(results)));

        using var scratch = new Scratch();
        var page = File.ReadAllText(Report.Save(results, scratch.Folder));
        Assert.Contains(HtmlPage.Escape(results.Ledger[^1].Row.Measured), page);
        Assert.Equal(Report.ToJson(results), Report.ToJson(Runner.Open([scratch.Folder], Catalogue.All)));
    }

    [Fact]
    public void An_unknown_version_gets_a_clear_message()
    {
        using var scratch = new Scratch();
        scratch.Write("a/results.json", "{\"formatVersion\": 99}");
        var result = scratch.Run("report", "a");
        Assert.Equal(2, result.ExitCode);
        Assert.Contains("formatVersion '99' is not known", result.Error);
    }

    [Fact]
    public void Damaged_results_are_read_or_refused_clearly()
    {
        static void Open(byte[] json) =>
            Runner.JudgeSaved(SavedResults.Parse("f", json), Catalogue.All, "f", isWhole: true);

        var bytes = File.ReadAllBytes(Path.Combine(Fixtures, "v1", "claims", "results.json"));
        var copies = Damage.Copies(bytes, 1500).Where((_, i) => i >= bytes.Length || i % 50 == 0);
        var errors = copies.Select(copy => Record.Exception(() => Open(copy))).OfType<Exception>().ToArray();
        Assert.True(errors.Length > 200);
        Assert.All(errors, error => Assert.StartsWith("f", Assert.IsType<InputException>(error).Message));
    }
}
