using System.Reflection;
using System.Security.Cryptography;
using GtFep.Theory;

namespace GtFep.Experiments.Runs;

/// <summary>
/// A short name for the code behind a run, so that cells from before an edit are never mixed with later ones.
/// </summary>
internal static class BuildFingerprint
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.Public
        | BindingFlags.NonPublic;

    public static string Of(IEnumerable<Assembly> code)
    {
        Assembly[] always = [typeof(Game).Assembly, typeof(BuildFingerprint).Assembly];
        return string.Concat(always.Union(code).Select(assembly => Convert.ToHexStringLower(Mark(assembly), 0, 4)));
    }

    /// <summary>
    /// F# Interactive compiles a script in memory, under a new id at every start. Its instructions are steady.
    /// </summary>
    private static byte[] Mark(Assembly assembly) =>
        assembly.Location.Length > 0
            ? assembly.ManifestModule.ModuleVersionId.ToByteArray()
            : HashOfInstructions(assembly);

    private static byte[] HashOfInstructions(Assembly assembly)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var type in assembly.GetTypes())
        {
            MethodBase[] methods = [.. type.GetConstructors(Declared), .. type.GetMethods(Declared)];
            foreach (var method in methods.OrderBy(method => method.MetadataToken))
            {
                hash.AppendData(method.GetMethodBody()?.GetILAsByteArray() ?? []);
            }
        }

        return hash.GetHashAndReset();
    }
}
