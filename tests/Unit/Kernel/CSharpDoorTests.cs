using System.Reflection;
using GtFep.Theory;

namespace GtFep.Tests.Kernel;

public sealed class CSharpDoorTests
{
    [Fact]
    public void No_FSharp_type_crosses_a_PascalCase_member_of_the_kernel()
    {
        const BindingFlags OwnPublic =
            BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        var types = typeof(Game).Assembly.GetExportedTypes();
        var methods = types.SelectMany(type => type.GetMethods(OwnPublic));
        var crossing = methods.Where(method => char.IsUpper(method.Name[0]) && Signature(method).Any(IsFSharp));

        Assert.Empty(crossing.Select(method => $"{method.DeclaringType}.{method.Name}"));
    }

    [Fact]
    public void A_game_written_in_CSharp_is_analysed_four_ways_that_agree()
    {
        var gloves = Game.FromFunction(3, coalition => coalition.Contains(2) && coalition.Size > 1 ? 1 : 0);
        var summary = Gibbs.Summary(2, gloves);
        var sampled = LogitDynamics.Estimate(2000, new RandomStream(1), 2, gloves);

        Assert.Equal(2.0 / 3, Shapley.Exact(gloves)[2], 1e-15);
        Assert.Equal(Math.Log(5 + 3 * Math.Exp(2)), summary.LogPartition, 1e-14);
        Assert.Equal(-summary.LogPartition / 2, SimplexSearch.Minimise(2, gloves).FreeEnergy, 1e-12);
        Assert.Equal(summary.Marginals[2], sampled.Marginals[2], 5 * sampled.StandardErrors[2]);
    }

    private static IEnumerable<Type> Signature(MethodInfo method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    private static bool IsFSharp(Type type) =>
        type.Namespace?.StartsWith("Microsoft.FSharp", StringComparison.Ordinal) == true
        || type.Name.StartsWith("Tuple`", StringComparison.Ordinal)
        || (type.HasElementType && IsFSharp(type.GetElementType()!))
        || type.GenericTypeArguments.Any(IsFSharp);
}
