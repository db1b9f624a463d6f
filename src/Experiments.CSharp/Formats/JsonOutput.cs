using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace GtFep.Experiments.Formats;

/// <summary>JSON as the tool writes it: camelCase, enums as words, and "NaN" or "Infinity" as strings.</summary>
internal static class JsonOutput
{
    public static JsonSerializerOptions Compact { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            // Named outright, because a file-based app turns the default one off.
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        };

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true, NewLine = "\n" };

    /// <summary>
    /// The serialiser refuses a required member that it is told to ignore, even where it only writes.
    /// </summary>
    private static JsonSerializerOptions WriteOnly { get; } =
        new(Compact) { TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(RequireNothing) };

    public static string Line(object value) => JsonSerializer.Serialize(value, Compact);

    public static string Document(object value) => JsonSerializer.Serialize(value, Indented);

    /// <summary>One object with the fields of all the parts, in their order.</summary>
    public static JsonObject Merge(params IEnumerable<object> parts)
    {
        var merged = new JsonObject();
        foreach (var part in parts)
        {
            foreach (var (name, value) in JsonSerializer.SerializeToNode(part, WriteOnly)!.AsObject())
            {
                merged[name] = value?.DeepClone();
            }
        }

        return merged;
    }

    private static void RequireNothing(JsonTypeInfo type)
    {
        foreach (var property in type.Properties)
        {
            property.IsRequired = false;
        }
    }
}
