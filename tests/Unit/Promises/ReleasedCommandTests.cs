using System.Text.Json;
using System.Text.RegularExpressions;
using GtFep.Experiments.Runs;
using GtFep.Experiments.Studies;

namespace GtFep.Tests.Promises;

/// <summary>The flags and JSON fields in api/released, which were listed from the released tool.</summary>
public sealed class ReleasedCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string, string> Flags => Read("flags.txt");

    public static TheoryData<string, string> Settings => Read("settings.txt");

    public static TheoryData<string, string> Fields => Read("json-fields.txt");

    [Theory]
    [MemberData(nameof(Flags))]
    public void A_command_keeps_its_flags(string command, string flags)
    {
        var help = scratch.Run([.. command.Split(' '), "--help"]).Output;
        Assert.All(flags.Split(' '), flag => Assert.Matches($@"(?m)^    (--\S+, )?{Regex.Escape(flag)}[ ,\r\n]", help));
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void An_experiment_keeps_its_settings_and_their_defaults(string study, string settings)
    {
        var form = Catalogue.Find(study.Split(' ')[0]).Form;
        var defaults = form.Write(form.Defaults(Enum.Parse<Protocol>(study.Split(' ')[1], ignoreCase: true)));
        Assert.Empty(settings.Split(' ').Except(defaults.Select(setting => $"{setting.Key}={setting.Value}")));
    }

    [Theory]
    [MemberData(nameof(Fields))]
    public void A_command_keeps_its_JSON_fields_and_their_types(string command, string fields)
    {
        var words = command.Split(' ').Select(word => word.Replace("CHECKOUT", SharedData.Repository));
        var json = scratch.Run([.. words, "--json"]).Json;
        Assert.Empty(fields.Split(' ').Except(Leaves(json, "")));
    }

    public void Dispose() => scratch.Dispose();

    private static IEnumerable<string> Leaves(JsonElement json, string path) =>
        json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject()
                .SelectMany(field => Leaves(field.Value, $"{path}.{field.Name}")),
            JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Leaves(item, $"{path}[]")),
            JsonValueKind.True or JsonValueKind.False => [$"{path}:boolean"],
            _ => [$"{path}:{json.ValueKind.ToString().ToLowerInvariant()}"],
        };

    /// <summary>Blocks apart by blank lines: a heading, and then one item to a line.</summary>
    private static TheoryData<string, string> Read(string name)
    {
        var data = new TheoryData<string, string>();
        foreach (
            var block in File.ReadAllText(Path.Combine(SharedData.Repository, "api", "released", name)).Split("\n\n")
        )
        {
            var lines = block.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            data.Add(lines[0], string.Join(' ', lines[1..]));
        }

        return data;
    }
}
