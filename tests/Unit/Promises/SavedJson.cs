using System.Text.Json;

namespace GtFep.Tests.Promises;

internal static class SavedJson
{
    public static JsonElement Read(string path) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path));

    /// <summary>
    /// Later releases may add fields, but not lose any, or change any that are not named as corrected.
    /// </summary>
    public static void AssertHolds(JsonElement expected, JsonElement actual, params string[] corrected)
    {
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                Assert.All(expected.EnumerateObject(), field =>
                    Assert.True(actual.TryGetProperty(field.Name, out _), field.Name)
                );
                Assert.All(expected.EnumerateObject().ExceptBy(corrected, field => field.Name), field =>
                    AssertHolds(field.Value, actual.GetProperty(field.Name), corrected)
                );
                break;
            case JsonValueKind.Array:
                Assert.All(Enumerable.Range(0, expected.GetArrayLength()), i =>
                    AssertHolds(expected[i], actual[i], corrected)
                );
                break;
            case JsonValueKind.Number:
                Assert.Equal(expected.GetDouble(), actual.GetDouble(), 1e-9 * (1 + Math.Abs(expected.GetDouble())));
                break;
            default:
                Assert.Equal(expected.ToString(), actual.ToString());
                break;
        }
    }
}
