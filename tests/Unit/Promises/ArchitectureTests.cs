using GtFep.Claims;
using GtFep.Experiments.Runs;
using GtFep.Theory;
using Mono.Cecil;

namespace GtFep.Tests.Promises;

/// <summary>The layers of docs/architecture.md, read from the compiled code.</summary>
public sealed class ArchitectureTests
{
    private const string Root = "GtFep.Experiments.";

    private static readonly string[][] Layers =
    [
        ["Formats"],
        ["Findings"],
        [
            "Trajectories",
            "Games",
            "Strategic",
            "Curves",
            "Environments",
            "Driving",
            "Flocking",
            "Forecasting",
            "Learning",
            "Spread",
        ],
        ["Runs", "Oracles"],
        ["Studies"],
        ["Reports"],
        ["Commands"],
    ];

    private static readonly Use[] Uses = [.. UsesIn(typeof(Runner))];

    [Fact]
    public void Every_namespace_has_a_layer() =>
        Assert.Equal(Layers.SelectMany(layer => layer).Order(), Uses.Select(use => use.From).Distinct().Order());

    [Fact]
    public void No_layer_uses_a_later_one()
    {
        Assert.Contains(Uses, use => use is { From: "Studies", To: "Runs" });
        Assert.DoesNotContain(Uses, use => LayerOf(use.To) > LayerOf(use.From));
    }

    [Fact]
    public void No_namespace_lies_on_a_cycle()
    {
        var edges = Uses.Where(use => use.From != use.To).ToLookup(use => use.From, use => use.To);
        var left = edges.Select(edge => edge.Key).ToHashSet();
        // What uses nothing that is left cannot be on a cycle; remove it until nothing more goes.
        while (left.FirstOrDefault(name => !edges[name].Any(left.Contains)) is { } leaf)
        {
            left.Remove(leaf);
        }

        Assert.Empty(left);
    }

    [Fact]
    public void Only_the_commands_touch_the_console() =>
        Assert.Equal(["Commands"], Uses.Where(use => use.Used == "System.Console").Select(use => use.From).Distinct());

    [Fact]
    public void Reports_know_no_particular_experiment() =>
        Assert.DoesNotContain(Uses, use => use is { From: "Reports", To: "Studies" });

    [Fact]
    public void Projects_refer_one_way()
    {
        static IEnumerable<string> Referenced(Type type) =>
            type
                .Assembly.GetReferencedAssemblies()
                .Select(name => name.Name!)
                .Where(name => name.StartsWith("GtFep", StringComparison.OrdinalIgnoreCase));

        Assert.Empty(Referenced(typeof(Game)));
        Assert.Equal(["GtFep.Theory"], Referenced(typeof(Ledger)));
        Assert.Equal(["GtFep.Theory"], Referenced(typeof(Runner)));
    }

    [Fact]
    public void The_kernel_has_no_files_console_or_clock()
    {
        string[] impure =
        [
            "System.Console",
            "System.IO.",
            "System.DateTime",
            "System.Diagnostics.Stopwatch",
            "System.Random",
        ];
        using var kernel = ModuleDefinition.ReadModule(typeof(Game).Assembly.Location);
        var used = kernel.GetTypeReferences().Select(type => type.FullName);
        Assert.DoesNotContain(used, name => impure.Any(start => name.StartsWith(start, StringComparison.Ordinal)));
    }

    private static int LayerOf(string name) => Array.FindIndex(Layers, layer => layer.Contains(name));

    private static string AreaOf(TypeReference type) =>
        type.DeclaringType is { } outer ? AreaOf(outer) : type.Namespace.Replace(Root, "");

    private static HashSet<Use> UsesIn(Type sample)
    {
        using var module = ModuleDefinition.ReadModule(sample.Assembly.Location);
        var own = module.GetTypes().Where(type => type.FullName.StartsWith(Root, StringComparison.Ordinal));
        var uses =
            from type in own
            from used in Mentioned(type).SelectMany(Parts)
            select new Use(AreaOf(type), AreaOf(used), type.FullName, used.FullName);
        return [.. uses];
    }

    /// <summary>All that a type's declarations and instructions name.</summary>
    private static IEnumerable<object?> Mentioned(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields,
            .. type.Methods,
            .. type
                .Properties.SelectMany(property => property.CustomAttributes)
                .Select(attribute => attribute.AttributeType),
            .. type
                .Methods.Where(method => method.HasBody)
                .SelectMany(method => method.Body.Instructions)
                .Select(step => step.Operand),
        ];

    private static IEnumerable<TypeReference> Parts(object? mention) =>
        mention switch
        {
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
            TypeSpecification wrapped => Parts(wrapped.ElementType),
            GenericParameter => [],
            TypeReference type => [type],
            GenericInstanceMethod generic =>
            [
                .. Parts(generic.ElementMethod),
                .. generic.GenericArguments.SelectMany(Parts),
            ],
            MethodReference method =>
            [
                .. Parts(method.DeclaringType),
                .. Parts(method.ReturnType),
                .. method.Parameters.SelectMany(parameter => Parts(parameter.ParameterType)),
            ],
            FieldReference field => [.. Parts(field.DeclaringType), .. Parts(field.FieldType)],
            _ => [],
        };

    private sealed record Use(string From, string To, string User, string Used);
}
