using System.Text.Json;
using System.Text.Json.Serialization;

namespace GtFep.Experiments.Formats;

/// <summary>JSON as the tool writes it: camelCase, enums as words, and "NaN" or "Infinity" as strings.</summary>
internal static class JsonOutput
{
    public static JsonSerializerOptions Compact { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        };

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    /// <summary>Puts one document on standard output.</summary>
    public static void Print(object document) => Console.Out.WriteLine(JsonSerializer.Serialize(document, Indented));
}
