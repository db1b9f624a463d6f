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

    /// <summary>
    /// Its reasons said "no peak" of a curve whose highest mean is inside, where a slight one may be.
    /// </summary>
    private static readonly string Reworded = Path.Combine("v2", "sweep");

    /// <summary>Version 1 compared with a best fixed β that it had picked on the same runs.</summary>
    private static readonly string[] CorrectedFields = ["minusBestFixed", "comparison", "gapClosedPercent"];

    /// <summary>Version 1 gave these calibrated rows the id of a claim of the paper.</summary>
    private static readonly Dictionary<string, string> CalibratedIds = new()
    {
        ["credit-inverted-u"] = "credit-calibrated-peak",
        ["flock-inverted-u"] = "flock-calibrated-peak",
    };

    /// <summary>The claims whose rule has been corrected since version 1.</summary>
    private static readonly string[] CorrectedRules =
    [
        "credit-peak-at-tau",
        "apc-comparable",
        "flock-inverted-u",
        "flock-vertex",
        "harsanyi-best",
        "harsanyi-faster",
        "pairwise-best",
        "dividend-aligned",
        "dividend-opposed",
    ];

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
        var actual = JsonSerializer.Deserialize<JsonElement>(Report.ToJson(results));
        var isFirstVersion = name.StartsWith("v1", StringComparison.Ordinal);
        string[] corrected =
            isFirstVersion ? CorrectedFields
            : name == Reworded ? ["reason"]
            : [];
        SavedJson.AssertHolds(expected, actual, ["ledger", .. corrected]);
        Assert.All(expected.GetProperty("ledger").EnumerateArray(), row =>
            AssertStillJudged(row, actual.GetProperty("ledger"), isFirstVersion ? CorrectedRules : [])
        );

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

    /// <summary>A row's wording and place may change. Its fields stay, and so does its verdict.</summary>
    private static void AssertStillJudged(JsonElement saved, JsonElement ledger, string[] correctedRules)
    {
        static string Text(JsonElement row, string field) => row.GetProperty(field).ToString();
        var id = Text(saved, "id");
        var isCalibrated = Text(saved, "protocol").StartsWith("calibrated", StringComparison.Ordinal);
        var presentId = isCalibrated ? CalibratedIds.GetValueOrDefault(id, id) : id;
        // Version 1 names no answer, and its row is the last where a study now gives two.
        bool HasSameAnswer(JsonElement row) =>
            !saved.TryGetProperty("answer", out _) || Text(row, "answer") == Text(saved, "answer");
        var present = ledger
            .EnumerateArray()
            .Where(row => Text(row, "id") == presentId && Text(row, "protocol") == Text(saved, "protocol"))
            .Last(HasSameAnswer);
        string[] wording = ["id", "data", "statement", "place", "published", "measured"];
        SavedJson.AssertHolds(saved, present, correctedRules.Contains(id) ? [.. wording, "verdict"] : wording);
    }
}
